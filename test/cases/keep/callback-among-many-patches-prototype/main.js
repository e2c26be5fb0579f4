// The callback is one of many, so its parameter may hold any of their arguments. Other code passes it a built-in.
import { run } from './external.js';

const hooks = [];
hooks.push((List) => {
  List.prototype.last = function () { return this[this.length - 1]; };
});
hooks.push(() => 1);
hooks.push(() => 2);
run(hooks);

class Box { size() { return 2; } }
console.log([new Box()].last().size());
