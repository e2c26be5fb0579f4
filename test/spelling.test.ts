// Bundlers reprint what they are given, so these programs go to `shake()` as text.
import { describe, expect, test } from 'vitest';
import { Edits } from '../src/transform/edits.ts';
import { parseChunk } from '../src/syntax/parse.ts';
import { chunkOf, expectSameOnceShaken } from './support/text.ts';

describe('an edit does not join the token beside it', () => {
  test.each([
    ['else', 'if(JSON.parse("0"))console.log(1);else"undefined"!=typeof Object?console.log(2):console.log(3)'],
    ['do', 'let n=0;do"undefined"!=typeof Object?console.log(2):console.log(3);while(n++<0)'],
    ['static', 'class A{static"long-key"=console.log("x");static b=1}console.log(A.b)'],
  ])('after %s', (_name, code) => expectSameOnceShaken(code));

  test.each([
    ['typeof(x)', 'y', 'typeof y'],
    ['(x)in b', 'é', 'é in b'],
    ['a+(x)', '+1', 'a+ +1'],
    ['a-(x)', '-1', 'a- -1'],
    ['a/(x)', '/b/', 'a/ /b/'],
    ['(x)in b', '/a/', '/a/ in b'],
    ['(x).b', '0', '0 .b'],
    ['a+(x)+b', '', 'a+ +b'],
    ['a+(x)+b', '1', 'a+1+b'],
  ])('%s with "%s" for (x)', (code, text, expected) => {
    const edits = new Edits(parseChunk(chunkOf(code), 'es'));
    const start = code.indexOf('(x)');
    edits.replace({ start, end: start + '(x)'.length }, text);
    expect(edits.apply()!.toString()).toBe(expected);
  });

  test('nor the edit beside it', () => {
    const edits = new Edits(parseChunk(chunkOf('!(x)'), 'es'));
    edits.replace({ start: 0, end: 1 }, 'void');
    edits.replace({ start: 1, end: 4 }, '0');
    expect(edits.apply()!.toString()).toBe('void 0');
  });
});

test('a statement with no blank before it is edited apart from the one before', () =>
  expectSameOnceShaken(
    'class A{constructor(n,o){if(n)if(o)f();else{console.log(0)}this.z=n,this.spare=1,this.y=n}}let a=new A(JSON.parse("1"));console.log(a.z,a.y)',
  ));

test("a minifier's test for undefined is one", () => {
  const code =
    'function f(x){return typeof x>"u"?"none":typeof x<"u"?"goneSome":"goneNever"}console.log(f(),typeof Missing>"u")';
  expect(expectSameOnceShaken(code)).not.toMatch(/gone[A-Z]/);
});

describe('a line without a semicolon still ends', () => {
  const next = `\n[1].forEach((item) => console.log(item))\n`;
  const deadArm = 'isOn ? null : () => {}';

  test.each([
    [
      'a field',
      `class A {\nonClick = () => {}\n*[Symbol.iterator]() { yield 1 }\n}\nconsole.log(Object.keys(new A()), [...new A()])`,
    ],
    [
      'a field that never runs',
      `class A {\n#run = () => {}\n['key']() { return this.#run }\nstatic has(item) { return #run in item }\n}\nconsole.log(A.has({}), 'key' in A.prototype)`,
    ],
    ['an assignment', `const item = {}\nitem.run = () => {}${next}console.log(Object.keys(item))`],
    ['a declaration', `const isOn = true\nconst run = ${deadArm}\n(function () { console.log(run) })()`],
    ['a postfix operator', `const isOn = true\nlet count = 0\nisOn ? console.log(count) : count++${next}`],
    [
      'the body of a loop',
      `const isOn = true\nlet run = 1\nfor (const item of [1]) run = ${deadArm}${next}console.log(run)`,
    ],
    [
      'an arm',
      `const isOn = true\nlet run = 1\nif (JSON.parse('0')) run = ${deadArm}\nelse run = ${deadArm}${next}console.log(run)`,
    ],
    [
      'a statement in a case',
      `const isOn = true\nlet run = 1\nswitch (run) { case 1: run = ${deadArm}${next}}\nconsole.log(run)`,
    ],
  ])('when the ending of %s changes', (_name, code) => expectSameOnceShaken(code));

  test.each([
    ['starts differently', `const isOn = true\nconsole.log(0)\nisOn ? console.log(1) : console.log(2)`],
    ['loses its first part', `const item = {}\nconsole.log(0)\nitem.unread = [1].forEach((each) => console.log(each))`],
    [
      'becomes a block',
      `const isOn = true\nconsole.log(0)\nif (isOn) console.log(1)\nelse console.log(2)\nconsole.log(3)`,
    ],
    ['is removed', `console.log(0)\nfunction unused() {}${next}`],
    ['is removed with the one after it', `console.log(0)\nconst first = () => {}\nconst second = () => {}${next}`],
  ])('when the next one %s', (_name, code) => expectSameOnceShaken(code));
});

// Only sloppy code may label a function.
describe('a labeled function is hoisted', () => {
  test.each([
    ['from after a return', 'return text(); label: function text() { return options.greeting; }'],
    [
      'from a case that is never entered',
      `switch (kind) { case 'plain': return text(); case 'loud': label: function text() { return options.greeting; } }`,
    ],
  ])('%s', (_name, body) =>
    expectSameOnceShaken(
      `function greet(kind, options) { ${body} } console.log(greet('plain', { greeting: 'hello', unread: 1 }));`,
    ),
  );
});

describe('a string does not become a directive', () => {
  const printMode = 'console.log((function () { return this; })() === undefined);';

  test.each([
    ['in a function', `(function () { var first = 1, second; function third() {} 'use strict'; ${printMode} })();`],
    ['at the top level', `var unused = 1; 'use strict'; ${printMode}`],
    ['after a directive without a semicolon', `'use other'\nvar unused = 1\n'use strict'\n${printMode}`],
  ])('%s', (_name, code) => expectSameOnceShaken(code));
});

test('a strict function that loses its body stays strict', () => {
  expectSameOnceShaken(
    `function save() { 'use strict'; return 1; } try { console.log(save.caller); } catch { console.log('strict'); }`,
  );
});

test('a class that ends where a `try` starts is assigned in it', () => {
  expectSameOnceShaken("class A{}try{A=0;null.x}catch{console.log(A?'class':'zero')}function unused(){}");
});
