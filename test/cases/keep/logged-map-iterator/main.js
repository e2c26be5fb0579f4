// Node prints a map through its iterator.
import { inspect } from 'node:util';

class Secrets extends Map {
  *[Symbol.iterator]() {
    for (const key of this.keys()) yield [key, 'redacted'];
  }
}
console.log(inspect(new Secrets([['token', 'abc']])).includes('redacted'));
