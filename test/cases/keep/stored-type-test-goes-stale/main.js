class Label { text() { return 'a label'; } }
function afterAssignment(value) {
  const type = typeof value;
  value = new Label();
  return type === 'string' ? value.text() : 'other';
}
console.log(afterAssignment('a'));

class Row { size() { return 2; } }
function inLoop(values) {
  let type = 'string';
  for (const value of values) {
    if (type === 'string') console.log(value.size());
    type = typeof value;
  }
}
inLoop([new Row()]);

class Cell { width() { return 3; } }
function beforeTest(value) {
  if (!isObject) console.log(value.width());
  var isObject = typeof value === 'object';
}
beforeTest(new Cell());

class Link { target() { return 'a target'; } }
function assignedLater() {
  let value;
  const isMissing = value === undefined;
  value = new Link();
  return isMissing ? value.target() : 'other';
}
console.log(assignedLater());

class Tab { title() { return 'a title'; } }
function otherVariable(first, second) {
  let type = typeof first;
  if (first.length > 0) type = typeof second;
  return type === 'object' ? first.length : second.title();
}
console.log(otherVariable('', new Tab()), otherVariable('a', new Tab()));
