import { collect } from './external.js';
let kept, reference;
function start() {
  const target = {};
  reference = new WeakRef(target);
  kept = target;
}
start();
setTimeout(() => { collect(); console.log(typeof reference.deref()); });
