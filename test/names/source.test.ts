import { afterEach, describe, expect, test, vi } from 'vitest';
import { enumShake } from '../../src/index.ts';
import { findDebugMembers, readNameMarks, type Cut } from '../../src/source/annotations.ts';
import { findNameofCalls } from '../../src/source/nameof.ts';
import { nameof } from '../../src/runtime/index.ts';
import { hosts, linkPackages, viteHosts } from '../hosts/hosts.ts';
import { codeOf, makeProject, run } from '../plugin/project.ts';
import { alias, buildProject, OPAQUE } from './build.ts';

afterEach(() => vi.unstubAllEnvs());

const apply = (source: string, cuts: readonly Cut[]): string =>
  cuts.reduceRight((text, cut) => text.slice(0, cut.start) + cut.text + text.slice(cut.end), source);
const IMPORT = "import { nameof } from 'enum-shake/runtime';\n";

describe('nameof', () => {
  test.each([
    ['nameof(Cart)', "'Cart'"],
    ['nameof(cart?.items[0]!.price(1, 2).total,)', "'total'"],
    ['nameof(this.#secret)', "'#secret'"],
    ['`a ${nameof(b)} c`; [...nameof(d)]', "`a ${'b'} c`; [...'d']"],
    [
      'other.nameof(a); "nameof(a)"; /* nameof(a) */ class A { nameof(a) {} }',
      'other.nameof(a); "nameof(a)"; /* nameof(a) */ class A { nameof(a) {} }',
    ],
  ])('%s', (code, expected) => {
    expect(apply(IMPORT + code, findNameofCalls(IMPORT + code).cuts)).toBe(IMPORT + expected);
  });

  test.each([
    ["import { nameof as n } from 'enum-shake/runtime'; n(A); nameof(B)", ["'A'"]],
    ["import * as runtime from 'enum-shake/runtime'; runtime.nameof(A)", ["'A'"]],
    ["import { nameof } from './own'; // not enum-shake/runtime\nnameof(A)", []],
  ])('%s', (source, names) => {
    expect(findNameofCalls(source).cuts.map(({ text }) => text)).toEqual(names);
  });

  test.each([
    'nameof()',
    'nameof(a + b)',
    'nameof(a())',
    "nameof('a')",
    'nameof(a, b)',
    'nameof(a ? b : c)',
    'nameof(this)',
  ])('%s is refused', (call) => {
    expect(findNameofCalls(IMPORT + call).invalid).toEqual([{ call, line: 2 }]);
  });

  const program = `${IMPORT}enum Level { Low, goneHigh }
    class Foo { goneMethod() {} }
    const cart = { get total() { return 'goneBody'; } };
    console.log(nameof(Foo), nameof(Level.Low), nameof(cart.total));`;

  test.each(['', 'off'])('is a literal that keeps nothing alive, with ENUM_SHAKE=%s', async (override) => {
    vi.stubEnv('ENUM_SHAKE', override);
    const built = await buildProject(program);
    expect(built.run()).toBe('Foo Low total');
    expect(built.code).not.toMatch(/gone[A-Z]|class|Error/);
  });

  test('fails the build where it names nothing', async () => {
    await expect(buildProject(`${IMPORT}\nconsole.log(nameof(1 + 2));`)).rejects.toThrow(
      'nameof(1 + 2) at main.ts:3 names nothing',
    );
  });

  test('says what is missing when it runs', () => {
    expect(() => nameof(1)).toThrow('List enumShake() among the plugins');
  });
});

test('marks are read before declarations, and not in strings', () => {
  const marks = readNameMarks(`
    /** @keepNames */ export default abstract class A<T> {}
    /** Text.\n * @minifyNames\n */ export const enum B { X }
    /** @keepNames */ @sealed({ deep: true }) export class C {}
    /** @keepNames */ const d = function e() {};
    const text = '/** @keepNames */ class F {}'; class G {}
    // /** @keepNames */
    class H {}`);
  expect(Object.fromEntries(marks)).toEqual({ A: 'keep', B: 'minify', C: 'keep', d: 'keep', e: 'keep' });
});

