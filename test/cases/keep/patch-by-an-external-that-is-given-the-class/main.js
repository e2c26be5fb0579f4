import { extend } from './external.js';
class Row { label() { return 'a row'; } }
class Table { firstLabel() { return 'a table'; } }
extend(Array);
for (const rows of [new Table(), [new Row()]]) console.log(rows.firstLabel());
