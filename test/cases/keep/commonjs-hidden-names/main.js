// The namespace of a CommonJS module also has the exports that are not enumerable.
import * as tools from './tools.cjs';

for (const object of [{ first: 1 }, { second: 2 }, { third: 3 }, tools]) console.log(Object.getOwnPropertyNames(object).sort().join());
