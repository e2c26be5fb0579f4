import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import type { OutputReport } from '../../src/report/format.ts';
import { withoutMachinePath } from '../../src/report/places.ts';
import { chainFrom, showInterface, showLabel, showSource } from '../../src/report/wording.ts';
import { makeProject, readFiles, writeFiles, type Files } from '../plugin/project.ts';
import { buildPage, bundle, command, readReport, reportOn, SHOP } from './build.ts';

beforeAll(() => void buildPage());

const memberOf = ({ members }: OutputReport, label: string) => members.find((member) => showLabel(member) === label)!;
const chainOf = (output: OutputReport, label: string): string[] =>
  chainFrom(output.steps, memberOf(output, label).why).map((step) => `${step.kind} ${showSource(step)}`.trim());
const keepersOf = ({ keepers, steps }: OutputReport): string[] =>
  keepers.map(({ kind, step }) => `${kind} ${showSource(steps[step])}`);

test('a member has its verdict, its place and its chain', async () => {
  const { output } = await reportOn(SHOP);
  expect(memberOf(output, 'Cart.empty')).toEqual({
    owner: 'Cart',
    name: 'empty',
    verdict: 'removed',
    bytes: 31,
    droppedBytes: 31,
    file: 'cart.js',
    line: 4,
  });
  expect(chainOf(output, 'Cart.total')).toEqual(['use pay.js:5', 'call pay.js:2', 'call main.js:5', 'entry main.js']);
  expect(output.steps[memberOf(output, 'Cart.total').why!]).toMatchObject({
    within: 'average',
    code: 'return cart.total() / cart.count();',
  });
});

test.each<[string, string, string[], object?]>([
  ['a public export', 'export const a = new A();', ['export']],
  ['a key test', "console.log('m' in new A());", ['presence main.js:2', 'entry main.js']],
  ['a computed key', 'console.log(new A()[location.hash]());', ['computed-key main.js:2', 'entry main.js']],
  ['an escape', 'globalThis.a = new A();', ['escape main.js:2', 'entry main.js']],
  [
    'a name, though a sweep comes first',
    'const a = new A(); console.log(a[location.hash]);\n[1].forEach(() => [2].forEach(() => a.m()));',
    ['use main.js:3', 'indirect-call main.js:3', 'indirect-call main.js:3', 'entry main.js'],
  ],
  [
    'an escape, since what is called after it is unknown',
    'const a = (globalThis.a = new A());\n[1].forEach(() => a.m());',
    ['escape main.js:2', 'entry main.js'],
  ],
  [
    'a callback',
    'function onClick() { new A().m(); }\nglobalThis.listen(onClick);',
    ['use main.js:2', 'callback main.js:3', 'entry main.js'],
  ],
  [
    'a key that is chosen among names',
    "const key = Date.now() ? 'm' : 'n';\nconsole.log(new A()[key]());",
    ['implicit-use main.js:3', 'entry main.js'],
  ],
  [
    'a getter',
    'class B { get g() { return new A().m(); } }\nconsole.log(new B().g);',
    ['use main.js:2', 'indirect-call main.js:3', 'entry main.js'],
  ],
  [
    'an error that is thrown to outside code',
    'globalThis.listen(() => {\nthrow new A(); });',
    ['escape main.js:2', 'entry main.js'],
  ],
  ['eval', 'const a = new A(); console.log(typeof a);\neval(location.hash);', ['eval main.js:3', 'entry main.js']],
  ['keep', 'console.log(typeof new A());', ['keep main.js:1'], { keep: ['A.m'] }],
  ['exclude', 'console.log(typeof new A());', ['unedited main.js:1'], { exclude: 'main.js' }],
  ['a call on a later line', 'console.log(new A()\n  .m());', ['use main.js:3', 'entry main.js']],
  [
    'an exported function that calls itself',
    'export function f(n) { return n ? f(n - 1) : new A().m(); }',
    ['use main.js:2', 'export'],
  ],
])('the chain of a member that stays for %s', async (_name, use, chain, options) => {
  const { output } = await reportOn({ 'main.js': `class A { m() { return Date.now(); } }\n${use}` }, options);
  expect(chainOf(output, 'A.m')).toEqual(chain);
});

