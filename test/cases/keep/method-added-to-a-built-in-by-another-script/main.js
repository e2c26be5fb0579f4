import './external.js';
class Row { label() { return 'r'; } }
class Table { firstLabel() { return 't'; } }
console.log(new Table().firstLabel(), [new Row()].firstLabel());
