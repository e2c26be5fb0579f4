import { collect } from './external.js';
let reference;
function holder() {
  const target = {};
  reference = new WeakRef(target);
  return { name: 'a holder', get target() { return target; } };
}
const held = holder();
setTimeout(() => { collect(); console.log(held.name, typeof reference.deref()); });
