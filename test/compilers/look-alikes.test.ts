// A function gets a summary only if it does nothing more. Each of these is one step away from a compiler's helper.
import { describe, expect, test } from 'vitest';
import { expectSameOnceShaken, withUnused } from '../support/text.ts';

const shakeAndRun = (code) => expectSameOnceShaken(withUnused(`'use strict'; ${code}`));

describe('a copying helper', () => {
  const use = `const hidden = Symbol();
    const source = { first: 1, __proto__: { inherited() { return 'inherited'; } }, skip: { toString: () => 'skipped' }, last() { return 'last'; } };
    Object.defineProperty(source, hidden, { value: () => 'hidden' });
    const copy = give({ set last(value) { console.log('set', value()); } }, source, { other: 2 });
    console.log(copy.last?.(), copy.inherited?.(), copy[hidden]?.(), copy.other, copy.count);`;

  test.each([
    'for (const key of Object.keys(from)) to[key] = from[key];',
    'for (const key in from) to[key] = from[key];',
    'for (const key of Reflect.ownKeys(from)) to[key] = from[key];',
    'for (const key of Object.keys(from)) { to[key] = from[key]; if (key === "first") break; }',
    'for (const key of Object.keys(from)) { if (key === "skip") return to; to[key] = from[key]; }',
    'const keys = Object.keys(from); for (let i = 1; i < keys.length; i++) to[keys[i]] = from[keys[i]];',
    'const keys = Object.keys(from); if (keys.length > 2) keys.forEach((key) => { to[key] = from[key]; });',
    'Object.keys(from).forEach((key, index) => { if (index === 2) to[key] = from[key]; });',
    'Object.keys(from).filter((key, index) => index === 2).forEach((key) => { to[key] = from[key]; });',
    'let seen = false; for (const key of Object.keys(from)) { if (seen) to[key] = from[key]; seen = key === "skip"; }',
    'let seen = false; Object.keys(from).forEach((key) => { if (seen) to[key] = from[key]; if (key === "skip") seen = true; });',
    'for (const key of Object.keys(from)) if (from[key] == "skipped") console.log(key); else to[key] = from[key];',
    'for (const key of Object.keys(more)) to[key] = from[key];',
    'for (const key of Object.keys(from)) { from[key]; Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key)); }',
    'for (const key of Object.keys(from)) for (const other of Object.keys(more)) if (key === "skip") to[other] = more[other];',
    'for (const key of Object.keys(from)) if (key === "skip") Object.defineProperties(to, Object.getOwnPropertyDescriptors(more));',
    'for (const key of Object.keys(from)) if (!(key in to)) to[key] = from[key];',
    'Object.defineProperties(to, Object.getOwnPropertyDescriptors(from));',
    'for (const key of Object.keys(from)) Object.defineProperty(to, key, { value: from[key], writable: true, enumerable: true, configurable: true });',
  ])('%s', (body) => shakeAndRun(`function give(to, from, more) { ${body} return to; } ${use}`));

  test('keeps accessors and locks when it copies descriptors', () =>
    shakeAndRun(`const give = (to, from) => Object.defineProperties(to, Object.getOwnPropertyDescriptors(from));
      const copy = give({ name: () => 'copy' }, Object.freeze({ get label() { return this.name(); }, fixed: 1 }));
      try { copy.fixed = 2; } catch { console.log('refused'); }
      console.log(copy.label, give({}, [1, 2]).length);`));

  test('copies hidden members where its test guards another copy', () =>
    shakeAndRun(`function mix(to, from) {
        for (const key of Object.getOwnPropertyNames(from)) if (key !== 'constructor') to[key] = from[key];
        for (const key of Object.getOwnPropertySymbols(from)) if ({}.propertyIsEnumerable.call(from, key)) to[key] = from[key];
        return to;
      }
      class Greeter { greet() { return 'hello'; } }
      console.log(mix({}, Greeter.prototype).greet(), mix({}, [1, 2]).length === 2 ? 'two' : 'other');`));

  test('passes members through an object of its own', () =>
    shakeAndRun(`function configure(to, options, more) {
        options = options || {};
        for (const key of Object.keys(more)) options[key] = more[key];
        for (const key of Object.keys(options)) to[key] = options[key];
        return to;
      }
      console.log(configure({}, undefined, { run: () => 1 }).run());`));

  const extend = `function extend(to, from) { for (const key of Object.keys(from)) to[key] = from[key]; return to; }`;
  test.each([
    `${extend} try { extend(undefined, { size: 1 }); console.log('copied'); } catch { console.log('threw'); }`,
    `${extend} const { keys } = Object; Object.keys = (from) => (console.log(keys(from), from.describe?.()), keys(from));
      extend({}, { size: 1, describe: () => 'described' });`,
    `function copy(to, from) { for (const key of Object.keys(from)) Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key)); return to; }
      console.log(copy([], { 2: 1 }).length);`,
    `function omit(from, list) { const to = {}; for (const key of Object.keys(from)) if (list.indexOf(key) < 0) to[key] = from[key]; return to; }
      omit({ spare: 1 }, Object.assign([], { indexOf: (key) => ({ valueOf: () => (console.log(key), -1) }) }));`,
  ])('shows the keys in %s', shakeAndRun);

  test('shows the keys to a list that is no array', () =>
    shakeAndRun(`function omit(from, list) { const to = {}; for (const key of Object.keys(from)) if (list.indexOf(key) < 0) to[key] = from[key]; return to; }
      omit({ spare: 1 }, { indexOf(key) { console.log(key); return -1; } });`));
});

