import { collect } from './external.js';
let reference;
const track = (target) => ((reference = new WeakRef(target)), target);
class Holder { name = 'a holder'; #target = track({}); #other; constructor() { this.#other = track({}); } }
const held = new Holder();
setTimeout(() => { collect(); console.log(held.name, typeof reference.deref()); });