test.each([
  [
    'keeps a value of outside code alive',
    'class A {\nm = globalThis.subscribe();\n}\nconsole.log(typeof new A());',
    ['holder main.js:2'],
  ],
  [
    'belongs to an object that escapes',
    'class A {\nm = [];\n}\nglobalThis.A = A;',
    ['escape main.js:4', 'entry main.js'],
  ],
])('the chain of a field that %s', async (_name, code, chain) => {
  expect(chainOf((await reportOn({ 'main.js': code })).output, 'A.m')).toEqual(chain);
});

test('a chain passes through import(), and may be longer than the stack is deep', async () => {
  const calls = Array.from({ length: 4000 }, (_, index) => `f${index}() { return this.f${index + 1}(); }`).join('\n');
  const lazy = `class A { m() { return Date.now(); } }\nclass Long { ${calls}\nf4000() { return new A().m(); } }\nconsole.log(new Long().f0());`;
  const { output } = await reportOn({ 'main.js': "import('./lazy.js');", 'lazy.js': lazy });
  const chain = chainOf(output, 'A.m');
  expect(chain).toHaveLength(4004);
  expect(chain.slice(-2)).toEqual(['import main.js:1', 'entry main.js']);
});

test('the dropped bytes are the real difference, also past ASCII and with a dropped chunk', async () => {
  const files = {
    'main.js':
      "class Größe { a() { return '🙂é'; } b() { return import('./lazy.js'); } c() { return '日本語🙂'; } }\nconsole.log(new Größe().a());",
    'lazy.js': "console.log('träge');",
  };
  const { root, output } = await reportOn(files);
  const [plain, shaken] = [await bundle(root, undefined), await bundle(root, {})].map(({ code }) =>
    Buffer.byteLength(code),
  );
  // Rollup ends each file with a newline after the plugin has run.
  expect(output.bytes + 2).toBe(plain);
  expect(output.droppedBytes + 1).toBe(plain - shaken);
  expect(output.files.reduce((sum, { droppedBytes }) => sum + droppedBytes, 0)).toBe(output.droppedBytes);
  expect(memberOf(output, 'Größe.c').bytes).toBe(Buffer.byteLength("c() { return '日本語🙂'; }"));
});

test('a keeper is charged for what only it keeps, with the helpers of that', async () => {
  const files = {
    'main.js': `import { show } from 'outside';
      class Busy { run() { return '${'used by name as well '.repeat(50)}'; } tiny() {} }
      class Idle { a() { return helper(); } }
      function helper() { return '${'only the escape leads here '.repeat(10)}'; }
      const busy = new Busy();
      show(busy);
      show(new Idle());
      setTimeout(() => setTimeout(() => console.log(busy.run())));
      console.log({ one: 'the first', two: 'the second' }[location.hash]);`,
  };
  const { root, output } = await reportOn(files);
  expect(keepersOf(output)).toEqual(['escape main.js:7', 'computed-key main.js:9', 'escape main.js:6']);
  expect(output.keepers[0].members.map((index) => showLabel(output.members[index]))).toEqual(['Idle.a']);

  writeFiles(root, { 'main.js': files['main.js'].replace('show(new Idle())', 'show(typeof new Idle())') });
  await bundle(root, { report: true });
  const gain = readReport(path.join(root, '.enum-shake')).outputs[0].droppedBytes - output.droppedBytes;
  expect(gain / output.keepers[0].heldBytes).toBeCloseTo(1, 0);
});

test('an escape that follows from another is charged to that one', async () => {
  const { output } = await reportOn({
    'main.js': `import { show } from 'outside';
      class Child { large() { return '${'kept only because the parent escaped '.repeat(10)}'; } }
      class Parent { list = new Set(); small() {} }
      function file(list, item) { list.add(item); }
      const parent = new Parent();
      show(parent);
      file(parent.list, new Child());`,
  });
  expect(chainOf(output, 'Child.large')).toEqual(['escape main.js:6', 'entry main.js']);
  expect(keepersOf(output)).toEqual(['escape main.js:6']);
});

test('an escape through a global is charged to the line that stores it', async () => {
  const { output } = await reportOn({
    'main.js': `class Child { large() { return 'kept only because the settings are a global'; } }
      globalThis.settings = { small() {} };
      const settings = globalThis.settings;
      Object.assign(settings, { child: new Child() });`,
  });
  expect(keepersOf(output)).toEqual(['escape main.js:2']);
});

