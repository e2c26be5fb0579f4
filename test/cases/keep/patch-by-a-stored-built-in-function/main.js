class Row { label() { return 'a row'; } }
const tools = [{ copy() {} }, { copy: Object.assign }];
tools.at(-1).copy(Array.prototype, { firstLabel() { return this[0].label(); } });
console.log([new Row()].firstLabel());
