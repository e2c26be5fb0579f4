import { iterator } from './external.js';
class Row { label() { return 'a row'; } }
const prototype = Object.getPrototypeOf(iterator);
const { next } = prototype;
prototype.next = function () {
  const step = next.call(this);
  return step.done ? step : { done: false, value: step.value.label() };
};
let label;
for (const row of new Set([new Row()])) label = row;
prototype.next = next;
console.log(label);
