import { prototype } from './external.js';
class Row { label() { return 'a row'; } }
const firstLabel = Symbol('firstLabel');
prototype[firstLabel] = function () { return this[0].label(); };
console.log([new Row()][firstLabel]());
