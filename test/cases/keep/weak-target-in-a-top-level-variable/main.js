import { collect } from './external.js';
const target = {};
const reference = new WeakRef(target);
class Holder { name = 'a holder'; target() { return target; } }
const held = new Holder();
setTimeout(() => { collect(); console.log(held.name, typeof reference.deref()); });
