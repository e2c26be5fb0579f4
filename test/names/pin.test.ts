import { describe, expect, test } from 'vitest';
import { enumShake } from '../../src/index.ts';
import { hosts } from '../hosts/hosts.ts';
import { codeOf, makeProject, run } from '../plugin/project.ts';
import { buildProject, OPAQUE, type Extra } from './build.ts';

const EVERY_FORM = {
  'a.js': 'export class Entry { static self() { return Entry; } }\nexport function load() {}\nexport default class {}',
  'b.js': 'export class Entry {}\nexport const load = () => {};\nexport default function () {}',
  'main.js': `
    import first, * as a from './a.js';
    import second, * as b from './b.js';
    const early = hoisted.name;
    function hoisted() {}
    class Eager { static label = this.name; static { this.again = Eager.name; } }
    const Inferred = class {};
    const outer = function inner() {};
    let assigned;
    assigned = async () => {};
    const withDefault = (fallback = function* () {}) => fallback;
    function nested(Object) { 'use strict'; return [local, class Local {}, Object]; function local() {} }
    class goneLogged {}
    class Derived extends Eager {}
    const all = [a.Entry.self(), b.Entry, a.load, b.load, first, second, Inferred, outer, assigned, withDefault(), ...nested(Derived)];
    console.log(JSON.stringify([early, Eager.label, Eager.again, ...all.map((each) => each.name)]));
    console.log(Object.keys(Inferred).length, Object.getOwnPropertyDescriptor(Inferred, 'name').writable);
    console.error(goneLogged.name);`,
};
const NAMES =
  'hoisted Eager Eager Entry Entry load load default default Inferred inner assigned fallback local Local Derived'.split(
    ' ',
  );

describe.each(hosts)('$name', (host) => {
  test.each(['es', 'iife'])('keeps the source spelling of every form of declaration, as %s', async (format) => {
    const built = await host.build(makeProject(EVERY_FORM), {
      plugins: [enumShake()],
      minify: true,
      output: { format },
    });
    expect(built.warnings).toEqual([]);
    expect(run(built.folder, format === 'es' ? 'main.js' : 'main.cjs')).toBe(`${JSON.stringify(NAMES)}\n0 false`);
    expect(codeOf(built.files)).not.toContain('goneLogged');
  });
});

