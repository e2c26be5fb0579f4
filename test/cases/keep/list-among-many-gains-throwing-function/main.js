// Other code adds a function to a list of many, and that function throws data of its own.
import './external.js';

const hooks = [];
hooks.push(() => 1);
hooks.push(() => 2);
globalThis.sharedHooks = hooks;

setTimeout(() => {
  try {
    for (const hook of hooks) hook();
  } catch (problem) {
    console.log(problem.isFatal ? 'fatal' : 'harmless');
  }
}, 5);
