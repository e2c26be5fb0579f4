import { collect } from './external.js';
function make() {
  let target = {};
  class Holder { name = 'a holder'; #target = target; }
  const made = [new Holder(), new WeakRef(target)];
  target = undefined;
  return made;
}
const [held, reference] = make();
setTimeout(() => { collect(); console.log(held.name, typeof reference.deref()); });
