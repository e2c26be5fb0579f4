// The method must survive: a getter on a built-in that is fetched by an unknown name hands out the array's items.
const [name, key] = 'Array.final'.split('.');
Object.defineProperty(globalThis[name].prototype, key, { get() { return this[this.length - 1]; } });

class Row { label() { return 'row'; } }
console.log([new Row()].final.label());
