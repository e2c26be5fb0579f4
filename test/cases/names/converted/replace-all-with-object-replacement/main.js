class OrderRow {}
const table = { toString: () => OrderRow.name };
const sql = 'select $t.id from $t'.replaceAll('$t', table);
console.log(sql === 'select OrderRow.id from OrderRow');
