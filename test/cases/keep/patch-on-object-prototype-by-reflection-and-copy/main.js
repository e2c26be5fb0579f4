import { plain } from './external.js';
class Row { label() { return 'a row'; } }
Object.assign(plain.__proto__, { describe() { return this.label(); } });
console.log(new Row().describe());
