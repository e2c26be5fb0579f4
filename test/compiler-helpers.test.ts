// Compilers call one helper for each class or function. Its callers stay apart, however many there are.
import { expect, test } from 'vitest';
import { repeat } from './support/programs.ts';
import { expectSameOutput, runScript } from './support/text.ts';

function expectDropped(code) {
  const shaken = expectSameOutput('es', { 'main.js': code }, (files) => runScript(files['main.js']))['main.js'];
  expect(shaken).not.toMatch(/gone[A-Z]/);
}

test('a helper that names a function and hands it back', () => {
  expectDropped(`const named = (target, value) => Object.defineProperty(target, 'name', { value, configurable: true });
    ${repeat(20, (index) => `console.log(named(() => ${index}, 'step')());`)}
    const used = named(() => 'used', 'used'), spare = named(() => 'goneSpare', 'spare');
    console.log(used(), typeof spare);`);
});

const CLASS_HELPERS = `
  function toPrimitive(value) { if (typeof value !== 'object') return value; ${'if (value.hint) return String(value); '.repeat(12)} return ''; }
  function toKey(value) { const key = toPrimitive(value); return typeof key === 'symbol' ? key : key + ''; }
  function defineAll(target, list) {
    for (var i = 0; i < list.length; i++) { var item = list[i]; item.configurable = true; Object.defineProperty(target, toKey(item.key), item); }
  }
  function createClass(made, methods) { if (methods) defineAll(made.prototype, methods); return made; }`;
const method = (name, result) => `{ key: '${name}', value: function () { return '${result}'; } },`;

test('a lowered class with very many methods', () => {
  expectDropped(`${CLASS_HELPERS}
    const Table = createClass(function () {}, [${repeat(400, (index) => method(`column${index}`, index === 399 ? 'last' : 'goneColumn'))}]);
    console.log(new Table().column399());`);
});

test('many lowered classes', () => {
  expectDropped(`${CLASS_HELPERS}
    ${repeat(20, (index) => `const Part${index} = createClass(function () {}, [${method('label', index === 19 ? 'last' : 'goneLabel')}]); console.log(typeof new Part${index}());`)}
    console.log(new Part19().label());`);
});

test('a helper that puts a built-in in its own place', () => {
  expectDropped(`var assign = function () { assign = Object.assign; return assign.apply(this, arguments); };
    const door = assign({}, { open: () => 'door', close: () => 'goneDoor' });
    const lid = assign({}, { open: () => 'goneLid', close: () => 'lid' });
    console.log(door.open(), lid.close());`);
});

test.each([
  [
    'another function assigns too',
    'var helper = function (gift) { helper = null; again(); return helper(gift); }; function again() { helper = (gift) => gift.open(); }',
  ],
  [
    'is declared in a loop',
    `var steps, round = 0;
    while (round++ < 2) { var helper = function* (gift, isInner) { if (isInner) return gift.open(); helper = null; yield; return helper(new Gift(), true).next().value; };
      if (round === 1) { steps = helper(); steps.next(); } }
    console.log(steps.next().value);`,
  ],
])('such a helper that %s is followed to all its values', (_, code) => {
  const program = `class Gift { open() { return 'opened'; } goneWrap() {} } ${code}\nconsole.log(String(helper(new Gift())));`;
  expectDropped(program);
});

test('a helper that drives the generator of an async function', () => {
  expectDropped(`function drive(self, start) { const steps = start.call(self); let step; do step = steps.next(step?.value); while (!step.done); return step.value; }
    ${repeat(20, (index) => `console.log(drive(null, function* () { return yield ${index}; }));`)}
    const door = drive(null, function* () { return { open: () => 'door' }; });
    const lid = drive(null, function* () { return { open: () => 'goneLid' }; });
    console.log(door.open(), typeof lid);`);
});
