class Base {}
class Row extends Base { label() { return 'a row'; } }
const row = new Row();
let depth = 0;
for (let at = row; at; at = Object.getPrototypeOf(at)) depth++;
console.log(depth, row.label());
