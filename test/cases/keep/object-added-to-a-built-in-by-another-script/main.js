import './external.js';
class Row { label() { return 'r'; } }
console.log(Math.tools.show(new Row()), new Math.Box(new Row()).text, 'x'.colors.red(new Row()));
