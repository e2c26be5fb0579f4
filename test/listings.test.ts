// Each is a program of its own, so that no branch is kept for the sake of another.
import { describe, test } from 'vitest';
import { expectSameOnceShaken, withUnused } from './support/text.ts';

const check = (code) => expectSameOnceShaken(withUnused(code));
const branchOn = (condition) => `console.log(${condition} ? 'yes' : 'no');`;

describe("the host's objects show their members", () => {
  test.each([
    "const wrapped = {}; Object.keys(console).forEach((key) => { wrapped[key] = (text) => console[key]('[app]', text); }); wrapped.log('hello');",
    'for (const [key, print] of Object.entries(console)) print(key);',
    branchOn('({ ...console }).log'),
    "for (const key in globalThis) if (key === 'console') console.log(key);",
  ])('%s', check);
});

describe('a listing of hidden keys has those that the engine adds', () => {
  test.each([
    "const copy = []; for (const key of Reflect.ownKeys([1, 2])) if (key !== 'length') copy[key] = 9; console.log(copy.length);",
    branchOn("Object.getOwnPropertyDescriptor([1], 'length').value"),
    branchOn("Object.hasOwn({ ...Object.getOwnPropertyDescriptors([1]) }, 'length')"),
    "for (const key of Object.getOwnPropertyNames(Math.max)) if (key === 'name') console.log(key);",
    `const known = { name: 1, length: 1, prototype: 1, caller: 1, arguments: 1 };
     function Sloppy() {} Sloppy.own = 1; for (const key of Object.getOwnPropertyNames(Sloppy)) if (!known[key]) console.log(key);`,
  ])('%s', check);
});

describe('an unused method hides an inherited member from for…in', () => {
  const list = (object) => `for (const key in ${object}) console.log(key); console.log('end');`;
  test.each([
    `function Base() {} Base.prototype.run = 1; class Task extends Base { run() {} } ${list('new Task()')}`,
    `function Base() {} Base.prototype.run = 1; const name = JSON.parse('"run"'); class Task extends Base { [name]() {} } ${list('new Task()')}`,
    `function Base() {} Base.run = 1; class Task extends Base { static run() {} } ${list('Task')}`,
    `function Base() {} Base.prototype[JSON.parse('"run"')] = 1; class Middle extends Base {} class Task extends Middle { get run() {} } ${list('new Task()')}`,
    `function Base() {} Base.prototype.run = 1; class Task extends Base { run() {} } for (const item of [new Task(), ${'{}, '.repeat(40)}]) { ${list('item')} }`,
  ])('%s', check);
});

test("serialising a proxy lists its target's keys, though no trap reads the target", () => {
  check(
    'console.log(JSON.stringify(new Proxy({ size: 1 }, { get: (_, key) => (key === "toJSON" ? undefined : 5) })));',
  );
});

test("a reviver's walk deletes from an object that the reviver has stored", () => {
  const reviver =
    "function (key, value) { if (key === 'first') this.second = own; return key === 'size' ? undefined : value; }";
  check(
    `'use strict'; const own = { size: 1 }; JSON.parse('{"first":1,"second":2}', ${reviver}); ${branchOn("Object.hasOwn(own, 'size')")}`,
  );
});

test('an index that is copied into an array makes it longer', () => {
  check("const source = { 0: 'a', 1: 'b' }; console.log(Object.assign([], source).length);");
});

test.each(['constructor', 'prototype'])('a guard against an own %s from outside stays', (name) => {
  check(
    `const settings = {}; settings[JSON.parse('"${name}"')] = 1; ${branchOn(`Object.hasOwn(settings, '${name}')`)}`,
  );
});
