import { register } from './external.js';
class Row { label() { return 'a row'; } }
const shared = { Store: WeakSet };
register(shared);
shared.Store.prototype.add = (row) => row.label();
console.log(new WeakSet().add(new Row()));