const SHELF: Files = {
  'main.js': `import { pick } from './node_modules/shelf/index.js';
class A { run() { return 1; } spare() { return 'nothing calls this by its name'; } }
const first = new A();
console.log(pick(first, { run() { return 2; } }).run());`,
  'node_modules/shelf/index.js': `export function pick(left, right) {
  const all = [];
  for (const each of [left, right]) all.push(each);
  return all[Date.now() % 2];
}
${'pick({}, {});'.repeat(8)}`,
};

test('a member that stays because a package became opaque names the package, and the line where that happened', async () => {
  expect(memberOf((await reportOn(SHELF)).output, 'A.spare').verdict).toBe('removed');
  const { folder, output } = await reportOn(SHELF, {}, { budgetOf: (name) => (name === 'shelf' ? 20 : Infinity) });
  const stoppedAt = { file: 'node_modules/shelf/index.js', line: expect.any(Number) };
  expect(chainFrom(output.steps, memberOf(output, 'A.spare').why)).toMatchObject([
    { kind: 'opaque', package: 'shelf', file: 'main.js', line: 3, stoppedAt },
    { kind: 'entry' },
  ]);
  expect(output.keepers.map(({ kind, step }) => [kind, output.steps[step]])).toMatchObject([
    ['opaque', { kind: 'budget', package: 'shelf', ...stoppedAt }],
  ]);
  expect((await command('why', 'A.spare', '--report', folder)).stdout).toMatch(
    /lost track of in shelf, and is made at main\.js:3[^]*took more work[^]*happened at node_modules\/shelf\/index\.js:\d/,
  );
});

test('an interface shows what is asked of an object that is no longer followed', async () => {
  const { output } = await reportOn(
    {
      'main.js':
        'class A { m() { return Date.now(); } }\nfunction use(a) { return a.m(); }\nconsole.log(use(Date.now() ? new A() : { m: Date.now }));',
    },
    {},
    { budgetOf: (name) => (name ? Infinity : 0) },
  );
  expect(output.functions.filter(({ name }) => name === 'use').map(showInterface)).toEqual([
    expect.stringContaining('Any_m'),
  ]);
});

test('capability interfaces follow a parameter into the functions that it is passed to', async () => {
  const { output } = await reportOn({
    'main.js': `import { send } from 'outside';
      class Base { f2() { return Date.now(); } }
      class A extends Base { f1() { return Date.now(); } f3() {} }
      class B { f1() { return Date.now(); } }
      function useF1(a) { return a.f1(); }
      function useF1F2(a) { const same = a; return useF1(same) + a.f2(); }
      function useNested(a) { return [[a]].join(); }
      function useParts({ f1 }, text) { return f1() + text.length; }
      function post(a) { send({ a }); }
      function relay(a, b) { post(a); return b.f1(); }
      console.log(useF1F2(new A()), useF1(new B()), useNested(new A()), useParts(new B(), 'text'), relay(new (class {})(), new A()));`,
  });
  expect(output.functions.filter(({ owner }) => !owner).map(showInterface)).toEqual([
    'useF1(a: A_f1 & B_f1)',
    'useF1F2(a: A_f1 & Base_f2)',
    'useNested(a: Object_toString)',
    'useParts({…}: B_f1, text)',
    'post(a: escapes)',
    'relay(a: escapes, b: A_f1)',
  ]);
});

test('an inlined enum member says so', async () => {
  const { folder, output } = await reportOn({
    'main.js':
      'var E; (function (E) { E[E["Low"] = 0] = "Low"; E[E["High"] = 1] = "High"; })(E || (E = {}));\nconsole.log(E.High);',
  });
  expect(output.members.map(({ name, verdict, isInlined }) => [name, verdict, isInlined])).toEqual([
    ['Low', 'removed', undefined],
    ['High', 'removed', true],
  ]);
  expect((await command('why', 'E.High', '--report', folder)).stdout).toContain('It is inlined');
});

test('an exclude entry that matches no module gets a warning', async () => {
  const { logs } = await bundle(makeProject(SHOP), { exclude: ['cart.js', 'vendor', /pay/, /nothing/] });
  expect(logs.filter((log) => log.includes('exclude'))).toEqual([
    expect.stringContaining("'vendor' matches no module"),
    expect.stringContaining('/nothing/ matches no module'),
  ]);
});

test('an enum shows what is left of it', async () => {
  const emit = (name: string): string =>
    `var ${name}; (function (E) { E[E["Low"] = 0] = "Low"; E[E["High"] = 1] = "High"; })(${name} || (${name} = {}));`;
  const { output } = await reportOn({
    'main.js': `${emit('Gone')}\n${emit('Named')}\nconsole.log(Gone.High, Named[Date.now() % 2]);`,
  });
  expect(
    output.enums.map(({ name, line, members }) => [name, line, members.map((member) => member.keepsReverseName)]),
  ).toEqual([
    ['Gone', 1, [false, false]],
    ['Named', 2, [true, true]],
  ]);
});

