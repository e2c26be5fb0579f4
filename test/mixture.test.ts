// The mixture is reached here as large apps reach it, with the default limits.
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { defaultLimits } from '../src/policy/limits.ts';
import { shake } from '../src/shake.ts';

const CLASSES = 400;

/** Instances of many classes that all get to know each other. `part` is any of them. */
const crowdedProgram = (members, use) => `
${Array.from({ length: CLASSES }, (_, index) => `
  class Part${index} {
    constructor() { this.peers = []; this.first = 0; this.hooks = [() => 'hook ${index}']; }
    meet(other) { this.peers.push(other); other.last = this; return { from: this, to: other.peers }; }
    ${members}
  }`).join('')}
const parts = [${Array.from({ length: CLASSES }, (_, index) => `new Part${index}()`).join(', ')}];
for (const a of parts.slice(0, 3)) for (const b of parts) a.meet(b).from.meet(b.last);
const part = parts[7].last.peers[5];
${use}`;

function shakeAndRun(code, { strict = false, globals = {}, modules = [] } = {}) {
  const chunk = { fileName: 'main.js', code, isEntry: true, publicExports: [], modules };
  const { edits, findings } = shake({ format: 'es', chunks: [chunk] }, { mode: 'remove', strict, limits: defaultLimits, trapMessage: () => '' });
  const shaken = edits.get('main.js')?.toString() ?? code;
  const run = (text) => {
    const lines = [];
    runInNewContext(`'use strict';${text}`, { ...globals, console: { log: (line) => lines.push(line) } });
    return lines;
  };
  expect(findings.flow.isInHaste).toBe(true);
  expect(findings.flow.mixture.population.cause === undefined).toBe(strict);
  expect(run(shaken)).toEqual(run(code));
  return shaken;
}

test('a method that no live code names goes, and so does what only it names', () => {
  const shaken = shakeAndRun(crowdedProgram('used() { return 1; } goneOuter() { return this.goneInner(); } goneInner() {}', 'console.log(part.used());'));
  expect(shaken).not.toMatch(/gone[A-Z]/);
});

test('a method stays if a key from outside is used to call it', () => {
  const members = 'rarelyUsed() { return 2; }';
  const message = `JSON.parse('{"method":"desUylerar"}').method.split('').reverse().join('')`;
  for (const use of [`console.log(part[${message}]());`, `part.last.queue = [${message}]; console.log(part[part.last.queue[0]]());`]) {
    expect(shakeAndRun(crowdedProgram(members, use))).toContain('rarelyUsed');
  }
});

test('a call on a mixed value may give any mixed value, and may run a method that an unknown key has fetched', () => {
  const members = 'open() { return { viaResult() { return "result"; } }; } rarelyUsed() { return "rare"; }';
  shakeAndRun(crowdedProgram(members, 'const opened = part.open(); console.log(opened === part.last ? "same" : opened.viaResult());'));
  const key = `'desUylerar'.split('').reverse().join('')`;
  shakeAndRun(crowdedProgram(members, `console.log(part[${key}].call(part));`));
});

test('a read by an unknown key keeps the methods that a string spells', () => {
  const use = `console.log(typeof part['x spelledOut'.split(' ')[1]]);`;
  const shaken = shakeAndRun(crowdedProgram('spelledOut() {} goneUnspelled() { return "goneBody"; }', use));
  expect(shaken).not.toContain('goneBody');
});

test("a loop's counter names no method, unless the loop assigns it otherwise", () => {
  const members = 'rarelyUsed() { return "rare"; }';
  const counted = 'for (let i = part.first; i < 1; i++) console.log(part.hooks[i]());';
  expect(shakeAndRun(crowdedProgram(members, counted))).not.toContain('"rare"');
  expect(shakeAndRun(crowdedProgram(members, counted), { strict: true })).toContain('"rare"');
  const reused = 'part.key = "RARELYUSED".toLowerCase().replace("u", "U"); for (let i = 0; i < 1; i++) { i = part.key; console.log(part[i]()); }';
  expect(shakeAndRun(crowdedProgram(members, reused))).toContain('"rare"');
});

test('foreign code that is stored in the mixture can use any of it', () => {
  const use = 'parts[0].plugin = someGlobal; console.log(parts[1].last.peers[0].plugin.run(part));';
  shakeAndRun(crowdedProgram('onlyForeign() { return 3; }', use), { globals: { someGlobal: { run: (part) => part.onlyForeign() } } });
});

test('the language finds the methods that it calls without naming them', () => {
  const members = 'toString() { return "text"; } toJSON() { return "json"; } *[Symbol.iterator]() { yield "item"; } set size(size) { console.log(size); }';
  shakeAndRun(crowdedProgram(members, 'console.log(`${part}`); console.log(JSON.stringify(part)); console.log([...part][0]); Object.assign(part, { size: 4 });'));
});