describe('@debugOnly', () => {
  test.each([
    'override toString(): string { return `{${this.a}}`; }',
    'static async *dump<T extends { a: 1 }>(a = {}): AsyncGenerator<{ b: T }> { yield a; }',
    'describe(): { a: 1 } | (() => { b: 2 }) { return <p>it is {a}</p>; }',
    'dump(a: string): void;\n dump(a: number): void\n dump(a: unknown) {}',
    'get label() { return /}/.source; }',
    '@logged({ a: 1 }) private readonly history: Map<string, number[]> = new Map();',
    'label = first\n .second() +\n third',
    'items?: Array<string>',
    "text = 'a'",
    'bare',
    '[Symbol.toStringTag]() {}',
  ])('finds the end of the class member %s', (member) => {
    const source = `class A<T extends {}> extends mix({}) {\n before = 1\n /** @debugOnly */\n ${member}\n after() {}\n}`;
    expect(apply(source, findDebugMembers(source).cuts).replace(/\s+/g, '')).toBe(
      'classA<Textends{}>extendsmix({}){before=1;after(){}}',
    );
  });

  test.each([
    'dump() {}',
    'seen: new Map<string, number>()',
    'small: a < b',
    'shorthand',
    "'a-b': (x, y) => ({ x, y })",
  ])('finds the end of the property %s', (member) => {
    const source = `const tools: Tools = { before, /** @debugOnly */ ${member}, after: c > (d) };`;
    const { cuts, members } = findDebugMembers(source);
    expect([apply(source, cuts), members[0].owner]).toEqual([
      'const tools: Tools = { before,  after: c > (d) };',
      'tools',
    ]);
  });

  const shapes = `import { goneFormat } from './format';
    class Shape { toString() { return 'shape'; } }
    export class Circle extends Shape {
      radius = 1;
      /** @debugOnly */
      goneHistory = [goneFormat(0)];
      /** @debugOnly */
      toString() { return goneFormat(this.radius) + this.#goneSecret(); }
      /** @debugOnly */
      goneDump() { return this.goneHistory; }
      /** @debugOnly */
      static goneCount = 0;
      /** @debugOnly */
      #goneSecret() { return 'goneText'; }
      reveal() { return this.#peek(); } /** @debugOnly */ #peek() { return 'gonePeek'; }
    }
    export const tools = { /** @debugOnly */ goneInspect() {}, area: 3 };`;
  const format = 'export function goneFormat(value) { return `goneCircle ${value}`; }';
  const project = (use: string, extension = 'ts') => ({
    [`format.${extension}`]: format,
    [`shapes.${extension}`]: shapes.replace('./format', `./format.${extension}`),
    [`main.${extension}`]: `import { Circle, tools } from './shapes.${extension}';\nconst circle = new Circle();\n${use}`,
  });

  test.each(hosts)('members are gone from a build, and an override falls back, on $name', async (host) => {
    const root = makeProject(
      project(
        `${IMPORT}console.log(\`\${circle}\`, circle.toString(), JSON.stringify(circle), tools.area, nameof(circle.radius));`,
        'js',
      ),
    );
    const runtime = {
      name: 'runtime',
      enforce: 'pre',
      resolveId: (id: string) => (id in alias ? '\0runtime' : null),
      load: (id: string) => (id === '\0runtime' ? 'export const nameof = 0;' : null),
    };
    const built = await host.build(root, { plugins: [runtime, enumShake()] });
    expect([run(built.folder, 'main.js'), built.warnings]).toEqual(['shape shape {"radius":1} 3 radius', []]);
    expect(codeOf(built.files)).not.toMatch(/gone[A-Z]/);
  });

  test.each([
    [
      'circle.goneDump()',
      'Circle.goneDump (shapes.ts:10) is marked @debugOnly and is not in the build, but it is used at main.ts:3.',
    ],
    ['console.log([circle].map((each) => each.goneHistory))', 'Circle.goneHistory (shapes.ts:6)'],
    ['Circle.goneCount = 2', 'Circle.goneCount (shapes.ts:12)'],
    ['class Ring extends Circle {} new Ring().goneDump()', 'Circle.goneDump'],
    [
      'circle.reveal()',
      'Circle.#peek (shapes.ts:15) is marked @debugOnly and is not in the build, but it is used at shapes.ts:15.',
    ],
    ['tools.goneInspect()', 'tools.goneInspect (shapes.ts:17)'],
  ])('%s fails the build', async (use, message) => {
    await expect(buildProject(project(use))).rejects.toThrow(message);
  });

  test('is read in the script of a component, with the other annotations', async () => {
    const [, host] = viteHosts;
    const root = makeProject({
      'Panel.vue': `<script lang="ts">\n${IMPORT}
        /** @keepNames */
        export class Kept {}
        export class Panel { /** @debugOnly */ dump(): void {} }
        export const label = nameof(Panel);
        export default {};\n</script>`,
      'main.js': "import { Kept, Panel, label } from './Panel.vue';\nconsole.log(Kept.name, label, new Panel());",
      'misuse.js': "import { Panel } from './Panel.vue';\nnew Panel().dump();",
    });
    linkPackages(root);
    const vue = (await host.load('@vitejs/plugin-vue')).default;
    const build = (entry: string) =>
      host.buildConfig(root, {
        plugins: [vue(), enumShake()],
        resolve: { alias },
        build: { rollupOptions: { input: `${root}/${entry}`, output: { entryFileNames: entry } } },
      });
    expect(run((await build('main.js')).folder, 'main.js')).toMatch(/^Kept Panel /);
    await expect(build('misuse.js')).rejects.toThrow('Panel.dump (Panel.vue:6) is marked @debugOnly');
  });

  test('a use among other objects fails the build too', async () => {
    const use = 'for (const each of [circle, {}, {}, {}]) each.goneDump?.();';
    await expect(buildProject(project(use))).rejects.toThrow('it is used at main.ts:3');
  });

  test.each([
    ['for (const each of [circle, {}, {}]) each.goneDump?.();', 'Circle.goneDump'],
    ['for (const { goneHistory } of [{}, {}, circle]) console.log(goneHistory);', 'Circle.goneHistory'],
    ['console.log([circle, {}, {}].indexOf(circle)); circle.goneDump();', 'Circle.goneDump'],
    ['for (const each of [{}, {}, tools]) each.goneInspect?.();', 'tools.goneInspect'],
    ['for (const each of [{}, () => {}, Circle]) console.log(each.goneCount);', 'Circle.goneCount'],
  ])('%s fails the build in an opaque package', async (use, member) => {
    const files = project(use);
    const withoutBase = { ...files, 'shapes.ts': files['shapes.ts'].replace(' extends Shape', '') };
    await expect(buildProject(withoutBase, {}, OPAQUE)).rejects.toThrow(
      new RegExp(`${member} .* it is used at main.ts:3`),
    );
  });

  // Unknown code may give it a base whose constructor returns anything.
  test('a use on an instance of a subclass that has escaped is a warning', async () => {
    const files = project('for (const each of [circle, {}, {}]) each.goneDump?.();');
    const built = await buildProject(
      { ...files, 'shapes.ts': files['shapes.ts'].replace('return this.#peek();', '') },
      {},
      OPAQUE,
    );
    expect(built.warnings).toEqual([expect.stringMatching(/^Circle.goneDump .* it may be used at main.ts:3/)]);
  });

  test.each([
    // An escaped circle would have `reveal` called, and so fail the build by its use of `#peek`.
    ['may be a namesake', 'for (const each of [tools, {}, { goneInspect() {} }]) each.goneInspect?.();'],
    [
      'may be anything',
      'for (const each of [tools, {}, {}, globalThis.other ?? {}]) setTimeout(() => each.goneInspect?.());',
    ],
  ])('a use on an unknown value that %s is a warning', async (_, use) => {
    expect((await buildProject(project(use), {}, OPAQUE)).warnings).toEqual([
      expect.stringContaining('it may be used at main.ts:3'),
    ]);
  });

  test('in an opaque package, an override falls back and dead code is allowed', async () => {
    const files = project(
      'for (const each of [{}, {}, circle].slice(2)) console.log(import.meta.env.DEV ? each.goneDump() : each.toString());',
    );
    const built = await buildProject(
      { ...files, 'shapes.ts': files['shapes.ts'].replace('return this.#peek();', '') },
      {},
      OPAQUE,
    );
    expect([built.run(), built.warnings]).toEqual(['shape', []]);
  });

  test('a use in dead code, or of a namesake, is allowed', async () => {
    const use =
      'if (import.meta.env.DEV) circle.goneDump();\nclass Other { unused() { circle.goneDump(); } goneDump() { return 1; } }\nconsole.log(new Other().goneDump());';
    expect((await buildProject(project(use))).run()).toBe('1');
  });

  test("stays in the mode 'report'", async () => {
    expect(
      (await buildProject(project('console.log(`${circle}`, circle.goneHistory.length)'), { mode: 'report' })).run(),
    ).toBe('goneCircle 1goneText 1');
  });

  test('says so where it has no effect, or was not checked', async () => {
    const misplaced = await buildProject(
      '\n/** @debugOnly */\nfunction dump() {}\nenum E { /** @debugOnly */ A }\nconsole.log(dump(), E.A);',
    );
    expect(misplaced.warnings).toEqual([
      expect.stringContaining('main.ts:3 has no effect'),
      expect.stringContaining('main.ts:4 has no effect'),
    ]);
    const unchecked = await buildProject(project('console.log(circle)'), {}, { limits: { codeLength: 1 } });
    expect(unchecked.warnings.join()).toContain('could not be checked for uses');
  });
});
