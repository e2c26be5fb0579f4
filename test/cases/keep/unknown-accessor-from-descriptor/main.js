// An accessor taken from an unknown object gets the bundle's objects.
import { host } from './external.js';
class Plugin { start() { return 'started'; } }
Object.getOwnPropertyDescriptor(host, 'plugin').set.call(host, new Plugin());
class Page { heading() { return 'a heading'; } }
Object.defineProperty(Page.prototype, 'title', Object.getOwnPropertyDescriptor(host, 'title'));
console.log(new Page().title);