describe('what a name reaches', () => {
  test.each([
    ['a comparison', "show(Widget.name === 'Widget')"],
    ['a switch', "switch (new Widget().constructor.name) { case 'Widget': show(true); }"],
    ['a key', 'show(({ Widget: true })[Widget.name])'],
    ['a key of a map', "show(new Map([['Widget', true]]).has(Widget.name))"],
    ['a string method', "show(Widget.name.startsWith('Wid'))"],
    ['a regular expression', 'show(/^Widget$/.test(Widget.name))'],
    ['its length', 'show(Widget.name.length === 6)'],
    ['an index', "show(Widget.name[1] === 'i')"],
    ['a comparison, as part of a template', "show(`${Widget.name}!` === 'Widget!')"],
    ['a search for a piece of it', "show(`a ${Widget.name}`.includes('a Wi'))"],
    ['a comparison with what a minifier may call it', "show(Widget.name !== 'e')"],
    ['destructuring', "const [, second] = Widget.name; show(second === 'i')"],
    ['a spread into an object', "show({ ...Widget.name }[1] === 'i')"],
    ['a listing', 'show(Object.keys(Widget.name).length === 6)'],
    ['a box', 'show(Object(Widget.name).length === 6)'],
    ['a box, by valueOf', 'show(Object.prototype.valueOf.call(Widget.name).length === 6)'],
    ['a descriptor', "show(Object.getOwnPropertyDescriptor(Widget.name, 'length').value === 6)"],
    [
      'a key, behind a test',
      "const seen = {}; for (const key of [Widget.name]) if (key !== 'Object') seen[key] = true; show(seen.Widget)",
    ],
    ['a method of arrays', "show(Array.prototype.indexOf.call(Widget.name, 'g') === 3)"],
    ['a segmenter', 'show([...new Intl.Segmenter().segment(Widget.name)].length === 6)'],
    ['a number in another base', 'show(parseInt(Widget.name, 36) > 1e9)'],
    ['a stack', "show(new Error(`no ${Widget.name}`).stack.startsWith('Error: no Widget'))"],
    ['a comparison, through a proxy', "show(new Proxy(Widget, {}).name === 'Widget')"],
    [
      'the body of a request',
      "show((await new Request('https://example.com', { method: 'POST', body: Widget.name }).text()) === 'Widget')",
    ],
    ['a header', "show(new Headers({ type: Widget.name }).get('type') === 'Widget')"],
    ['JSON', `show(JSON.stringify({ type: Widget.name }).length === 17)`],
    [
      'a comparison, through a computed key',
      "const pluck = (object, key) => object[key]; show(pluck(Widget, 'name') === 'Widget')",
    ],
    ['a comparison, through Reflect', "show(Reflect.get(Widget, 'name') === 'Widget')"],
    ['a comparison, through an optional chain', "show([new Widget()].at(0)?.constructor?.name === 'Widget')"],
  ])('%s pins it', async (_, use) => {
    const built = await buildProject(`class Widget {}\nconst show = console.log;\n${use}`);
    expect(built.run()).toBe('true');
    expect(built.infos.join()).toContain('; pinned 1 name');
  });

  test.each([
    ['the console', 'console.log(`made a ${goneWidget.name}`)'],
    [
      'the message of an error',
      'try { throw new Error(`no ${goneWidget.name}`); } catch (error) { console.log(error.message); }',
    ],
    ['a comparison that no spelling changes', "console.log(new goneWidget().constructor.name === 'Object')"],
    [
      'a comparison with a short built-in name',
      "console.log(['Map', 'Set', 'AsyncFunction'].includes(new goneWidget().constructor.name))",
    ],
    ['a loose comparison', "console.log(new goneWidget().constructor.name == 'Object')"],
    [
      'a search for what it lacks',
      "console.log(goneWidget.name.startsWith('Async'), new Error(`no ${goneWidget.name}.`).message.includes('offline'))",
    ],
    [
      'the console, by conversions',
      "console.log(String(goneWidget.name), 'a '.concat(goneWidget.name), `${{ toString: () => goneWidget.name }}`, [goneWidget.name].join())",
    ],
    ['the console, by a format', "console.log('%s', goneWidget.name)"],
    [
      'code that never runs',
      'class Check { run() { return goneWidget.name.trim(); } } console.log(new Check(), new goneWidget())',
    ],
    [
      'nothing, since the program names it',
      "Object.defineProperty(goneWidget, 'name', { value: 'x' }); console.log(goneWidget.name.trim())",
    ],
  ])('%s leaves it to the minifier', async (_, use) => {
    const built = await buildProject(`class goneWidget {}\n${use}`);
    expect(built.code).not.toContain('goneWidget');
    expect(built.warnings).toEqual([]);
  });
});

const BRANCH = {
  'boxes.ts': '\nexport class Positioned {}',
  'main.ts':
    "import { Positioned } from './boxes';\nconst kind = new Positioned().constructor.name;\n\nconsole.log(kind === 'Positioned');",
};
const REPORTED =
  'The name of class Positioned (boxes.ts:2) is read at main.ts:2 and compared at main.ts:4. Minifying changes it. Use instanceof';

describe('the option', () => {
  test("'warn' reports the class, the read and the use, and changes nothing", async () => {
    const built = await buildProject(BRANCH, { names: 'warn' });
    expect(built.warnings).toEqual([expect.stringContaining(REPORTED)]);
    expect(built.run()).toBe('false');
  });

  test("'error' fails the build", async () => {
    await expect(buildProject(BRANCH, { names: 'error' })).rejects.toThrow(REPORTED);
  });

  test("'error' accepts a class marked @keepNames, and pins it", async () => {
    const built = await buildProject(
      { ...BRANCH, 'boxes.ts': '/** @keepNames */\nexport class Positioned {}' },
      { names: 'error' },
    );
    expect(built.run()).toBe('true');
  });

  test.each(['error', 'minify'] as const)(
    "'%s' pins a name in the message of an error that escapes, and says nothing",
    async (names) => {
      const built = await buildProject(
        "class Widget {}\nglobalThis.last = new Error(Widget.name);\nconsole.log(new Function('return last.message')());",
        { names },
      );
      expect([built.run(), built.warnings]).toEqual(['Widget', []]);
    },
  );

  test("'off' says and does nothing", async () => {
    const built = await buildProject(BRANCH, { names: 'off' });
    expect([built.run(), built.warnings]).toEqual(['false', []]);
  });

  test('an excluded module is not edited, which is said', async () => {
    const built = await buildProject(BRANCH, { exclude: 'boxes.ts' });
    expect([built.run(), built.warnings]).toEqual(['false', [expect.stringContaining('It cannot be pinned')]]);
  });

  test('a wrong value is refused', () => {
    expect(() => enumShake({ names: 'minfy' as 'minify' })).toThrow("Did you mean 'minify'?");
  });
});

