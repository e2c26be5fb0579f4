import { many } from '../../many-classes.js';
function Row() { this.first = 1; }
Row.prototype.later = function () {};
const rows = [...many, new Row()];
const name = JSON.parse('"later"');
const row = rows.at(-1);
for (const key in row) if (Object.hasOwn(row, key)) { console.log(key); row[name] = 2; }
