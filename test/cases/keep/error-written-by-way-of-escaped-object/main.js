import { share } from './external.js';
class Retry { delay() { return 100; } }
const error = new Error('offline');
const state = { error };
share(state);
const prepare = (holder) => { holder.error.retries = []; };
setTimeout(() => {
  prepare(state);
  error.retries.push(new Retry());
  console.log(state.error.retries[0].delay());
});
