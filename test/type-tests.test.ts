import { test } from 'vitest';
import { expectSameOnceShaken, withUnused } from './support/text.ts';

test.each([
  'Array.isArray = isList;',
  'Object.assign(Array, { isArray: isList });',
  "Object.defineProperty(Array, 'is' + 'Array', { value: isList });",
])('a replaced Array.isArray says nothing of its argument: %s', (patch) =>
  expectSameOnceShaken(
    withUnused(`const isList = (value) => 'first' in value; ${patch}
      function show(value) { if (Array.isArray(value)) console.log(value.first()); }
      show({ first() { return 'first'; } });`),
  ),
);
