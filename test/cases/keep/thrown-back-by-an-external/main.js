// `delay` must survive: the external throws the program's own object back.
import { fail } from './external.js';
class Backoff { delay() { return 100; } }
class Busy { retryWith(policy) { return policy.delay(); } }
try {
  fail(new Busy());
} catch (error) {
  console.log(error.retryWith(new Backoff()));
}
