import { plain } from './external.js';
class Row { label() { return 'a row'; } }
Object.getPrototypeOf(plain)[JSON.parse('"describe"')] = function () { return this.label(); };
console.log(new Row().describe());
