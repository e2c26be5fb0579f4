function Row() { this.own = () => 'own'; }
Row.prototype.inherited = () => 'inherited';
Object.defineProperty(Row.prototype, ['has', 'Own', 'Property'].join(''), { value: () => true });
const row = new Row();
for (const key in row) if (row.hasOwnProperty(key)) console.log(key, row[key]());
