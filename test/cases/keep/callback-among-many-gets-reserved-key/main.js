// A reserved key that the bundle has handed out comes back to a callback among many, as a value and as a listed key.
import { keep, run } from './external.js';

class Shape { static describe() { return 'shape'; } }
class Colour { static explain() { return 'colour'; } }
keep('constructor');

const hooks = [];
hooks.push((key, record) => {
  console.log(new Shape()[key].describe());
  for (const listed of Object.keys(record)) console.log(new Colour()[listed].explain());
});
hooks.push(() => 1);
hooks.push(() => 2);
run(hooks);
