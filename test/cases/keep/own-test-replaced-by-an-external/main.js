import { base } from './external.js';
function Row() { this.own = () => 'own'; }
Row.prototype = Object.create(base);
Row.prototype.inherited = () => 'inherited';
const row = new Row();
for (const key in row) if (row.hasOwnProperty(key)) console.log(key, row[key]());
