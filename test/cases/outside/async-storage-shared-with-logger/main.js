import { AsyncLocalStorage } from 'node:async_hooks';
import { log, useContext } from './external.js';
class RequestContext {
  constructor(id) {
    this.id = id;
  }
  traceHeader() {
    return 'trace-' + this.id;
  }
}
const storage = new AsyncLocalStorage();
useContext(storage);
await storage.run(new RequestContext(7), async () => {
  await null;
  log('paid');
});
