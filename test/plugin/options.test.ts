import { afterEach, expect, test, vi } from 'vitest';
import * as api from '../../src/index.ts';
import { matchModules } from '../../src/pipeline/exclude.ts';
import { readOptions } from '../../src/pipeline/options.ts';

afterEach(() => vi.unstubAllEnvs());

test('the package exports one function, by name and as default', () => {
  expect({ ...api }).toEqual({ enumShake: api.enumShake, default: api.enumShake });
});

test.each<[unknown, string]>([
  [{ stirct: true }, "There is no option 'stirct'. Did you mean 'strict'?"],
  [{ excludes: [] }, "Did you mean 'exclude'?"],
  [
    { aggressive: true },
    "There is no option 'aggressive'. The options are mode, strict, keep, exclude, sealed, usedExports, mustDrop, names, report.",
  ],
  [{ mode: 'tarp' }, `The option "mode" must be 'remove' or 'trap' or 'report', not 'tarp'. Did you mean 'trap'?`],
  [{ strict: 'true' }, "not 'true'. Did you mean true?"],
  [{ strict: null }, 'must be true or false, not null.'],
  [{ keep: 'Cart.total' }, "Did you mean [ 'Cart.total' ]?"],
  [{ keep: ['Cart'] }, "Did you mean 'Cart.*'?"],
  [{ keep: ['total'] }, "Did you mean '*.total'?"],
  [{ keep: ['Cart.prototype.total'] }, "Did you mean 'Cart.total'?"],
  [{ keep: ['Cart#total'] }, "Did you mean 'Cart.total'?"],
  [{ keep: ['Cart.on*'] }, 'Did you mean /^Cart\\.on.*$/?'],
  [{ keep: [7] }, 'or a RegExp, not 7.'],
  [{ exclude: [() => true] }, 'An entry of "exclude" must be'],
  [{ exclude: '!src/**' }, 'does not start with "!"'],
  [{ mustDrop: ['Cart'] }, 'An entry of "mustDrop" must be'],
  [{ report: 'true' }, 'Did you mean true?'],
  [{ report: 'stats.html' }, 'must be true, false or a folder'],
  [{ mode: 'report', report: false }, 'must be true or a folder, not false.'],
  ['trap', 'must be an object of options'],
  [null, 'must be an object of options'],
])('%j fails at once', (options, message) => {
  expect(() => api.enumShake(options as api.EnumShakeOptions)).toThrow(message);
});

test('an option that is undefined takes its default', () => {
  expect(readOptions({ mode: undefined, keep: undefined }, '')).toEqual({
    mode: 'remove',
    names: 'pin',
    strict: false,
    keep: [],
    exclude: [],
    mustDrop: [],
    reportFolders: [],
    sealed: [],
  });
});

test('ENUM_SHAKE overrides the config, which is still checked', () => {
  expect(readOptions({ mode: 'remove' }, 'trap').mode).toBe('trap');
  expect(() => readOptions({}, 'of')).toThrow(
    "ENUM_SHAKE must be 'off' or 'trap' or 'trace', not 'of'. Did you mean 'off'?",
  );
  vi.stubEnv('ENUM_SHAKE', 'off');
  expect(api.enumShake({ mode: 'trap' })).not.toHaveProperty('renderChunk');
  expect(() => api.enumShake({ mode: 'x' as 'trap' })).toThrow();
});

test.each<[string | RegExp, string, boolean]>([
  ['src/*.ts', '/app/src/cart.ts', true],
  ['./src/*.ts', '/app/src/deep/cart.ts', false],
  ['src/**/*.{js,ts}', '/app/src/cart.ts', true],
  ['src/old', '/app/src/old/cart.ts', true],
  ['src/old', '/app/src/older.ts', false],
  ['src/**', '/app/node_modules/a/src/cart.ts', false],
  ['/app/src/car?.ts', '/app/src/cart.ts', true],
  ['**/node_modules/luxon/**', '/store/.pnpm/luxon@3/node_modules/luxon/index.js', true],
  ['src/[id].ts', '/app/src/[id].ts', true],
  ['src/(shop)', '/app/src/(shop)/+page.ts', true],
  ['src/(shop)', '/app/src/shop/+page.ts', false],
  ['src/[id].ts', '/app/src/i.ts', false],
  ['src/**.ts', '/app/src/.deep/cart.ts', true],
  ['src/{old,{older,oldest}}', '/app/src/oldest/cart.ts', true],
  ['../shared', '/shared/cart.ts', true],
  ['**/*.vue', '/app/App.vue?vue&type=script&lang.ts', true],
  ['src/old.js', '\0/app/src/old.js?commonjs-module', true],
  ['luxon', '/store/.pnpm/luxon@3/node_modules/luxon/index.js', true],
  ['luxon', '\0/app/node_modules/luxon/index.js?commonjs-module', true],
  ['luxon', '/app/node_modules/luxon-business/index.js', false],
  ['luxon', '/app/node_modules/luxon/node_modules/zones/index.js', false],
  ['luxon', '/app/src/luxon/index.js', false],
  ['vendor', '/app/vendor/cart.ts', true],
  ['@vue/shared', 'C:\\app\\node_modules\\@vue\\shared\\index.js', true],
  ['@vue/*', '/app/node_modules/@vue/shared/index.js', true],
  ['@vue/*', '/app/node_modules/vue/index.js', false],
  ['virtual:routes', '\0virtual:routes', true],
  [/cart\.ts$/g, '/app/src/cart.ts', true],
])('exclude: %s on %j is %s', (pattern, id, expected) => {
  expect(matchModules([pattern], '/app')(id)).toBe(expected);
});
