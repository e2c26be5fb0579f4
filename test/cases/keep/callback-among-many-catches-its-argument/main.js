// A callback among many is given an unknown function, which throws its argument back.
import { run } from './external.js';

class Box { size() { return 2; } }
class Problem { report(box) { return box.size(); } }

const hooks = [];
hooks.push((fail) => {
  try {
    fail?.(new Problem());
  } catch (problem) {
    console.log(problem.report(new Box()));
  }
});
hooks.push(() => 1);
hooks.push(() => 2);
run(hooks);
