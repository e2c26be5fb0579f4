// What a callback among many writes to its arguments may land on a built-in.
import { run } from './external.js';

const hooks = [];
hooks.push((first, second) => {
  first.isInstalled = true;
  Object.defineProperty(second, 'edition', { get: () => 3 });
});
hooks.push(() => 1);
hooks.push(() => 2);
run(hooks);

console.log(Math.isInstalled ? 'installed' : 'missing', JSON.edition ? 'defined' : 'missing');
