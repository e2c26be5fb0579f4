// A constant key stays known when it is passed to a method of one of very many objects.
import { many } from '../../../many-classes.js';
class Plugin { start() { return 'started'; } goneStop() { return 'stopped'; } }
class Host { notify(plugin, hook) { return plugin[hook](); } }
const all = [...many, new Plugin(), new Host()];
console.log(all.pop().notify(all.pop(), 'start'));
