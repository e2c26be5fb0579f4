import { beforeAll, expect, test, vi } from 'vitest';
import type { OutputReport } from '../../src/report/format.ts';
import { showLabel, showSource } from '../../src/report/wording.ts';
import { makeProject, type Files } from '../plugin/project.ts';
import { buildPage, bundle, command, reportOn } from './build.ts';

beforeAll(() => void buildPage());

const causesOf = ({ causes, steps }: OutputReport): string[] =>
  causes!.map((cause) => cause.steps.map((index) => `${steps[index].kind} ${showSource(steps[index])}`).join(' + '));

const LONG = `'${'only a cause keeps this '.repeat(40)}'`;
const STORE = `class Store { used() { return Date.now(); } spare() { return ${LONG}; } }`;
const app = (lines: string): Files => ({
  'main.js': `import { track } from 'outside'; ${STORE}\nconst store = new Store(); console.log(store.used());\n${lines}`,
});

test.each([
  ['globalThis.debug = store;', 'escape'],
  ['const same = (globalThis.debug = new Store()); console.log(same.used());', 'escape'],
  ['track(store);', 'escape'],
  ['track(1, { deep: [store], store }, ...[store]);', 'escape'],
  ['track(Store);', 'escape'],
  ['Object.assign(globalThis, { store });', 'escape'],
  ['track(() => store);', 'exit'],
  ['track({ async load() { return [store]; } });', 'exit'],
  ['track.onclick = function () { return { store }; };', 'exit'],
  ['track(() => { throw store; });', 'exit'],
  ['(track.hook ?? ((each) => console.log(each.used())))(store);', 'possible-escape'],
  ['eval(track.text);', 'eval'],
  ['store[track.name]();', 'computed-key'],
])('%s is the cause, with the gain that removing it brings', async (line, kind) => {
  const { output } = await reportOn(app(line));
  expect(causesOf(output)).toEqual([`${kind} main.js:3`]);
  const [{ gainBytes, members }] = output.causes!;
  expect(members.map((index) => showLabel(output.members[index]))).toContain('Store.spare');
  const real = (await reportOn(app(''))).output.droppedBytes - output.droppedBytes;
  expect(Math.abs(gainBytes / real - 1)).toBeLessThan(0.25);
});

test.each([
  ['a callback', `track(() => console.log(${LONG}));`],
  [
    'a callback among options',
    `function onDone() { console.log(${LONG}); }\ntrack({ onDone, onError() { console.log(${LONG}); } });`,
  ],
  ['a handler that is stored', `const make = () => () => console.log(${LONG});\ntrack.onclick = make();`],
  ['a table of the project', `console.log({ a: ${LONG}, b: ${LONG} }[track.name]);`],
  ['a result that comes back', 'console.log(track(() => store).spare());'],
  ['an escape of what is used anyway', 'track(store); track(() => console.log(store.spare()));'],
])('%s is no cause', async (_name, lines) => {
  expect(causesOf((await reportOn(app(lines))).output)).toEqual([]);
});

test('an exported instance is a cause, and an exported class is none', async () => {
  expect(causesOf((await reportOn(app('export default store;'))).output)).toEqual(['exported-instance main.js:2']);
  const { folder, output } = await reportOn(app('export { Store };'));
  expect(causesOf(output)).toEqual([]);
  expect((await command('why', '--report', folder)).stdout).toContain('All that the public exports lead to stays');
});

test('lines that keep the same code are one cause, without the bystanders', async () => {
  const { folder, output } = await reportOn(
    app(
      `globalThis.debug = store;\ntrack(store);\nstore[track.name]();\ntrack(new (class { small() { return '${'a bystander '.repeat(9)}'; } })());`,
    ),
  );
  expect(causesOf(output).map((cause) => cause.split(' + ').toSorted())).toEqual([
    ['computed-key main.js:5', 'escape main.js:3', 'escape main.js:4'],
    ['escape main.js:6'],
  ]);
  expect((await command('why', '--report', folder)).stdout).toMatch(
    /1\. \d+ B: These 3 keep the same code[^]*main\.js:3/,
  );
});

