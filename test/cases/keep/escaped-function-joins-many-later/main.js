// The function is among the tasks before it escapes, and they become many only after that.
import { register } from './external.js';
class Service { start() { return 'started'; } }
function first() {}
function second() {}
function third() {}
let task = first;
const choose = (next) => { task = next; };
const equip = () => { task.service = new Service(); };
const steps = [
  () => setTimeout(() => register(first)),
  () => setTimeout(() => setTimeout(() => { choose(second); choose(third); choose(first); setTimeout(() => equip()); })),
];
steps[0]();
steps[1]();
