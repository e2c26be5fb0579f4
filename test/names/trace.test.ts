import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { defaultNameSettings } from '../../src/name-settings.ts';
import { runScript, shakeFiles } from '../support/text.ts';
import { buildProject, OPAQUE } from './build.ts';

beforeEach(() => void vi.stubEnv('ENUM_SHAKE', 'trace'));
afterEach(() => vi.unstubAllEnvs());

const PROGRAM = `class Circle {}
enum Level { Low }
const nameOf = (value) => value?.constructor.name;
const { name } = function save() {};
console.log([new Circle(), new Circle(), undefined].map(nameOf).join(), name, Level[0], { name: 'plain' }.name);`;

test('every name that is read keeps its spelling, and each read is logged once', async () => {
  const built = await buildProject(PROGRAM, { names: 'minify' });
  expect(built.run().split('\n')).toEqual([
    'enum-shake: a name is read at main.ts:4',
    'enum-shake: the name "Circle" is read at main.ts:3',
    'Circle,Circle, save Low plain',
  ]);
});

test('the app can replace the logger', async () => {
  const built = await buildProject(
    `globalThis.__ENUM_SHAKE_TRACE__ = (read) => console.log(JSON.stringify(read)); ${PROGRAM}`,
  );
  expect(built.run().split('\n').slice(0, 2)).toEqual([
    '{"place":"main.ts:4"}',
    '{"name":"Circle","place":"main.ts:3"}',
  ]);
});

test('it also covers the functions that have escaped', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `step${index}`);
  const built = await buildProject(
    `${names.map((name) => `function ${name}() {}`).join('')}\nconsole.log([${names.join()}].map((step) => step.name).join());`,
    {},
    OPAQUE,
  );
  expect(built.run().split('\n')).toEqual(['enum-shake: the name "step0" is read at main.ts:2', names.join()]);
});

test('a read outside the wrapper of a script does not continue the line before it', () => {
  const code = `{\nconst save = function () {}\nconsole.log('first')\nsave.name.split().forEach((name) => console.log(name))\n}`;
  const traced = shakeFiles('iife', { 'main.js': code }, { names: { ...defaultNameSettings, mode: 'trace' } });
  expect(runScript(traced['main.js'])).toEqual(['first', 'enum-shake: the name "save" is read at main.js:4', 'save']);
});

test.each([
  'new save.name.constructor(1)',
  'new save.name.constructor',
  'new (save).name.constructor(1)',
  'new (save.name.constructor)(1)',
  'new new Object(save).name.constructor(1)',
])('a read in the callee leaves `%s` its constructor', (made) => {
  const code = `function save() {}\nconst made = ${made};\nconsole.log(typeof made, made.length, save.name);`;
  const traced = shakeFiles('cjs', { 'main.js': code }, { names: { ...defaultNameSettings, mode: 'trace' } });
  expect(runScript(traced['main.js']).at(-1)).toBe(runScript(code)[0]);
});