describe('among many classes', () => {
  const classes = Array.from({ length: 50 }, (_, index) => `Shape${index}x`);
  const declared = `${classes.map((name) => `class ${name} {}`).join('\n')}\n`;
  const instances = `[${classes.map((name) => `new ${name}()`).join()}]`;

  test.each([{}, OPAQUE])('only the one that the name is compared with is pinned', async (extra) => {
    const built = await buildProject(
      `${declared}console.log(${instances}.findIndex((shape) => shape.constructor.name === 'Shape41x'));`,
      {},
      extra,
    );
    expect([built.run(), built.code.match(/Shape\d+x/g), built.warnings]).toEqual(['41', ['Shape41x', 'Shape41x'], []]);
  });

  test.each([{}, OPAQUE])('a name that is stored with them is pinned', async (extra) => {
    const built = await buildProject(
      `${declared}class Widget {}\nconsole.log([...${instances}, Widget.name].includes('Widget'));`,
      {},
      extra,
    );
    expect(built.run()).toBe('true');
  });

  test.each([{}, OPAQUE])('all are pinned where any name matters', async (extra) => {
    const built = await buildProject(
      `${declared}console.log([${classes.join()}].map((each) => each.name).filter((name) => name.length > 3).join());`,
      {},
      extra,
    );
    expect([built.run(), built.warnings]).toEqual([classes.join(), []]);
  });
});

describe('in an opaque package', () => {
  const withUse = (use: string): string =>
    `class Widget {}\nclass Other {}\nconst widget = [new Other(), {}, new Widget()].at(Math.sign(Date.now()) + 1);\n${use}`;

  test.each([
    ["console.log(widget.constructor.name === 'Widget')", 'compared', 1],
    ["switch (widget?.constructor.name) { case 'Widget': console.log(true); }", 'compared', 1],
    ["const kind = widget.constructor.name || 'none'; console.log(new Set(['Widget']).has(kind))", 'used as a key', 2],
    ["console.log(`a ${widget.constructor.name}`.endsWith('Widget'))", 'processed as text', 1],
  ])('%s is pinned, and reported', async (use, how, count) => {
    const [pinned, warned] = [
      await buildProject(withUse(use), {}, OPAQUE),
      await buildProject(withUse(use), { names: 'warn' }, OPAQUE),
    ];
    expect([pinned.run(), pinned.infos.join()]).toEqual(['true', expect.stringContaining(`pinned ${count} name`)]);
    expect(warned.warnings).toEqual([
      expect.stringContaining(`is read at main.ts:4 and ${how} at main.ts:4. The value there could not be followed`),
    ]);
  });

  test.each([
    "console.log('no Widget', widget.constructor.name === 'Object')",
    'const kind = widget.constructor.name; console.log(`no Widget: ${kind}`, new TypeError(kind).message)',
  ])('%s pins nothing', async (use) => {
    const built = await buildProject(withUse(use), {}, OPAQUE);
    expect([built.infos.join().includes('pinned'), built.warnings]).toEqual([false, []]);
  });

  test.each([
    [
      'a static method',
      'class Model { static table() { return this.name; } }\nclass Invoice extends Model {}\nconst name = [Model, Invoice].at(-1).table();',
    ],
    ['a variable', 'class Invoice {}\nconst type = [{}, new Invoice()].at(-1).constructor;\nconst name = type.name;'],
    ['a pattern', 'class Invoice {}\nconst { constructor: { name } } = [{}, new Invoice()].at(-1);'],
    [
      'a function that constructs it',
      'class Invoice {}\nconst name = [() => {}, (Type) => (new Type(), Type.name)].at(-1)(Invoice);',
    ],
  ])('a name that is read in %s is pinned', async (_, main) => {
    expect((await buildProject(`${main}\nconsole.log(name.toLowerCase());`, {}, OPAQUE)).run()).toBe('invoice');
  });

  test("a class's read of its own name pins no class beside it", async () => {
    const main =
      'class Named { kind = this.constructor.name; }\nclass GoneOther {}\nconsole.log(JSON.stringify([new Named(), new GoneOther()]));';
    const built = await buildProject(main, {}, OPAQUE);
    expect([built.run(), built.code.includes('GoneOther')]).toEqual(['[{"kind":"Named"},{}]', false]);
  });

  test('a name that is returned is pinned', async () => {
    const built = await buildProject(
      withUse("const kindOf = (each) => each.constructor.name; console.log(kindOf(widget) === 'Widget')"),
      {},
      OPAQUE,
    );
    expect(built.run()).toBe('true');
  });

  test('@keepNames holds for a function that has escaped', async () => {
    const built = await buildProject(
      '/** @keepNames */ function save() {}\nconsole.log([() => 1, {}, () => 2, save].map((each) => each.name).at(-1));',
      {},
      OPAQUE,
    );
    expect(built.run()).toBe('save');
  });
});

