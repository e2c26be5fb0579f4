import { prototype } from './external.js';
class Row { label() { return 'a row'; } }
prototype[JSON.parse('"firstLabel"')] = function () { return this[0].label(); };
console.log([new Row()].firstLabel());
