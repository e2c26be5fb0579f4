import { attempt } from './external.js';
class FromGetter { explain() { return 'getter'; } }
class FromConversion { explain() { return 'conversion'; } }
class FromIterator { explain() { return 'iterator'; } }
const withGetter = { get value() { throw new FromGetter(); } };
const withConversion = { toString() { throw new FromConversion(); } };
const withIterator = { [Symbol.iterator]: () => ({ next() { throw new FromIterator(); } }) };
const read = () => withGetter.value, convert = () => `${withConversion}`, spread = () => [...withIterator];
console.log(attempt(() => read()), attempt(() => convert()), attempt(() => spread()));
