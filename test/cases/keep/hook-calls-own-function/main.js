// The hook only calls a function that it finds in the data. It is the bundle that goes on to the method.
import './external.js';
class Store {
  constructor() { this.toJSON = function () { return this.summary(); }; }
  summary() { return 'an empty store'; }
}
if (globalThis.__STORE_DEVTOOLS__) globalThis.__STORE_DEVTOOLS__.register(new Store());
