// A package that uses up its budget turns opaque by itself. The build goes on, and the others lose only what they hand to it.
import { describe, expect, test } from 'vitest';
import { ALL_OPAQUE, onlyOpaque } from '../scripts/evidence/limits.js';
import { defaultLimits } from '../src/policy/limits.ts';
import { shake } from '../src/shake.ts';
import { entangledClasses, repeat } from './support/programs.ts';
import { chunkOf, runScript } from './support/text.ts';

/** `packages` holds the text of each, in the order in which they run. `app` is the app's own code. */
function shakeAndRun(packages, { strict = false, limits = {}, globals = {} } = {}) {
  let code = '';
  const modules = Object.entries(packages).map(([name, text]) => {
    const start = code.length;
    code += `${text}\n`;
    return { id: name === 'app' ? '/src/main.js' : `/node_modules/${name}/index.js`, start, end: code.length };
  });
  const settings = { mode: 'remove', strict, limits: { ...defaultLimits, ...limits }, trapMessage: () => '' };
  const { edits, findings } = shake({ format: 'es', chunks: [{ ...chunkOf(code), modules }] }, settings);
  const text = edits.get('main.js')?.toString() ?? code;
  const run = (program) => runScript(`'use strict'; ${program}`, globals);
  expect(run(text)).toEqual(run(code));
  const { packages: found } = findings.result;
  return {
    left: [...new Set(text.match(/(gone|kept)[A-Z]\w*/g))].toSorted(),
    opaque: found.filter(({ isOpaque }) => isOpaque).map(({ name }) => name || 'app'),
    work: found.reduce((sum, { work }) => sum + work, 0),
  };
}

const PROBE = "class Probe { used() { return 'probe'; } goneUnused() {} } console.log(new Probe().used());";

/** Programs whose work, if they were followed to their end, would grow with the square of their size or faster. */
const costly = {
  'classes that all meet': (size) => `${entangledClasses(size)} console.log(part.hooks[0]());`,
  'callbacks that are given each other': (size) => `
    const handlers = [${repeat(size, (index) => `(next, left) => (left > 0 ? next(handlers[${index}], left - 1) : { from${index}: next })`, ',')}];
    for (const handler of handlers.slice(0, 3)) console.log(Object.keys(handler(handlers.at(-1), 2)));`,
  'records that are merged by computed keys': (size) => `
    const records = [${repeat(size, (index) => `{ key${index}: { inner${index}: ${index} } }`, ',')}];
    function merge(target, source) { for (const key in source) target[key] = typeof source[key] === 'object' ? merge(target[key] ?? {}, source[key]) : source[key]; return target; }
    console.log(Object.keys(records.reduce(merge)).length);`,
};

describe.each([false, true])('with strict: %s', (strict) => {
  describe.each(Object.keys(costly))('%s', (name) => {
    test('use up their budget, and the bundle is edited all the same', () => {
      const { left, opaque } = shakeAndRun(
        { library: `${costly[name](1000)} function goneUncalled() {}`, app: PROBE },
        { strict },
      );
      expect({ left, opaque }).toEqual({ left: [], opaque: ['library'] });
    });

    test('take work in proportion to their size once they are opaque', () => {
      const [small, large] = [100, 1000].map(
        (size) => shakeAndRun({ app: costly[name](size) }, { strict, limits: ALL_OPAQUE }).work,
      );
      expect(large / small).toBeLessThan(11);
    });
  });
});

test('polyfills that many loops list take work in proportion to their size', () => {
  const polyfills = (size) => `if (globalThis.isOld) {
    ${repeat(size, (index) => `Array.prototype.added${index} = () => ${index};`)}
    ${repeat(size, () => 'for (const key in []) console.log(key);')}
  }`;
  const [small, large] = [600, 6000].map((size) => shakeAndRun({ library: polyfills(size), app: PROBE }));
  expect(large.left).toEqual([]);
  expect(large.work / small.work).toBeLessThan(11);
});