test.each([
  ['return', 'function load() {\n  return store;\n}\ntrack(load);'],
  ['throw', "function check() {\n  throw new Error('refused', { cause: store });\n}\ntrack(() => check());"],
])('the cause is the line of the %s, not that of the callback', async (_statement, lines) => {
  const { folder, output } = await reportOn(app(lines));
  expect(causesOf(output)).toEqual(['exit main.js:4']);
  const { stdout } = await command('why', '--report', folder);
  expect(stdout).toMatch(/Thrown or returned to outside code, at main\.js:4[^]*Keep large objects out of errors/);
  expect(stdout).not.toContain('Much of what stays');
});

test('a line that cannot be patched out is named, without a figure', async () => {
  const { folder } = await reportOn(app('console.log(track(() => store));'));
  expect((await command('why', '--report', folder)).stdout).toMatch(
    /nothing to do\. Much of what stays is first reached from main\.js:3, but/,
  );
});

const withLibrary = (code: string): Files => ({
  'main.js': "import { store } from './node_modules/lib/index.js';\nconsole.log(store.used());",
  'node_modules/lib/index.js': `${STORE}\nexport const store = new Store();\n${code}`,
});

test.each([
  ['globalThis.lib = store;', /Handed to outside code, at node_modules\/lib\/index\.js:3[^]*nothing to do/],
  [
    'console.log(store[globalThis.key]());',
    /Key that could be any name, at node_modules\/lib\/index\.js:3[^]*nothing to do/,
  ],
  [
    'class Task extends Response { constructor() { super(); this.store = store; } }\nconsole.log(typeof new Task());',
    /Subclass of a built-in, at node_modules\/lib\/index\.js:3[^]*nothing to do/,
  ],
  [
    "if (typeof __LIB_HOOK__ !== 'undefined') window.__LIB_HOOK__.inject(store);",
    /add define: \{ __LIB_HOOK__: 'undefined', 'window\.__LIB_HOOK__': 'undefined' \}/,
  ],
])('the advice on %s in a library asks for no edit', async (code, advice) => {
  const { folder, output } = await reportOn(withLibrary(code));
  expect(output.causes).toHaveLength(1);
  expect((await command('why', '--report', folder)).stdout).toMatch(advice);
});

test('why without a name tells of each package, and what it costs that one was not followed', async () => {
  const files = withLibrary('for (const each of [store, { used() {} }]) each.used();');
  const { folder } = await reportOn(files, {}, { budgetOf: (name, nodes) => (name === 'lib' ? 3 * nodes : Infinity) });
  const { stdout } = await command('why', '--report', folder);
  expect(stdout).toMatch(/^lib +1\.\d kB .* no, only up to node_modules\/lib\/index\.js:\d\nyour code +\d+ B .* yes$/m);
  expect(stdout).toMatch(
    /1\. \d+ B: Too much work to follow lib to its end, at node_modules[^]*nothing to do[^]*It keeps Store\.spare/,
  );
  const [{ packages, causes }] = JSON.parse((await command('why', '--json', '--report', folder)).stdout).outputs;
  expect([packages[0], causes[0]]).toMatchObject([
    { name: 'lib', isFollowed: false },
    { steps: [{ kind: 'budget', isActionable: false }] },
  ]);
});

test('measuring has a bound, shows its progress, and runs only for a report', async () => {
  const lines = Array.from({ length: 200 }, (_, index) => `track(new (class { m${index}() { return ${LONG}; } })());`);
  const root = makeProject(app(lines.join('\n')));
  let analyses = 0;
  const limits = { budgetOf: (name: string) => ((analyses += Number(name === '')), Infinity) };
  await bundle(root, { mustDrop: ['Store.spare'] }, {}, limits);
  expect(analyses).toBe(1);

  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1500));
  const { logs } = await bundle(root, { report: true }, {}, limits).finally(() => clock.mockRestore());
  expect(analyses).toBeGreaterThan(5);
  expect(analyses).toBeLessThanOrEqual(42);
  expect(logs.join('\n')).toMatch(/measuring for the report what each cause costs, run \d+ of about 40/);
});
