// The write spells the way to Object.prototype, from a value that other code passes to a callback among many.
import { run } from './external.js';

const hooks = [];
hooks.push((value) => {
  value.constructor.prototype.describe = function () { return this.label(); };
});
hooks.push(() => 1);
hooks.push(() => 2);
run(hooks);

class Row { label() { return 'row'; } }
console.log(new Row().describe());
