// Objects of many classes meet in one variable. Each program also runs opaque, and with its budget cut.
import { expect, test } from 'vitest';
import { entangledClasses } from './support/programs.ts';
import { expectSameOnceShaken } from './support/text.ts';

const amongMany = (members, use) => `${entangledClasses(20, members)}\n${use}`;
const shakeAndRun = (code, globals) => expectSameOnceShaken(`'use strict'; ${code}\nfunction unused() {}`, globals);

test('a method that no live code names goes, and so does what only it names', () => {
  const shaken = shakeAndRun(
    amongMany(
      'used() { return 1; } goneOuter() { return this.goneInner(); } goneInner() {}',
      'console.log(part.used());',
    ),
  );
  expect(shaken).not.toMatch(/gone[A-Z]/);
});

test('a method stays if a key from outside is used to call it', () => {
  const members = 'rarelyUsed() { return 2; }';
  const message = `JSON.parse('{"method":"desUylerar"}').method.split('').reverse().join('')`;
  for (const use of [
    `console.log(part[${message}]());`,
    `part.last.queue = [${message}]; console.log(part[part.last.queue[0]]());`,
  ]) {
    expect(shakeAndRun(amongMany(members, use))).toContain('rarelyUsed');
  }
});

test('a call on one of many gives its result, and may run a method that an unknown key has fetched', () => {
  const members = 'open() { return { viaResult() { return "result"; } }; } rarelyUsed() { return "rare"; }';
  shakeAndRun(
    amongMany(members, 'const opened = part.open(); console.log(opened === part.last ? "same" : opened.viaResult());'),
  );
  const key = `'desUylerar'.split('').reverse().join('')`;
  shakeAndRun(amongMany(members, `console.log(part[${key}].call(part));`));
});

test('a read by an unknown key keeps the methods that a string spells', () => {
  const use = `console.log(typeof part['x spelledOut'.split(' ')[1]]);`;
  const shaken = shakeAndRun(amongMany('spelledOut() {} goneUnspelled() { return "goneBody"; }', use));
  expect(shaken).not.toContain('goneBody');
});

test("a loop's counter names no method, unless the loop assigns it otherwise", () => {
  const members = 'rarelyUsed() { return "rare"; }';
  const counted = 'for (let i = part.first; i < 1; i++) console.log(part.hooks[i]());';
  expect(shakeAndRun(amongMany(members, counted))).not.toContain('"rare"');
  const reused =
    'part.key = "RARELYUSED".toLowerCase().replace("u", "U"); for (let i = 0; i < 1; i++) { i = part.key; console.log(part[i]()); }';
  expect(shakeAndRun(amongMany(members, reused))).toContain('"rare"');
});

test('unknown code that is stored on one of them can use what it is given', () => {
  const use = 'parts[0].plugin = someGlobal; console.log(parts[1].last.peers[0].plugin.run(part));';
  shakeAndRun(amongMany('onlyOutside() { return 3; }', use), () => ({
    someGlobal: { run: (part) => part.onlyOutside() },
  }));
});

test('the language finds the methods that it calls without naming them', () => {
  const members =
    'toString() { return "text"; } toJSON() { return "json"; } *[Symbol.iterator]() { yield "item"; } set size(size) { console.log(size); }';
  shakeAndRun(
    amongMany(
      members,
      'console.log(`${part}`); console.log(JSON.stringify(part)); console.log([...part][0]); Object.assign(part, { size: 4 });',
    ),
  );
});

test.each([
  ['its symbols', 'Object.getOwnPropertySymbols(Object.getPrototypeOf(part))'],
  ['a proxy without traps for it', 'Object.keys((part.view = new Proxy(Object.getPrototypeOf(part), { get() {} })))'],
])('a listing of %s shows no method of one of many', (_, listing) => {
  const use = `console.log(${listing}.length, part[part.last.first]);`;
  expect(shakeAndRun(amongMany('goneSpare() {}', use))).not.toContain('goneSpare');
});

test.each([
  'Object.getOwnPropertyNames((part.view = new Proxy(Object.getPrototypeOf(part), {})))',
  'Object.getOwnPropertySymbols(Object.getPrototypeOf(part))',
])('%s shows the hidden keys of one of many', (listing) => {
  shakeAndRun(`const tag = Symbol();${amongMany('spare() {} [tag]() {}', `console.log(${listing}.length);`)}`);
});

test('hidden keys that are only counted fetch no method, but those that are read do', () => {
  const listed =
    'const keys = Object.getOwnPropertyNames(Object.getPrototypeOf(part)); console.log(keys.length, part[part.last.first]);';
  expect(shakeAndRun(amongMany('spare() { return "goneBody"; }', listed))).not.toContain('goneBody');
  for (const keys of ['keys', '[...keys]', 'Object.values({ ...keys })', '(part.keys = keys, part.keys)']) {
    const filed = `${listed} for (const key of ${keys}) part.hooks.push(part[key]); console.log(part.hooks.at(-1)());`;
    shakeAndRun(amongMany('spare() { return "body"; }', filed));
  }
});
