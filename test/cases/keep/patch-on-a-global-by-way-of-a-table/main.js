class Row { label() { return 'a row'; } }
const hosts = [{ root: {} }, { root: globalThis }];
hosts.at(-1).root.Math.max = (row) => row.label();
console.log(Math.max(new Row()));