describe('a package', () => {
  const withPackage = (library: string, main: string) => ({
    'node_modules/kit/package.json': '{"type":"module"}',
    'node_modules/kit/index.js': library,
    'main.ts': main,
  });
  const OPAQUE_KIT: Extra = { limits: { budgetOf: (name) => (name === 'kit' ? 0 : Infinity) } };

  test.each(['warn', 'error', 'minify'] as const)(
    'that depends on its own names has them pinned under %s, with no message',
    async (names) => {
      const files = withPackage(
        "class Cell {}\nexport const isCell = () => new Cell().constructor.name === 'Cell';",
        "import { isCell } from 'kit';\nconsole.log(isCell());",
      );
      const built = await buildProject(files, { names });
      expect([built.run(), built.warnings]).toEqual(['true', []]);
    },
  );

  test.each([
    [
      'instances',
      'const byName = {};\nexport const add = (item) => { byName[item.constructor.name] = item; };',
      'new Mailer(), new Clock()',
    ],
    ['classes', 'const byName = {};\nexport const add = (type) => { byName[type.name] = type; };', 'Mailer, Clock'],
  ])("that is opaque still finds the app's %s by name", async (_, library, items) => {
    const files = withPackage(
      `${library}\nexport const list = () => Object.keys(byName).join();\nexport const all = (...items) => items.forEach(add);`,
      `import { all, list } from 'kit';\nclass Mailer {}\nclass Clock {}\nall(${items});\nconsole.log(list());`,
    );
    const built = await buildProject(files, {}, OPAQUE_KIT);
    expect([built.run(), built.warnings]).toEqual(['Mailer,Clock', []]);
  });

  test("that is opaque and describes the app's components pins only classes, and fails no build", async () => {
    const library =
      'export const render = (...types) => types.map((type) => (type.prototype.render && new type(), JSON.stringify(type.name))).join();';
    const main =
      "import { render } from 'kit';\nfunction GonePage() {}\nclass Boundary { render() {} }\nconsole.log(render(GonePage, Boundary));";
    const built = await buildProject(withPackage(library, main), { names: 'error' }, OPAQUE_KIT);
    expect([built.run(), built.code.includes('GonePage')]).toEqual([expect.stringContaining('"Boundary"'), false]);
  });

  const errors = `class Base extends Error { name = this.constructor.name; }
    class Timeout extends Base {}
    class GoneOther {}
    export const make = () => [new GoneOther(), new Timeout()].at(Math.sign(Date.now()));`;

  test('that is opaque pins the heirs of a class that reads its own name, and no other class', async () => {
    const built = await buildProject(
      withPackage(errors, "import { make } from 'kit';\nconsole.log(JSON.stringify(make()));"),
      {},
      OPAQUE_KIT,
    );
    expect([built.run(), built.code.includes('GoneOther'), built.warnings]).toEqual(['{"name":"Timeout"}', false, []]);
  });

  test("that is opaque keeps the names that the app's strings spell, and the app's read of the others is reported", async () => {
    const library =
      'class Timeout {}\nclass Offline {}\nexport const make = () => [new Offline(), new Timeout()].at(Math.sign(Date.now()));';
    const built = await buildProject(
      withPackage(
        library,
        "import { make } from 'kit';\nconsole.log(new Set(['Timeout']).has(make().constructor.name));",
      ),
      {},
      OPAQUE_KIT,
    );
    expect([built.run(), built.warnings]).toEqual([
      'true',
      [expect.stringMatching(/^The name of class Offline .* is read at main.ts:2 .* pinned only if a string/)],
    ]);
  });
});

test('a pin brings back nothing that is dropped, and works across chunks', async () => {
  const built = await buildProject({
    'lazy.ts':
      'export function save() { return goneHelper(); }\nfunction goneHelper() { return "goneText"; }\nexport class Page { goneMethod() {} }',
    'main.ts': "import('./lazy').then(({ save, Page }) => console.log(JSON.stringify([save.name, Page.name])));",
  });
  expect(built.run()).toBe('["save","Page"]');
  expect(built.code).not.toMatch(/gone[A-Z]/);
});