describe('an opaque package still loses', () => {
  test.each([
    ['a function that nothing calls', 'function goneOuter() { return goneInner(); } function goneInner() {}'],
    [
      'the branch of a constant flag',
      "const isDebug = false; function goneTrace() {} if (isDebug) goneTrace(); console.log(isDebug ? 'goneText' : 'quiet');",
    ],
    [
      'the branch of a constant comparison',
      "const mode = 'production'; if (mode !== 'production') console.log('goneWarning');",
    ],
    ['the code after a return', "function stop() { return 1; console.log('goneAfter'); } console.log(stop());"],
    ['a method of an object that meets no other', PROBE],
  ])('%s', (_name, code) => {
    const { left, opaque } = shakeAndRun(
      { library: `${entangledClasses(20)} ${code}`, app: 'console.log(part.first);' },
      { limits: onlyOpaque('library') },
    );
    expect({ left, opaque }).toEqual({ left: [], opaque: ['library'] });
  });
});

describe('beside an opaque package', () => {
  /** What is left of the marked words. */
  function besideOpaque(inOpaque, inOther) {
    const packages = { library: `${entangledClasses(20)} ${inOpaque}`, other: inOther };
    const { left, opaque } = shakeAndRun(packages, { limits: onlyOpaque('library'), globals: { outside() {} } });
    expect(opaque).toEqual(['library']);
    return left;
  }

  const STORE = 'const stored = [part]; function store(value) { stored.push(value); return stored.at(-1); }';

  test('another tells its own objects apart', () => {
    expect(
      besideOpaque(
        'console.log(part.first);',
        `
      class Used { run() { return 'used'; } }
      class Spare { run() { return 'goneSpare'; } }
      const same = (value) => value;
      console.log(same(new Used()).run(), typeof same(new Spare()));`,
      ),
    ).toEqual([]);
  });

  test('another keeps all of what it hands over, and no more', () => {
    expect(
      besideOpaque(
        STORE,
        `
      class Handed { keptSpare() {} }
      class Own { used() { return 1; } goneSpare() {} }
      console.log(typeof store(new Handed()), new Own().used());`,
      ),
    ).toEqual(['keptSpare']);
  });

  test('another that hands over only text keeps nothing for it', () => {
    expect(
      besideOpaque(
        STORE,
        "class Clock { text() { return 'noon'; } goneSpare() {} } console.log(store(new Clock().text()));",
      ),
    ).toEqual([]);
  });

  test('another that is handed an unknown value goes on following its own objects', () => {
    expect(
      besideOpaque(
        'outside(part);',
        `
      class Amount {
        constructor(isOwn) { this.source = isOwn ? new Unit() : part.first; }
        describe() { return typeof this.source; }
      }
      class Unit { symbol() { return 'goneSymbol'; } }
      for (const isOwn of [true, false]) console.log(new Amount(isOwn).describe());`,
      ),
    ).toEqual([]);
  });

  test('a variable that holds the window or an unknown value loses no object that it is not given', () => {
    expect(
      besideOpaque(
        '',
        `
      class Spare { used() { return 1; } goneSpare() {} }
      const tagOf = (isKnown) => (isKnown ? part.last : globalThis).tagOfNode;
      part.last.label = tagOf(false);
      console.log(tagOf(true), new Spare().used());`,
      ),
    ).toEqual([]);
  });

  test.each([
    ['a date', 'new Date(0)'],
    ['a regular expression', '/a/'],
    ['a match', "/a/.exec('a')"],
    ['a boxed primitive', 'Object(1)'],
    ['an error', 'new Error()'],
    ['the options of a formatter', 'new Intl.NumberFormat().resolvedOptions()'],
  ])('%s that it lets escape is not that of another', (_name, made) => {
    const other = `class Reader { read() { return 'goneRead'; } } for (const each of [${made}, { accept() { console.log('accepted'); } }]) each.accept?.(new Reader());`;
    expect(besideOpaque(`outside(${made});`, other)).toEqual([]);
  });

  test('what it throws and catches does not meet what another throws', () => {
    expect(
      besideOpaque(
        'try { throw part; } catch (error) { outside(error); }',
        `
      class Refusal { reason() { return 'closed'; } goneRetry() {} }
      try { throw new Refusal(); } catch (error) { console.log(error.reason()); }`,
      ),
    ).toEqual([]);
  });

  test('an object that another passes to its own method or to an unknown one is used by both', () => {
    expect(
      besideOpaque(
        'part.take = (unit) => unit.symbol();',
        `
      class Unit { symbol() { return 'keptSymbol'; } }
      class Own { take() { return 'own'; } }
      for (const isOwn of [true, false]) console.log((isOwn ? new Own() : part).take(new Unit()));`,
      ),
    ).toEqual(['keptSymbol']);
  });

  test.each(['new Date(0)', '/a/', "/a/.exec('a')", 'Object(1)'])(
    'what it hangs on its %s is found by another that gets it',
    (made) => {
      const handing = `const handed = ${made}; handed.reader = new (class { read() { return 'keptRead'; } })();`;
      expect(besideOpaque(handing, `for (const each of [${made}, handed]) console.log(each.reader?.read());`)).toEqual([
        'keptRead',
      ]);
    },
  );
});

