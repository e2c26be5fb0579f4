class Customer {}
class Address {}
const sql = (parts, ...values) => parts.reduce((text, part, i) => text + '"' + values[i - 1] + '"' + part);
console.log(sql`select * from ${Customer.name}` === 'select * from "Customer"', String.raw`models\n${Address.name}`.endsWith('Address'));
