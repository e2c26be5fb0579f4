// A variable of the environment is no function, whoever else has been given one.
import { EOL } from 'node:os';

const read = (name) => globalThis.process?.env[name] ?? globalThis.Deno?.env.get(name);
globalThis.region = read('SHAKEN_REGION');
class Client {
  key = read('SHAKEN_KEY');
  send() { return typeof this.key === 'function' ? this.key.call(this) : 'sent'; }
  goneRotate() {}
}
console.log(new Client().send(), EOL.length > 0);
