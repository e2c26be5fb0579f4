// Bundlers rename variables and emit strict code, so these programs go to `shake()` as text.
import { describe, expect, test } from 'vitest';
import { expectSameOnceShaken, shakeFiles, withUnused } from './support/text.ts';

describe('a function in a block of sloppy code', () => {
  const outer = `const load = { text: () => 'outer' };`;
  const expectSameInFunction = (body: string): void =>
    expectSameOnceShaken(withUnused(`${outer} (function () { ${body} })();`));

  test.each([
    ['it is async', `{ async function load() {} load(); } console.log(load.text());`],
    ['it is a generator', `{ function* load() {} load(); } console.log(load.text());`],
    [
      'a let is in between',
      `{ let load = {}; { function load() { return 2; } console.log(load()); } } console.log(load.text());`,
    ],
    [
      'a later const is in between',
      `{ { function load() { return 2; } console.log(load()); } const load = 1; } console.log(load.text());`,
    ],
    [
      'a class is in between',
      `{ class load {} { function load() { return 2; } console.log(load()); } } console.log(load.text());`,
    ],
    [
      'a generator is in between',
      `{ function* load() {} { function load() { return 2; } console.log(load()); } } console.log(load.text());`,
    ],
    [
      'a catch pattern is in between',
      `try { throw {}; } catch ({ load }) { { function load() { return 2; } console.log(load()); } } console.log(load.text());`,
    ],
    [
      'its function has a let of that name',
      `{ function load() { return 2; } console.log(load()); } let load = { size: 1 }; console.log(load.size);`,
    ],
    [
      'it never runs, and a let is in between',
      `{ let load = 1; if (!load) { function load() {} } console.log(load); }`,
    ],
  ])('stays there if %s', (_name, body) => expectSameInFunction(body));

  test.each([
    [
      'past a catch parameter',
      `try { throw 1; } catch (load) { { function load() { return 2; } console.log(load()); } console.log(load); } console.log(load());`,
    ],
    [
      'over an assigned value',
      `var load; load = 0; if (JSON.parse('1')) { function load() { return 2; } } console.log(load ? load() : 'unset');`,
    ],
    [
      'before the block assigns it',
      `{ function load() { return 2; } load = 0; } console.log(load ? load() : 'unset');`,
    ],
    ['after the block assigns it', `{ load = { size: 1 }; function load() {} } console.log(load.size);`],
    [
      'only if its arm runs',
      `const isSet = () => (load ? 'set' : 'unset'); if (JSON.parse('0')) function load() {} console.log(isSet());`,
    ],
    ['from a case', `switch (1) { case 1: function load() { return 2; } } console.log(load());`],
    ['as undefined if it never runs', `if (!Object) { function load() {} } console.log(typeof load);`],
    [
      'beside a dead one of the same name',
      `{ function load() { return 2; } if (!load) { function load() {} } } console.log(load());`,
    ],
  ])('leaves it %s', (_name, body) => expectSameInFunction(body));

  test('goes if nothing uses it', () => {
    expect(shakeFiles('cjs', { 'main.js': '{ function gone() {} console.log(1); }' })['main.js']).not.toContain('gone');
  });
});

test('a direct eval uses the private members of its class', () => {
  expectSameOnceShaken(`class Row { label() { return 'a row'; } }
    class Table { #row = new Row(); #size = 0; show() { eval('this.#size = 1'); return [eval('this.#row.label()'), this.#size ? 'full' : 'empty']; } }
    console.log(new Table().show());
    (() => { function unused() {} })();`);
});

describe('a function of sloppy code shows its call', () => {
  const row = `class Row { label() { return 'a row'; } }`;

  test.each([
    ['its arguments', `function show() { return show.arguments[0].label(); } console.log(show(new Row()));`],
    [
      'its caller',
      `function show() { return show.caller.row.label(); } function start() { return show(); } start.row = new Row(); console.log(start());`,
    ],
    [
      'the arguments of its caller',
      `function show() { return arguments.callee.caller.arguments[1].label(); } function start(first) { return show(); } console.log(start(0, new Row()));`,
    ],
    [
      'under a computed key',
      `const key = JSON.parse('"arguments"'); function show() { return show[key][0].label(); } console.log(show(new Row()));`,
    ],
    [
      'to reflection',
      `function show() { return Reflect.get(show, 'caller').row.label(); } function start() { return show(); } start.row = new Row(); console.log(start());`,
    ],
    [
      'when other code holds it too',
      `globalThis.box = { show }; function show() { return box.show.caller.arguments[0].label(); } function start() { return show(); } console.log(start(new Row()));`,
    ],
    [
      'to a pattern',
      `function show() { const { arguments: given } = show; return given[0].label(); } console.log(show(new Row()));`,
    ],
    [
      'among many functions',
      `const all = [${'function () {}, '.repeat(40)}function () { return all.at(-1).arguments[0].label(); }]; console.log(all[40](new Row()));`,
    ],
  ])('%s', (_name, code) => expectSameOnceShaken(withUnused(`${row} ${code}`)));
});
