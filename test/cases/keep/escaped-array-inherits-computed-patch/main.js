import { share } from './external.js';
for (const name of ['first', 'last']) Array.prototype[`get${name.toUpperCase()}`] = () => name;
const list = [];
share(list);
const read = () => list.getLAST();
setTimeout(() => console.log(read()));
