import { list } from './external.js';
class Row { label() { return 'a row'; } }
const targets = [];
targets.push(Object.getPrototypeOf(list));
for (const target of targets) target.firstLabel = function () { return this[0].label(); };
console.log([new Row()].firstLabel());
