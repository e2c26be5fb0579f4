import { expect, test } from 'vitest';
import type { EnumShakeOptions } from '../../src/index.ts';
import { makeProject } from '../plugin/project.ts';
import { bundle } from './build.ts';

const FILES = {
  'main.js': `import { Router } from './node_modules/@web/router/index.js';
    import { wrap } from 'outside';
    class App extends Router {}
    export default new App();
    export const handler = () => 'handled';
    export const wrapped = wrap();
    export class Room { alarm() {} }`,
  'node_modules/@web/router/index.js': 'export class Router { fetch() { return Date.now(); } mount() {} }',
};

async function warningsOf(options: EnumShakeOptions, format: 'es' | 'cjs' | 'iife' = 'es'): Promise<string[]> {
  const { logs } = await bundle(makeProject(FILES), options, { format, exports: 'named', name: 'app' });
  return logs.filter((log) => /(?:sealed|usedExports) entry/.test(log));
}

test.each([
  ['@web/ruoter', "Did you mean '@web/router'?"],
  ['router', "Did you mean '@web/router'?"],
  ['@wbe/*', "Did you mean '@web/*'?"],
  ['outside', 'It is misspelled, or the package is not bundled.'],
])('the sealed entry %s gets a warning', async (entry, hint) => {
  expect(await warningsOf({ sealed: ['@web/router', '@web/*', entry] })).toEqual([
    expect.stringContaining(`'${entry}' matches no package in main.js (es). ${hint}`),
  ]);
});

const USED = ['default.fetch', 'wrapped.anything', 'Room.alarm'];

test.each([
  ['es', 'hanlder', "Did you mean 'handler'?"],
  ['es', 'defualt.mount', "Did you mean 'default.mount'?"],
  ['es', 'default.muont', "Did you mean 'default.mount'?"],
  ['es', 'default.scheduled', "It has 'default.fetch', 'default.mount'."],
  ['cjs', 'hanlder', "Did you mean 'handler'?"],
  ['cjs', 'default.muont', "Did you mean 'default.mount'?"],
] as const)('in %s, the usedExports entry %s gets a warning', async (format, entry, hint) => {
  expect(await warningsOf({ usedExports: [...USED, entry] }, format)).toEqual([
    expect.stringContaining(`'${entry}' matches nothing that main.js (${format}) exports. ${hint}`),
  ]);
});

test('a mistyped path gets its warning also where it is the only one, and all is kept', async () => {
  expect(await warningsOf({ usedExports: ['default.fetc'] })).toEqual([
    expect.stringContaining("Did you mean 'default.fetch'?"),
  ]);
});

test('usedExports says that it has no effect on a script', async () => {
  expect(await warningsOf({ usedExports: ['handler'] }, 'iife')).toEqual([expect.stringContaining('has no effect')]);
});