describe('exceptions are followed per function', () => {
  const FAILURES = `
    class Timeout { describe() { return 'timeout'; } }
    class Refusal { describe() { return 'goneRefusal'; } }
    function wait() { throw new Timeout(); }
    function ask() { throw new Refusal(); }`;

  test.each([
    [
      'a call',
      'try { wait(); } catch (error) { console.log(error.describe()); } try { ask(); } catch { console.log(0); }',
    ],
    [
      'calls in between',
      'const outer = () => wait(), other = () => ask(); try { outer(); } catch (error) { console.log(error.describe()); } try { other(); } catch {}',
    ],
    ['a try within a try', 'try { try { ask(); } catch {} wait(); } catch (error) { console.log(error.describe()); }'],
    [
      'a finally',
      'try { try { wait(); } finally { console.log(1); } } catch (error) { console.log(error.describe()); } try { ask(); } catch {}',
    ],
    [
      'a handler that lets its error escape',
      'try { wait(); } catch (error) { outside(error); } try { ask(); } catch (error) { console.log(typeof error); }',
    ],
  ])('through %s', (_name, code) => {
    expect(shakeAndRun({ app: FAILURES + code }, { globals: { outside: (error) => error.describe() } }).left).toEqual(
      [],
    );
  });
});

describe('an SDK with 1,500 resource classes loses its unused methods', () => {
  const RESOURCES = 1500;
  const resources = repeat(
    RESOURCES,
    (index) => `class Resource${index} extends Resource {
    list(query) { return this.request('GET', '/${index === 700 ? 'orders' : 'goneList'}', query); }
    create(body) { return this.request('POST', '/goneCreate', body); }
  }`,
  );
  const base = `class Resource {
    constructor(client) { this.client = client; }
    request(method, path, data) { return this.client.send({ method, path, data }); }
  }`;
  const send = 'send({ method, path, data }) { return `${method} ${path} ${JSON.stringify(data)}`; }';

  test.each([
    [
      'that its client makes one by one',
      `class Client { constructor() { ${repeat(RESOURCES, (index) => `this.resource${index} = new Resource${index}(this);`)} } ${send} }`,
    ],
    [
      'that its client makes in a loop over a table',
      `
      const table = { ${repeat(RESOURCES, (index) => `resource${index}: Resource${index}`, ',')} };
      class Client { constructor() { for (const name in table) this[name] = new table[name](this); } ${send} }`,
    ],
  ])('%s', (_name, client) => {
    const { left, opaque } = shakeAndRun({
      sdk: `${base} ${resources} ${client}`,
      app: 'console.log(new Client().resource700.list({ limit: 3 }));',
    });
    expect({ left, opaque }).toEqual({ left: [], opaque: [] });
  });
});
