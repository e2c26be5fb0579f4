import { key } from './external.js';
class Row { label() { return 'a row'; } }
Map.prototype[key] = (row) => row.label();
console.log(new Map()[Symbol.for('describe')](new Row()));
