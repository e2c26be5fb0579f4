import { map } from './external.js';
class Row { label() { return 'a row'; } }
const { set } = Map.prototype;
map.constructor.prototype.set = (key, row) => row.label();
const label = new Map().set(1, new Row());
map.constructor.prototype.set = set;
console.log(label);
