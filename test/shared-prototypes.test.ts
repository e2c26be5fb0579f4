// Assigned methods are enumerable, so whatever lists a prototype uses them. Most uses of an instance do not get that far.
import { describe, expect, test } from 'vitest';
import { expectSameOnceShaken, withUnused } from './support/text.ts';

/** `item` is a `Row` and `any` is its constructor. Both come out of a list that holds other objects too. */
const withRow = (code) => `'use strict';
  function Base() {}
  function Row() { this.size = 1; }
  Row.__proto__ = Base;
  Row.prototype = Object.create(Base.prototype, { constructor: { value: Row, writable: true, configurable: true } });
  Row.prototype.spare = function () { return 'spareBody'; };
  Row.kind = 'row';
  const all = [];
  all.push(new Row(), { a: 1 }, { b: 1 }, { c: 1 }, Row);
  const [item, plain] = all;
  const any = all[all.length - 1];
  const unknown = JSON.parse('"size"');
  plain[unknown] = item[unknown];
  ${code}`;

const shakeAndRun = (code) => expectSameOnceShaken(withUnused(withRow(code)));

describe('an assigned method goes', () => {
  test.each([
    'console.log(item instanceof any);',
    'console.log(Object.assign(plain, item).size);',
    'for (const key of Object.keys(item)) console.log(item[key]);',
    'for (const key in item) if (Object.hasOwn(item, key)) console.log(item[key]);',
    'let top = Object.getPrototypeOf(item); while (Object.getPrototypeOf(top) !== null) top = Object.getPrototypeOf(top); console.log(top === Object.prototype);',
    'const parent = Reflect.getPrototypeOf(item); console.log(parent === null, parent === Object.prototype, typeof parent);',
    "const parent = Object.getPrototypeOf(item); console.log(parent.hasOwnProperty('constructor') && parent.constructor.kind);",
    'console.log(Object.create(Object.getPrototypeOf(item)) instanceof Row);',
  ])('%s', (code) => expect(shakeAndRun(code)).not.toContain('spareBody'));
});

describe('it stays where the prototype is used', () => {
  const callAll = (object) =>
    `const found = Object.values(${object}); plain.found = found; console.log(plain.found.map((each) => each()));`;
  test.each([
    callAll('Object.getPrototypeOf(item)'),
    callAll('any.prototype'),
    callAll('item.__proto__'),
    callAll('Object.getPrototypeOf(item).constructor.prototype'),
    callAll('Object.getPrototypeOf(Object.create(Object.getPrototypeOf(item)))'),
    callAll('[item].map(Object.getPrototypeOf)[0]'),
    `const same = (value) => value; ${callAll('same(Object.getPrototypeOf(item))')}`,
    `let parent = null; if (item) parent = Object.getPrototypeOf(item); ${callAll('parent')}`,
    'console.log(Object.create(Object.getPrototypeOf(item)).spare());',
    'const heir = Object.create(Object.getPrototypeOf(item)); for (const key in heir) console.log(key, heir[key]());',
    "console.log(Object.hasOwn(Object.getPrototypeOf(item), 'spare'));",
    "console.log(Object.getPrototypeOf(item).hasOwnProperty('spare'));",
    "console.log(Object.hasOwn(Object.getPrototypeOf(item), unknown.replace('ize', 'pare')));",
    "Object.getPrototypeOf(item).late = function () { return 'late'; }; console.log(new Row().late());",
    "delete Object.getPrototypeOf(item).constructor; Base.kind = 'base'; console.log(new Row().constructor.kind);",
  ])('%s', shakeAndRun);
});

describe('a copy that names a prototype replaces it', () => {
  const other = "{ other() { return 'other'; } }";
  test.each([
    `all.push({ prototype: ${other} }); Object.assign(any, all[5]); console.log(new Row().other());`,
    `all.push({ ['__proto__']: ${other} }); const own = {}; all.push(own); Object.assign(all[6], all[5]); console.log(own.other());`,
    `const bare = Object.create(null); bare.__proto__ = ${other}; for (const key of Object.keys(bare)) console.log(key, bare[key].other());`,
    `const heir = Object.create({ ['__proto__']: 1 }); heir.__proto__ = ${other}; console.log(Object.values(heir)[0].other());`,
    `const arrow = () => {}; arrow.prototype = ${other}; for (const key of Object.keys(arrow)) console.log(key, arrow[key].other());`,
  ])('%s', shakeAndRun);
});

test('closures that hold a listed object do not let it escape', () => {
  const code =
    'class Box { open = () => item; } class A extends Box {} class B extends Box {} for (const box of [new A(), new B(), new Box()]) console.log(box.open().size);';
  expect(shakeAndRun(code)).not.toContain('spareBody');
});

test.each([
  'const word = /a/; all.push(word); plain.exec = () => null; console.log(word.test("a"));',
  'all.push(globalThis.process); plain.emit = (name, sent) => sent.size; console.log(plain.emit("sent", item));',
])('a write that may land on a built-in is harmless: %s', shakeAndRun);

test.each([
  "function Cell() {} Cell.prototype.__defineSetter__('size', function (size) { this.held = size; }); const cell = new Cell(); cell.size = 5; console.log(cell.held);",
  "let reads = 0; const counted = {}; counted.__defineGetter__('next', () => reads++); counted.next; console.log(reads, Object.keys(counted));",
  "class Box { get label() { return 'box'; } set label(text) { console.log(text); } } console.log(new Box().__lookupGetter__('label')()); new Box().__lookupSetter__('label')('set');",
  "class Box { get label() { return 'box'; } } all.push(new Box()); console.log(all.at(-1).__lookupGetter__('label')());",
  "const traps = { getOwnPropertyDescriptor() { console.log('asked'); }, getPrototypeOf() { console.log('climbed'); return null; } }; Object.create(new Proxy({}, traps)).__lookupSetter__('size');",
  "Object.prototype.__defineGetter__('should', function () { return this.check(); }); class Box { check() { return 'checked'; } } console.log(new Box().should);",
])('the legacy ways to an accessor are followed: %s', shakeAndRun);

describe('what meets the listed objects keeps what the program uses of it', () => {
  const gift = "class Gift { open() { return 'opened'; } }";
  test.each([
    `${gift} class Box { gift = new Gift(); take = (given) => given.open(); } class A extends Box {} class B extends Box {}
     for (const box of [new A(), new B(), new Box()]) console.log(box.gift.open(), box.take(new Gift()));`,
    `${gift} const word = /a/; all.push(word); word.gift = new Gift(); all.at(-1).exec = function () { console.log(this.gift.open()); return null; };
     console.log(word.test('a'), 'a'.replace(word, 'b'));`,
    `${gift} class Hub { emit(name, sent) { return sent.open(); } } all.push(globalThis.process, new Hub()); console.log(all.at(-1).emit('sent', new Gift()));`,
  ])('%s', shakeAndRun);
});