describe('a helper that re-exports', () => {
  const lacks = '!Object.prototype.hasOwnProperty.call(to, key)';
  const getter = '{ enumerable: true, get: function () { return from[key]; } }';
  const plain = `Object.defineProperty(to, key, ${getter});`;
  const described = `var found = Object.getOwnPropertyDescriptor(from, key);
    if (!found || ('get' in found ? !from.__esModule : found.writable)) found = ${getter};
    Object.defineProperty(to, key, found);`;
  const program = ({ test = lacks, define = described, before = '', after }) => `
    var bind = function (to, from, key) { ${define} };
    function all(from, to) { for (var key in from) if (key !== 'default' && ${test}) bind(to, from, key); }
    let source = { first() { return 'first'; }, second() { return 'second'; }, default: 1 }, target = {};
    ${before} try { all(source, target); } catch { console.log('refused'); } ${after}`;

  test.each([
    { after: 'console.log(target.second(), target.default, Object.keys(target).join());' },
    { after: "source.first = () => 'later'; console.log(target.first());" },
    { after: "delete source.first; console.log(target.first ? 'there' : 'missing', 'first' in target);" },
    { after: "try { target.second = 1; console.log('set'); } catch { console.log('refused'); }" },
    { after: "console.log(Object.getOwnPropertyDescriptor(target, 'second').get()());" },
    { after: 'console.log({ ...target }.second());' },
    { before: 'source = Object.create(source);', after: 'console.log(target.second());' },
    { before: "source[String(['third'])] = () => 'third';", after: 'console.log(target.third());' },
    { before: 'Object.freeze(target);', after: "console.log('end');" },
    { before: 'target = new Proxy({}, { defineProperty: (_, key) => (console.log(key), true) });', after: '' },
    { before: "source = new Proxy(source, { ownKeys: () => (console.log('listed'), []) });", after: '' },
    { before: 'bind = (to, from, key) => console.log(from[key]());', after: '' },
    {
      before: "source = { __esModule: true, get name() { return this.label(); } }; target = { label: () => 'own' };",
      after: 'console.log(target.name);',
    },
    {
      before: 'source = { __esModule: true, set item(item) { console.log(item.open()); } };',
      after: "target.item = { open: () => 'opened' };",
    },
    { test: 'true', before: "Object.defineProperty(target, 'second', { value: 1 });", after: "console.log('end');" },
    { define: `${plain} console.log(key);`, after: '' },
    { define: `key = 'only' + key; ${plain}`, after: 'console.log(target.onlyfirst);' },
    { define: plain.replace('from[key]', 'from[key]()'), after: 'console.log(target.second);' },
  ])('%j', (variant) => shakeAndRun(program(variant)));

  test('uses only what the target is asked for', () =>
    expect(shakeAndRun(program({ after: 'console.log(target.first());' }))).not.toContain("'second'"));
});

describe('a lowered field', () => {
  const define = `const define = (to, key, value) => key in to ? Object.defineProperty(to, key, { value, enumerable: true, configurable: true, writable: true }) : to[key] = value;`;
  test.each([
    `const box = {}; define(box, 'size', console.log('ran')); define(box, 'goneColour', 'red'); console.log(typeof box);`,
    `const box = {}; define(box, 'size', 'large'); console.log(Object.keys(box));`,
    `const { defineProperty } = Object;
      Object.defineProperty = (to, key, descriptor) => (console.log(key, descriptor.value.label()), defineProperty(to, key, descriptor));
      define({ size: 0 }, 'size', { label: () => 'large' });`,
    `const box = {}; console.log(define(box, 'size', 'large'));`,
    `try { define(Object.freeze({}), 'size', 1); } catch { console.log('refused'); }`,
    `try { define(undefined, 'size', 1); } catch { console.log('no object'); }`,
    `define(new Proxy({}, { has(_, key) { console.log(key); return false; } }), 'size', 1);`,
    `define({}, { toString() { console.log('converted'); return 'size'; } }, 1);`,
    `const box = {}; Object.defineProperty(box, 'size', { value: 1 });
     try { Object.defineProperty(box, 'size', { value: 2, enumerable: true, configurable: true, writable: true }); } catch { console.log('refused'); }`,
    `const box = { get size() { return 1; } }; define(box, 'size', () => 'large'); console.log(box.size());`,
  ])('%s', (code) => expect(shakeAndRun(`${define} ${code}`)).not.toMatch(/gone[A-Z]/));
});

