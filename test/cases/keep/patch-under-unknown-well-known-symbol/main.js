import { hasInstance, iterator } from './external.js';
class Row { label() { return 'a row'; } }
class Table { isMap() { return true; } }
Object.defineProperty(Map, hasInstance, { value: (value) => value.isMap() });
console.log(new Table() instanceof Map ? 'a map' : 'no map');
Number.prototype[iterator] = function* () { yield new Row(); };
for (const row of 1) console.log(row.label());
