class Row { height() { return 20; } }
function define(target, key, value) { Object.defineProperty(target, key, { value, configurable: true }); }
define(Object.prototype, 'extent', function () { return this.height(); });
for (const record of [{ a: 1 }, { b: 1 }, { c: 1 }]) define(record, 'isSeen', true);
console.log(new Row().extent());
