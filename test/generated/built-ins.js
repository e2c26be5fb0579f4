// Programs that try the models of the built-ins against the engine. Each makes one call with random operands.
// A first run shows where the call has put the program's objects, and the program then uses just one of them, by that way.
import { types } from 'node:util';
import vm from 'node:vm';
import fc from 'fast-check';
import { randomFrom } from '../../scripts/evidence/limits.js';
import { table } from './pieces/table.js';

// Each $ is an instance of a class of its own.
const CALLBACK = 'function (a, b, c, d) { seen = { self: this, a, b, c, d }; return RESULT; }';
const callbacks = ['$', '[$]', 'true', 'false', 'a'].map((result) => CALLBACK.replace('RESULT', result));
const others = table`
$
$
0
1
-1
'held'
undefined
null
[$, $]
[[$, $]]
[['held', $]]
{ held: $ }
{ 0: $, 1: $, length: 2 }
{ value: $, cause: $, enumerable: true, configurable: true }
{ get() { return $; } }
{ held: { value: $ } }
{ get held() { return $; }, set held(a) { seen = { self: this, a }; } }
{ then(resolve) { resolve($); } }
{ *[Symbol.iterator]() { yield $; } }
new Map([[$, $]])
new Set([$])
new Proxy({ held: $ }, {})
Promise.resolve($)
/(?<held>e)/g
class { held = $; constructor(a, b) { seen = { self: this, a, b }; } }
`;
const operands = [...others, ...callbacks, ...callbacks];

/** By an expression for a built-in that has methods: the values that these are called on. None means the built-in itself. */
const receivers = {
  ...Object.fromEntries(
    [
      'Object',
      'Reflect',
      'Array',
      'Promise',
      'JSON',
      'Math',
      'Number',
      'String',
      'Symbol',
      'Date',
      'Proxy',
      'BigInt',
      'Uint8Array',
    ].map((name) => [name, []]),
  ),
  'Array.prototype': [
    '[$, $]',
    '[$, $, $]',
    '[[$], $]',
    '[]',
    '{ 0: $, 1: $, length: 2 }',
    'new (class extends Array { held = $; })($, $)',
  ],
  'Object.prototype': ['$', '{ held: $ }', '{ __proto__: $ }'],
  'Function.prototype': callbacks,
  'Map.prototype': ["new Map([['held', $], [$, $]])"],
  'Set.prototype': ['new Set([$, 1])'],
  'WeakMap.prototype': ['new WeakMap()'],
  'Promise.prototype': ['Promise.resolve($)', 'Promise.reject($)'],
  'String.prototype': ["'held'", '$'],
  'RegExp.prototype': ['/(?<held>e|1)/', '/e/g'],
  'Number.prototype': ['1'],
  'Date.prototype': ['new Date(0)'],
  'Error.prototype': ['{ name: $, message: $ }'],
  'Uint8Array.prototype.__proto__': ['new Uint8Array([1, 2])'],
  '(function* () {}).prototype.__proto__': ['(function* () { seen = { a: yield $ }; })()'],
};
const CONSTRUCTORS =
  'Object Array Map Set WeakMap WeakSet WeakRef Promise Proxy Error AggregateError RegExp Date Uint8Array ArrayBuffer String Number Boolean'.split(
    ' ',
  );
/** They give something else on each run. */
const UNREPEATABLE = /^(random|now|caller|arguments|constructor)$/;

const methodsOf = (owner) =>
  Object.entries(Object.getOwnPropertyDescriptors(vm.runInNewContext(owner))).flatMap(([name, { value }]) =>
    typeof value === 'function' && !UNREPEATABLE.test(name) ? name : [],
  );

/** Each is the start of a call, with the receivers that it takes. */
const calls = [
  ...CONSTRUCTORS.map((name) => ({ start: `new ${name}(`, on: [] })),
  ...Object.entries(receivers).flatMap(([owner, on]) =>
    methodsOf(owner).flatMap((name) => {
      // Most of the methods that move objects about are here, so these come up more often.
      const weight = /^(Array|Object|Reflect|Promise|Map|Set|Function|JSON|Proxy)/.test(owner) ? 5 : 1;
      const starts =
        on.length > 0
          ? [`receiver.${name}(`, `${owner}.${name}.call(receiver, `]
          : [`${owner}.${name}(`, `${owner}.${name}(`];
      return Array.from({ length: weight }, () => starts.map((start) => ({ start, on }))).flat();
    }),
  ),
];

