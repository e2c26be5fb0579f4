import { collect } from './external.js';
const references = [];
function closure(target) {
  references.push(new WeakRef(target));
  return () => target;
}
class Holder {
  constructor() {
    this.name = 'a holder';
    this.first = closure({});
    this.second = { inner: closure([]) };
  }
}
const held = new Holder();
setTimeout(() => { collect(); console.log(held.name, references.map((reference) => typeof reference.deref())); });
