class Row { label() { return 'a row'; } }
const iterators = Object.getPrototypeOf([].values());
function close() {
  console.log(this.next().value.label());
  return {};
}
const parent = Object.getPrototypeOf(iterators);
Object.setPrototypeOf(iterators, { return: close });
const [first] = [1, new Row()];
Object.setPrototypeOf(iterators, parent);
console.log(first);
