// `delay` must survive: an error that has escaped is still the program's own when it is caught.
import { register } from './external.js';
class Backoff { delay() { return 100; } }
class Busy { retryWith(policy) { return policy.delay(); } }
const busy = new Busy();
register(busy);
const raise = (errors) => { throw errors.pop(); };
try {
  raise([1].map(() => [busy].map((error) => error).pop()));
} catch (error) {
  console.log(error.retryWith(new Backoff()));
}
