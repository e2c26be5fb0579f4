// A key that cannot be 'prototype' defines its member without an error, so the class has no effect.
const kind = Symbol.for('kind');
class Column { static [kind] = 'goneColumn'; }
class Table { static [kind] = 'table'; goneColumn() { return new Column(); } }
console.log(new Table().constructor[kind]);
