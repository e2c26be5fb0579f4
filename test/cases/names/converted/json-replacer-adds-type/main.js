class Invoice {
  total = 5;
}
const tagged = (key, value) => (value instanceof Invoice ? { $type: value.constructor.name, ...value } : value);
console.log(JSON.stringify({ latest: new Invoice() }, tagged));
