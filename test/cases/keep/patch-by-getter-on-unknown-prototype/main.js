import { List } from './external.js';
class Row { label() { return 'a row'; } }
Object.defineProperty(List.prototype, 'firstLabel', { get() { return this[0].label(); } });
console.log([new Row()].firstLabel);
