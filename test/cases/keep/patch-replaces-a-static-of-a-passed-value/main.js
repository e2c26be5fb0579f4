class Row { label() { return 'a row'; } }
const lists = [{}, new Date(0)];
lists.at(-1).constructor.parse = (row) => row.label();
console.log(Date.parse(new Row()));
