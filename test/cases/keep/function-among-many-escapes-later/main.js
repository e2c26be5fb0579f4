// The member is written while the function is one of many, and read by other code.
import { register } from './external.js';
class Service { start() { return 'started'; } }
function first() {}
function second() {}
function third() {}
for (const task of [first, second, third]) task.service = new Service();
function init() { register(first); }
function main() { init(); }
setTimeout(() => main());
