import { collect } from './external.js';
let reference;
function holder() {
  const target = {};
  reference = new WeakRef(target);
  return (wanted) => (wanted ? target : 'nothing');
}
const held = holder();
setTimeout(() => { collect(); console.log(held(false), typeof reference.deref()); });