test.each([
  ['its symbols', 'Object.getOwnPropertySymbols(Object.getPrototypeOf(part))'],
  ['a proxy without traps for it', 'Object.keys((part.view = new Proxy(Object.getPrototypeOf(part), { get() {} })))'],
])('a listing of %s shows no method of a mixed object', (_, listing) => {
  const use = `console.log(${listing}.length, part[part.last.first]);`;
  expect(shakeAndRun(crowdedProgram('goneSpare() {}', use))).not.toContain('goneSpare');
});

test.each([
  'Object.getOwnPropertyNames((part.view = new Proxy(Object.getPrototypeOf(part), {})))',
  'Object.getOwnPropertySymbols(Object.getPrototypeOf(part))',
])('%s shows the hidden keys of a mixed object', (listing) => {
  shakeAndRun(`const tag = Symbol();${crowdedProgram('spare() {} [tag]() {}', `console.log(${listing}.length);`)}`);
});

test('hidden keys that are only counted fetch no method, but those that are read do', () => {
  const listed = 'const keys = Object.getOwnPropertyNames(Object.getPrototypeOf(part)); console.log(keys.length, part[part.last.first]);';
  expect(shakeAndRun(crowdedProgram('spare() { return "goneBody"; }', listed))).not.toContain('goneBody');
  for (const keys of ['keys', '[...keys]', 'Object.values({ ...keys })', '(part.keys = keys, part.keys)']) {
    const filed = `${listed} for (const key of ${keys}) part.hooks.push(part[key]); console.log(part.hooks.at(-1)());`;
    shakeAndRun(crowdedProgram('spare() { return "body"; }', filed));
  }
});

/** The chain of calls makes sure that the library runs only after haste has begun. */
function besideSpreading(use, library, start, name = 'calm') {
  const spreading = crowdedProgram('', use);
  const calm = `${library}
    ${Array.from({ length: 200 }, (_, index) => `function step${index}() { step${index + 1}(); }`).join('\n')}
    function step200() { ${start} }
    step0();`;
  const modules = [
    { id: '/node_modules/spreading/index.js', start: 0, end: spreading.length },
    { id: `/node_modules/${name}/calm.js`, start: spreading.length, end: spreading.length + calm.length },
  ];
  return shakeAndRun(spreading + calm, { modules, globals: { outside() {} } });
}

test('a package whose values spread does not cost another its precision', () => {
  const library = `
    class Used { run() { return 'used'; } }
    class Spare { run() { return 'goneSpare'; } }
    const same = (value) => value;`;
  const within = (name) => besideSpreading('console.log(part.first);', library, 'console.log(same(new Used()).run()); console.log(typeof same(new Spare()));', name);
  expect(within('calm')).not.toContain('goneSpare');
  expect(within('spreading')).toContain('goneSpare');
});

test('a variable that holds the window or mixed values is not asked for unknown globals', () => {
  const library = `
    class Spare { spare() { return 'goneSpare'; } }
    const tagOf = (isKnown) => (isKnown ? part.last : globalThis).tagOfNode;
    const later = () => [() => [() => tagOf(true)][0]()][0]();`;
  const start = 'part.last.held = new Spare(); part.last.label = tagOf(false); console.log(later());';
  expect(besideSpreading('', library, start, 'spreading')).not.toContain('goneSpare');
});

test('a package that is handed a mixed value goes on following its own objects', () => {
  const library = `
    class Amount {
      constructor(isOwn) { this.source = isOwn ? new Unit() : part.first; }
      describe() { return typeof this.source; }
    }
    class Unit { symbol() { return 'goneSymbol'; } }`;
  expect(besideSpreading('outside(part);', library, 'for (const isOwn of [true, false]) console.log(new Amount(isOwn).describe());')).not.toContain('goneSymbol');
});

test.each([
  ['a date', 'new Date(0)'],
  ['a regular expression', '/a/'],
  ['a match', "/a/.exec('a')"],
  ['a boxed primitive', 'Object(1)'],
  ['the options of a formatter', 'new Intl.NumberFormat().resolvedOptions()'],
])('%s that one package lets escape is not that of another', (_, made) => {
  const library = "class Reader { read() { return 'goneRead'; } }";
  expect(besideSpreading(`outside(${made});`, library, `(${made}).accept?.(new Reader()); console.log({ accept: 1 }.accept);`)).not.toContain('goneRead');
});

test('an object that a package passes to a mixed value beside its own is used there', () => {
  const library = `
    class Unit { symbol() { return 'keptSymbol'; } }
    class Own { take() { return 'own'; } }`;
  const start = 'for (const isOwn of [true, false]) console.log((isOwn ? new Own() : part).take(new Unit()));';
  expect(besideSpreading('part.take = (unit) => unit.symbol();', library, start)).toContain('keptSymbol');
});

test.each(['new Date(0)', '/a/', "/a/.exec('a')", 'Object(1)'])('what one package hangs on its %s is found by another that gets it', (made) => {
  const use = `const handed = ${made}; handed.reader = new (class { read() { return 'keptRead'; } })();`;
  expect(besideSpreading(use, '', `for (const each of [${made}, handed]) console.log(each.reader?.read());`)).toContain('keptRead');
});
