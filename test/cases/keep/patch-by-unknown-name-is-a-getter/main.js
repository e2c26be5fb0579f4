import { prototype } from './external.js';
class Row { label() { return 'a row'; } }
Object.defineProperty(prototype, JSON.parse('"firstLabel"'), { get() { return this[0].label(); } });
console.log([new Row()].firstLabel);
