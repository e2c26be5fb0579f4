import { plain } from './external.js';
Object.getPrototypeOf(plain).extra = 1;
for (const key in {}) console.log(key);
