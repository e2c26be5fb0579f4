class Row { label() { return 'a row'; } }
for (const record of [{ a: 1 }, { b: 1 }, { c: 1 }]) for (const key of Object.keys(record)) Object[key] = record;
Object.prototype.describe = function () { return this.label(); };
console.log(new Row().describe());
