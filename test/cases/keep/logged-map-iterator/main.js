// Node prints and compares a map or a set through its methods.
import { inspect, isDeepStrictEqual } from 'node:util';

class Secrets extends Map {
  *[Symbol.iterator]() {
    for (const key of this.keys()) yield [key, 'redacted'];
  }
}
console.log(inspect(new Secrets([['token', 'abc']])).includes('redacted'));

class Tags extends Set {
  has(tag) {
    return super.has(tag.toLowerCase()) || super.has(tag.toUpperCase());
  }
}
console.log(isDeepStrictEqual(new Tags(['a']), new Tags(['A'])));

console.log(inspect(new Proxy({}, { note: 1 }), { showProxy: true }));
