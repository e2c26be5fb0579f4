// Other code adds accessors to a prototype. They get an heir that has not escaped, and what is stored on one that has.
import { extend, watch } from './external.js';
class Base {}
extend(Base.prototype);

class Hidden extends Base { describe() { return 'hidden'; } }
console.log(new Hidden().label);

class Shown extends Base {}
class Task { run() { return 'ran'; } }
const shown = new Shown();
watch(shown);
setTimeout(() => {
  shown.task = new Task();
  try { console.log(shown.broken); } catch (error) { console.log(error.code); }
});
