import { extras } from './external.js';
class Row { label() { return 'a row'; } }
for (const name in extras) Set.prototype[name] = extras[name];
console.log(new Set([new Row()]).labels(), { labels: 1 }.labels);