test("the report changes no code, and the mode 'report' changes none at all", async () => {
  const root = makeProject(SHOP);
  const folder = path.join(root, '.enum-shake');
  expect((await bundle(root, { report: true })).code).toBe((await bundle(root, {})).code);
  const applied = readFiles(folder);
  expect(Object.keys(applied)).toEqual(['report.html', 'report.json']);
  fs.rmSync(folder, { recursive: true });

  const { code, logs } = await bundle(root, { mode: 'report' });
  expect(code).toBe((await bundle(root, undefined)).code);
  expect(logs.join()).toContain('would drop 1 member');
  expect(readFiles(folder)).toEqual(applied);

  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('ENUM_SHAKE', 'trap');
  await bundle(root, { report: true, mustDrop: ['Cart.empty'] });
  expect(readFiles(folder)).toEqual(applied);
});

test('an output that is left unedited says why', async () => {
  const root = makeProject(SHOP);
  await bundle(root, { report: true }, { format: 'system' });
  expect(readReport(path.join(root, '.enum-shake')).outputs).toMatchObject([
    { droppedBytes: 0, problem: expect.stringContaining("'system'"), members: [] },
  ]);
});

test.each([
  ['dist', 'lies in the output folder'],
  ['dist/stats', 'lies in the output folder'],
  ['main.js/stats', 'cannot be written'],
])('the folder %s fails the build', async (report, message) => {
  await expect(bundle(makeProject(SHOP), { report })).rejects.toThrow(message);
});

test('a bundle in the root of the project leaves room for the report', async () => {
  const root = makeProject(SHOP);
  await bundle(root, { report: true }, { dir: undefined, file: path.join(root, 'bundle.js') });
  expect(readReport(path.join(root, '.enum-shake')).formatVersion).toBe(2);
});

test.each([
  ['src/a.js', 'src/a.js'],
  ['../../node_modules/a/index.js', '../../node_modules/a/index.js'],
  ['../../../opt/ada/lib/src/a.js', '…/src/a.js'],
  ['../../../opt/store/node_modules/a/index.js', '…/node_modules/a/index.js'],
  ['D:/ada/lib/src/a.js', '…/src/a.js'],
  ['virtual:/home/ada/app/src/a.js', 'virtual:src/a.js'],
  ['virtual:/home/ada/lib/src/a.js', '…/src/a.js'],
  ['https://example.com/a.js', 'https://example.com/a.js'],
])('%s is shown as %s', (file, shown) => {
  expect(withoutMachinePath(file, '/home/ada/app')).toBe(shown);
});

test('a full path in generated code stays out of the report', async () => {
  const root = makeProject({});
  writeFiles(root, { 'main.js': `const pages = { '${root}/a.js': () => 1 };\nconsole.log(pages['${root}/a.js']());` });
  await bundle(root, { report: true });
  const { members, steps } = readReport(path.join(root, '.enum-shake')).outputs[0];
  expect([members[0].name, steps[members[0].why!].code]).toEqual(['./a.js', "console.log(pages['./a.js']());"]);
});

test('mustDrop passes what is removed or hollowed, and warns of what it cannot find', async () => {
  const root = makeProject({
    'main.js': "class A { gone() { return 1; } seen() { return 2; } }\nconsole.log('seen' in new A());",
  });
  const { logs } = await bundle(root, { mustDrop: ['A.*', /gone/, 'A.gon'] });
  expect(logs.filter((log) => log.includes('mustDrop'))).toEqual([
    expect.stringMatching(/'A\.gon' matches no member.*Did you mean 'A\.gone'\?/),
  ]);
  expect(fs.existsSync(path.join(root, '.enum-shake'))).toBe(false);
});

test('mustDrop fails when the output cannot be analysed', async () => {
  const root = makeProject({ 'main.js': 'class A { gone() {} }\nconsole.log(new A());' });
  const broken = { banner: '@decorator class Unparsable {}' };
  await expect(bundle(root, { mustDrop: ['A.gone'] }, broken)).rejects.toThrow('may have stayed');
  await bundle(root, { mustDrop: ['Elsewhere.gone'] }, broken);
});
