// An imported process is unknown, but the listener is the program's own and may use all that is thrown.
import process from 'node:process';

class Thrown extends Error { describe() { return 'thrown'; } }
class Refusal { describe() { return 'refused'; } }
for (const event of ['uncaughtException', 'unhandledRejection']) process.on(event, (error) => console.log(error.describe()));
Promise.reject(new Refusal());
setTimeout(() => { throw new Thrown(); });
