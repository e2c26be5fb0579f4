class Row { label() { return 'a row'; } }
const iterators = Object.getPrototypeOf([].values());
const { next } = iterators;
function labelled() {
  const step = next.call(this);
  return step.done ? step : { done: false, value: step.value.label() };
}
iterators.next = labelled;
const [first] = [new Row()];
iterators.next = next;
console.log(typeof first === 'string' ? first : 'no text');
