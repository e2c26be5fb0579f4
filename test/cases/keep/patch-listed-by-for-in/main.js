import { list } from './external.js';
Object.getPrototypeOf(list).extra = 1;
for (const key in []) console.log(key);
