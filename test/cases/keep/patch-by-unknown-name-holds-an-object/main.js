class Row { label() { return 'a row'; } }
globalThis[JSON.parse('"Array"')].prototype[JSON.parse('"tools"')] = { show: (row) => row.label() };
console.log([].tools.show(new Row()));
