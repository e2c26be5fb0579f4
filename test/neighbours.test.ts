// What one library does with unknown values costs another nothing, unless they meet.
import { describe, expect, test } from 'vitest';
import { expectSamePackagesOnceShaken } from './support/text.ts';

/** Its values meet numbers and unknown keys, and go through built-ins, as those of a real library do. */
const money = `class Money {
    constructor(cents) { this.cents = cents; }
    plus(other) { return new Money(this.cents + other.cents); }
    goneRound() {}
  }
  class Units { static goneParse() {} }
  function sum(first, second) {
    globalThis.unit = new Units()[globalThis.field];
    globalThis.size = Number(() => new Units());
    const all = [first, second, 0].slice(0, 2);
    return JSON.stringify([Object.keys(all[0]), Math.max(all[0].plus(all[1]).cents, 0)]);
  }`;
const app = 'console.log(sum(new Money(2), new Money(3)));';
const outside =
  'const share = (value) => ((globalThis.shared = value), globalThis[String(["shared"])]), name = JSON.parse(\'"extra"\');';

describe('a library that is handed nothing', () => {
  test.each([
    ['merges unknown objects', 'share({})[name] = () => 1;'],
    ['defines getters on them', 'Object.defineProperty(share({}), name, { get: () => 1 });'],
    [
      'lets built-ins go',
      'share([Object, Math, JSON, Array.prototype]); share({})[name] = () => 1; share({}).keys = share({}).max = () => 1;',
    ],
    [
      'adds a method under a computed name',
      'Object.defineProperty(Array.prototype, name, { value() {}, configurable: true });',
    ],
    [
      "replaces the functions' toString",
      'const { toString } = Function.prototype; Function.prototype.toString = function () { return share(this).text ?? toString.call(this); };',
    ],
    [
      'tags what it fetches by any key',
      'share("prototype"); const found = Object[share({ name }).name]; if (found) found[name] = share({});',
    ],
    ['loses a reserved key', 'share("constructor"); share({ constructor: 1 });'],
    ['holds unknown values weakly', 'share(new WeakRef(share({})));'],
  ])('and %s', (_, code) => {
    const shaken = expectSamePackagesOnceShaken({ other: `${outside} ${code}`, money, '': app });
    expect(shaken).not.toMatch(/gone[A-Z]/);
  });
});

test("the app's merge of data is no patch on a built-in that only a library names", () => {
  const shaken = expectSamePackagesOnceShaken({
    other: `${outside} share([Object, Math, JSON]);`,
    money,
    '': `share({})[name] = () => 1; ${app}`,
  });
  expect(shaken).not.toMatch(/gone[A-Z]/);
});

test.each(['', 'pens'])(
  "a library's replacement of the functions' toString is followed in the package '%s'",
  (name) => {
    expectSamePackagesOnceShaken({
      other: 'Function.prototype.toString = function () { return this.describe(); };',
      [name]: 'class Pen { static describe() { return "a pen"; } } console.log(`${Pen}`);',
    });
  },
);

describe('a patch by a library is followed', () => {
  const pen = 'class Pen { stroke() { return "stroke"; } }';
  test.each([
    ['by name', 'Array.prototype.push = function (item) { return item.stroke(); };', '[].push(new Pen())'],
    [
      'through a helper',
      'const put = (owner, key, value) => { owner[key] = value; }; put(JSON, "stringify", (item) => item.stroke());',
      'JSON.stringify(new Pen())',
    ],
    [
      'under a computed name',
      'Array.prototype[name] = function (item) { return item.stroke() + this[0].stroke(); };',
      '[new Pen()].extra(new Pen())',
    ],
    ['to its test', 'Array.prototype[name] = () => 1;', '[].extra ? "there" : "missing", { extra: 1 }.extra'],
    [
      'as a getter',
      'Object.defineProperty(Array.prototype, name, { get() { return this[0]; } });',
      '[new Pen()].extra.stroke()',
    ],
    [
      'on a built-in that has escaped',
      'share({ owner: JSON }).owner.stringify = (item) => item.stroke();',
      'JSON.stringify(new Pen())',
    ],
    [
      'on a root that it hands on',
      'const put = (owner) => { owner.draw = function () { return this.stroke(); }; }; put(Object.prototype);',
      'new Pen().draw()',
    ],
    [
      'on a root that is a default',
      'function put(owner) { owner = owner || Object.prototype; Object.defineProperty(owner, "drawn", { get() { return this.stroke(); } }); } put();',
      'new Pen().drawn',
    ],
    [
      'on a root that it takes from its class',
      'for (const { prototype } of [Array, Object]) prototype[name] = function () { return this.stroke(); };',
      'new Pen().extra()',
    ],
    [
      'on a root whose key is a constant',
      'var PROTOTYPE = "prototype"; Object[PROTOTYPE][name] = function () { return this.stroke(); };',
      'new Pen().extra()',
    ],
    [
      'on a prototype whose key is a variable of another function',
      'var PROTOTYPE = "prototype"; (() => { Array[PROTOTYPE].includes = (item) => item.stroke(); })();',
      '[].includes(new Pen())',
    ],
    [
      'on a root that a helper fetches',
      'const get = (owner, key) => owner[key]; get(Object, "prototype").draw = function () { return this.stroke(); };',
      'new Pen().draw()',
    ],
    [
      'on a root that it spells',
      'Object.prototype[name] = function () { return this.stroke(); };',
      'new Pen().extra()',
    ],
  ])('%s', (_, patch, use) => {
    expectSamePackagesOnceShaken({ polyfill: `${outside} ${patch}`, '': `${pen} console.log(${use});` });
    // One that has never heard of the polyfill gets it too, unless it replaces a standard member unseen.
    if (!patch.includes('share('))
      expectSamePackagesOnceShaken({ polyfill: `${outside} ${patch}`, pens: `${pen} console.log(${use});`, '': '' });
  });
});

test('a reserved key that a library loses comes back in one that imports it', () => {
  expectSamePackagesOnceShaken({
    keys: `${outside} const lastKey = () => share({ key: 'constructor' }).key;`,
    shapes: `class Shape { static describe() { return 'a shape'; } } console.log(new Shape()[lastKey()].describe());`,
    '': '',
  });
});

describe("a library's replacement under a computed name is followed", () => {
  const patch = `JSON[JSON.parse('"stringify"')] = (item) => item.stroke();`;
  const use = 'class Pen { stroke() { return "stroke"; } } console.log(JSON.stringify(new Pen()));';
  test('in the app', () => {
    expectSamePackagesOnceShaken({ polyfill: patch, '': use });
  });
  test('in an unrelated library, under strict', () => {
    expectSamePackagesOnceShaken({ polyfill: patch, pens: use, '': '' }, { strict: true });
  });
});
