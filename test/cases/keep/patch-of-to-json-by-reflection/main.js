import { map } from './external.js';
class Row { label() { return 'a row'; } }
Object.getPrototypeOf(map).toJSON = function () { return this.get(1).label(); };
console.log(JSON.stringify(new Map([[1, new Row()]])));
