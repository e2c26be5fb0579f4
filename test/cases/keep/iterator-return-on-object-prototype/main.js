class Row { label() { return 'a row'; } }
function close() {
  console.log(this.next().value.label());
  return {};
}
Object.prototype.return = close;
const [first] = [1, new Row()];
delete Object.prototype.return;
console.log(first);
