import { base } from './external.js';
class Row { label() { return 'a row'; } }
const settings = { __proto__: base, get first() { delete this.show; return () => 1; }, show: () => 2 };
const shows = [];
for (const key of Object.keys(settings)) shows[shows.length] = settings[key];
console.log(shows[1](new Row()));
