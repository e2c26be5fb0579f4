import { use } from './external.js';
class Api { ping() { return 'pong'; } }
class Installer { install() { this.api = new Api(); } }
Installer.prototype.install.call(globalThis);
console.log(use());
