import { base } from './external.js';
class Task { run() {} }
Object.setPrototypeOf(Task.prototype, base);
for (const key in new Task()) console.log(key);
