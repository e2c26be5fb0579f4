// A callback among many hands other code a method that it fetches by an unknown key.
import { run } from './external.js';

class First { one() { return 1; } }
class Second { two() { return 2; } }
const all = [];
all.push(new First(), new Second());

const hooks = [];
hooks.push((key) => all[0][key]);
hooks.push(() => 1);
hooks.push(() => 2);
run(hooks);
