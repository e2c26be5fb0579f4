import { connect } from './external.js';
class Retry { delay() { return 100; } }
const start = () => connect();
try { start(); } catch (error) { console.log(error.retryWith(new Retry())); }
class Backoff { delay() { return 200; } }
(async () => start())().catch((error) => console.log(error.retryWith(new Backoff())));
class Pause { delay() { return 300; } }
Promise.resolve().then(start).then(undefined, (error) => console.log(error.retryWith(new Pause())));
class Wait { delay() { return 400; } }
Promise.allSettled([new Promise(start)]).then(([{ reason }]) => console.log(reason.retryWith(new Wait())));
class Rest { delay() { return 500; } }
Promise.any([new Promise(start)]).catch(({ errors }) => console.log(errors[0].retryWith(new Rest())));
