// Unless `strict` is set, a patch on `Object.prototype` or `Function.prototype` is taken to spell its way there. These do not.
import { describe, expect, test } from 'vitest';
import { defaultLimits } from '../src/policy/limits.ts';
import { runScript, shakeFiles, withUnused } from './support/text.ts';

const PRELUDE = `'use strict';
  class Row { label() { return 'a row'; } static label() { return 'rows'; } }
  function describe() { return this.label(); }
  const name = JSON.parse('"describe"');
  const share = (value) => (globalThis.shared = value);`;

describe.each([
  ['followed', defaultLimits],
  ['opaque', { ...defaultLimits, budgetOf: () => 0 }],
])('strict follows a patch in code that is %s', (_state, limits) => {
  test.each([
    'share({ base: Object.prototype }).base.describe = describe; console.log(new Row().describe());',
    'share({ base: Object.prototype }).base[name] = describe; console.log(new Row().describe());',
    'share({ base: Function.prototype }).base[name] = describe; console.log(Row.describe());',
    'share({ Base: Object }).Base.prototype.describe = describe; console.log(new Row().describe());',
    'share({}); const install = (base) => (base[name] = describe); install(Object.getPrototypeOf(shared)); console.log(new Row().describe());',
    'Object.defineProperty(share({ base: Object.prototype }).base, name, { get: describe }); console.log(new Row().describe);',
    'share({ base: Object.prototype }).base.extra = 1; for (const key in {}) console.log(key);',
  ])('%s', (code) => {
    const plain = withUnused(`${PRELUDE} ${code}`);
    const shaken = shakeFiles('cjs', { 'main.js': plain }, { strict: true, limits })['main.js'];
    expect(shaken).not.toBe(plain);
    expect(runScript(shaken), shaken).toEqual(runScript(plain));
  });
});