const classOf = (index) => `class Gift${index} {
  open() { return ${index}; }
  toString() { console.log('toString', ${index}); return '1'; }
  valueOf() { console.log('valueOf', ${index}); return 1; }
}`;

/** Runs in the program's realm. Adds to `ways` an expression for each way from `roots` to a gift. */
async function findWays(roots, ways) {
  async function visit(value, way, depth) {
    if (Object(value) !== value || depth === 0 || value === globalThis) return;
    if (value.open) ways.push(way);
    const next = (inner, step) => visit(inner, step, depth - 1);
    if (value instanceof Promise)
      return value.then(
        (inner) => next(inner, `(await ${way})`),
        (inner) => next(inner, `(await ${way}.then(null, (error) => [error]))[0]`),
      );
    if (value instanceof Map || value instanceof Set || value.next) await next([...value], `[...${way}]`);
    if (value instanceof WeakRef) await next(value.deref(), `${way}.deref()`);
    if (Object.getPrototypeOf(value)?.open && !Object.hasOwn(Object.getPrototypeOf(value), 'open')) return;
    for (const key of Object.getOwnPropertyNames(value))
      if (!/^(prototype|caller|arguments)$/.test(key))
        await next(value[key], `${way}[${/^\d+$/.test(key) ? key : JSON.stringify(key)}]`);
  }
  for (const [name, value] of Object.entries(roots)) await visit(value, name, 4);
}

/** Tests that the analysis folds if it takes a value to have fewer types than it has. */
const TYPE_TESTS = [
  'result',
  'result === undefined',
  'result === null',
  'Array.isArray(result)',
  ...['string', 'number', 'boolean', 'object', 'function'].map((type) => `typeof result === '${type}'`),
];

/** Nothing, if the engine refuses the call. */
function builtInProgram(seed) {
  const random = randomFrom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const { start, on } = pick(calls);
  const names = ['first', 'second', 'third'].slice(0, pick([0, 1, 1, 1, 2, 2, 2, 3]));
  const values = Object.entries({
    receiver: pick(on) ?? 0,
    first: 0,
    second: 0,
    third: 0,
    ...Object.fromEntries(names.map((name) => [name, pick(operands)])),
  });
  let gifts = 0;
  const declarations = values
    .map(([name, text]) => `const ${name} = ${text};`)
    .join('\n')
    .replace(/\$/g, () => `new Gift${++gifts}()`);
  const call = `${Array.from({ length: gifts }, (_, index) => classOf(index + 1)).join('\n')}
    let seen, result, thrown;
    ${declarations}
    try { result = ${start}${names.join(', ')}); } catch (error) { thrown = error; }`;

  const found = { console: { log() {} }, ways: [] };
  const search = `'use strict'; ${call}
    const roots = (globalThis.roots = () => ({ result, thrown, receiver, first, second, third, seen }));
    Promise.allSettled([result, receiver].filter((each) => each instanceof Promise)).then(() => (${findWays})(roots(), ways)).catch(() => {});`;
  vm.runInNewContext(search, found, { microtaskMode: 'afterEvaluate' });
  if (types.isNativeError(found.roots().thrown)) return undefined;
  const { ways } = found;
  // Most ways only lead to where the program itself has put a gift.
  const made = ways.filter((way) => /result|seen|thrown/.test(way));
  const way = pick(made.length > 0 && random() < 0.7 ? made : ways);
  const code = `${call}
    ${TYPE_TESTS.map((test) => `console.log(${test} ? 'yes' : 'no');`).join('\n')}
    await new Promise((resolve) => setTimeout(resolve));
    ${way ? `console.log(${way}.open());` : ''}`;
  return {
    format: 'es',
    files: { 'main.js': code },
    pieces: new Set([start.replace(/^.*?(\w+)(\.call\(receiver, |\()$/, '$1')]),
  };
}

export const builtInCalls = fc.noShrink(fc.nat()).map(builtInProgram).filter(Boolean);