describe('a helper that runs a generator', () => {
  const run = (step) => `const run = (self, list, start) => new Promise((resolve, reject) => {
      const resume = (value) => { try { step(start.next(value)); } catch (error) { reject(error); } };
      const fail = (value) => { try { step(start.throw(value)); } catch (error) { reject(error); } };
      const step = (item) => ${step};
      step((start = start.apply(self, list)).next());
    });
    run(null, null, function* () {
      const first = yield Promise.resolve({ open: () => 'first', shut: () => 'first shut' });
      console.log(first ? first.open?.() : 'nothing');
      const second = yield { open: () => 'second', shut: () => 'second shut' };
      return second;
    }).then((last) => console.log(last ? last.shut?.() : 'no result'), () => console.log('failed'));`;

  test.each([
    'item.done ? resolve(item.value) : Promise.resolve(item.value).then(resume, fail)',
    'item.done ? resolve(item.value) : Promise.resolve(item.value).then(() => resume(), fail)',
    'item.done ? resolve(item.value) : Promise.resolve(item.value).then(resolve, fail)',
    'item.done ? resolve(item.value) : Promise.resolve().then(resume, fail)',
    'item.done ? resolve() : Promise.resolve(item.value).then(resume, fail)',
    'item.done ? resolve(item) : Promise.resolve(item).then(resume, fail)',
    'item.done ? resolve(item.value) : resume(item.value)',
    'item.done ? resolve(item.value) : Promise.resolve(item.value).then((value) => resume(value.open), fail)',
    'item.done ? Promise.resolve(item.value).then(resume, fail) : resolve(item.value)',
  ])('%s', (step) => shakeAndRun(run(step)));

  test('may return a function whose result is dropped, or that is called with new', () =>
    shakeAndRun(`const wrap = (start) => function () {
        var self = this, list = arguments;
        return new Promise((resolve, reject) => {
          var steps = start.apply(self, list);
          const resume = (value) => { try { step(steps.next(value)); } catch (error) { reject(error); } };
          const fail = (value) => { try { step(steps.throw(value)); } catch (error) { reject(error); } };
          const step = (item) => item.done ? resolve(item.value) : Promise.resolve(item.value).then(resume, fail);
          resume();
        });
      };
      const load = (plugin) => (plugin.prototype ? new plugin() : plugin());
      load(wrap(function* () { console.log('loaded'); }));
      const start = wrap(function* () { console.log('started'); });
      start();
      new start();`));

  test("meets a patch of the generators' next", () =>
    shakeAndRun(`const generators = Object.getPrototypeOf(function* () {}).prototype, { next } = generators;
      generators.next = function (value) { console.log(value?.shut?.()); return next.call(this, value); };
      ${run('item.done ? resolve(item.value) : Promise.resolve(item.value).then(resume, fail)')}`));

  test('meets a patch of then', () =>
    shakeAndRun(`const { then } = Promise.prototype;
      Promise.prototype.then = function (fulfil, reject) { return then.call(this, (value) => (console.log(value?.shut?.()), fulfil(value)), reject); };
      ${run('item.done ? resolve(item.value) : Promise.resolve(item.value).then(resume, fail)')}`));
});

describe("a namespace's enum", () => {
  const shop = (inside = '') =>
    `var Shop; (function (N) { ${inside} (function (E) { E[E['Small'] = 0] = 'Small'; })(N.Size || (N.Size = {})); })(Shop || (Shop = {}));`;
  const show = `function show() { try { console.log(Shop.Size.Small); } catch { console.log('missing'); } }`;
  test.each([
    `show(); ${shop()}`,
    shop('show();'),
    `${shop('if (Date.now()) return;')} show();`,
    `${shop()} delete Shop.Size; show();`,
    `${shop()} Shop.Size = undefined; show();`,
    `${shop()} Shop = undefined; show();`,
  ])('%s', (code) => shakeAndRun(`${show} ${code}`));
});
