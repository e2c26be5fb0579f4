import { share } from './external.js';
class Shape { static describe() { return 'a shape'; } }
const shape = new Shape();
const view = { get: (key) => (typeof key === 'string' ? shape[key] : undefined) };
share(view);
const describe = () => view.get('constructor').describe();
setTimeout(() => console.log(describe()));
