class Ledger {}
function audit() {}
const record = { key: 'v1:'.concat(Ledger.name, ':', 7), column: '|'.padStart(6, audit.name) };
console.log(JSON.stringify(record));
