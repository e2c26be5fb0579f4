import { share } from './external.js';
class Shape { static describe() { return 'a shape'; } }
const path = { step: 'constructor' };
share(path);
const describe = () => new Shape()[path.step].describe();
setTimeout(() => console.log(describe()));
