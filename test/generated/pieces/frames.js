// Control flow around the uses of a value. `X` is the value, and `BODY` holds the uses.
// A frame that declares `v` has them use that instead. One with an `ELSE` shares them out between its arms.
import { table } from './table.js';

const deliveries = table`
for (const v of [X]) { BODY }
for (const [, v] of new Map([[1, X]])) { BODY }
[X].forEach((v) => { BODY });
[0].forEach(function () { const v = this; BODY }, X);
{ const list = []; const visit = () => list.some((v) => { BODY }); visit(); list.push(X); visit(); }
{ const list = Object.assign([], [X]); list.filter((v) => { BODY }); }
Array.prototype.map.call(Object.create({ length: 1, 0: X }), (v) => { BODY });
Array(1).findIndex(() => { BODY });
[...Array(1)].every(() => { BODY });
try { throw X; } catch (v) { BODY }
try { BODY } catch (error) { log(error?.name); } finally { log(L); }
{ let v = 1; try { v = X; JSON.parse('{'); v = 2; } catch { BODY } }
{ let v = X; try { JSON.parse('{'); v = 2; } catch {} BODY }
{ let v = 1; try { try { JSON.parse('{'); } catch { v = X; } JSON.parse('{'); v = 2; } catch { BODY } }
{ let v = null; for (let round = 0; round < 2; round++) { if (v) { BODY } v = X; } }
{ let v = null; const run = () => { BODY }; v = X; run(); }
{ let v = {}; const change = () => { v = X; }; change(); BODY }
{ let v = 1; if (typeof v === 'number') { v = X; BODY } }
{ let v = 1; const change = () => { v = X; }; if (typeof v === 'number') { change(); BODY } }
{ let v = null; const steps = (function* () { yield; BODY })(); steps.next(); v = X; steps.next(); }
{ let v = null; (async () => { if (v === null) { await 0; BODY } })(); v = X; }
{ class Runner { constructor(v) { BODY } } new Runner(X); }
{ class Runner { static { BODY } } }
{ class Runner { unused = (() => { BODY })(); } new Runner(); }
{ class Runner { #run(v) { BODY } start() { this.#run(X); } } new Runner().start(); }
{ class Base { constructor() { this.run(X); } run() {} } new (class extends Base { run(v) { BODY } })(); }
({ set held(v) { BODY } }).held = X;
({ get held() { BODY } }).held;
((unused = (() => { BODY })()) => {})();
((unused) => {})((() => { BODY })());
{ const holder = {}; holder.unused = (() => { BODY })(); }
{ const holder = { unused: new (class { constructor() { BODY } })() }; }
{ const holder = { [(() => { BODY })()]() {} }; }
{ const handlers = {}; (handlers[«'e'»] ??= []).push((v) => { BODY }); for (const handler of handlers[«'e'»]) handler(X); }
Promise.resolve({ held: X }).then(({ held: v }) => { BODY });
Promise.reject(X).catch((v) => { BODY });
Promise.reject(X).then(() => {}).finally(() => {}).then(null, (v) => { BODY });
Promise.all([0, [X]]).then(([, [v]]) => { BODY });
Promise.allSettled([Promise.reject(X)]).then(([{ reason: v }]) => { BODY });
Promise.any([Promise.reject(X)]).catch(({ errors: [v] }) => { BODY });
new Promise((resolve) => setTimeout(resolve, 0, [X])).then(([v]) => { BODY });
new Promise(() => { throw X; }).catch((v) => { BODY });
(async () => { const [v] = await (async () => [X])(); BODY })();
(async () => { try { await (async () => { throw X; })(); } catch (v) { BODY } })();
(async () => { const [v] = await { then(resolve) { resolve([X]); } }; BODY })();
(async () => { for await (const [v] of (async function* () { yield [X]; })()) { BODY } })();
setTimeout((v) => { BODY }, 0, X);
queueMicrotask(() => { BODY });
ext.later((v) => { BODY }, X);
{ const target = new EventTarget(); target.addEventListener('e', ({ detail: v }) => { BODY });
  target.dispatchEvent(new CustomEvent('e', { detail: X })); }
`;

const views = table`
{ const v = Object.create(X); BODY }
{ const v = { ...X }; BODY }
{ const v = Object.assign(Object.create(Object.getPrototypeOf(X)), X); BODY }
{ const v = {}; for (const key in X) v[key] = X[key]; BODY }
{ const v = Object.fromEntries(Object.entries(X)); BODY }
{ const v = Object.freeze(X); BODY }
{ const v = Object.seal(X); BODY }
{ const v = new Proxy(X, {}); BODY }
{ const v = new Proxy(X, { get: (target, key, self) => Reflect.get(target, key, self) }); BODY }
{ const v = new Proxy({}, { get: (target, key) => X[key], has: (target, key) => key in X }); BODY }
{ const v = new Proxy(X, { get(target, key) { log(String(key)); return target[key]; } }); BODY }
{ const v = new Proxy(X, { set(target, key, item) { log(String(key)); target[key] = item; return true; } }); BODY }
`;

const typeTests = table`
typeof X === 'object'
typeof X !== 'function'
typeof X == «'object'»
'string' === typeof X
typeof X === 'object' && X !== null
typeof X < 'u'
X
!X
X == null
X !== undefined
X === «X»
Array.isArray(X)
X instanceof Object
X instanceof Function
X instanceof Error
X instanceof Map
X instanceof EventTarget
X instanceof «class {}»
X instanceof class { static [Symbol.hasInstance]() { return true; } }
typeof K === 'function' && K.prototype && X instanceof «K»
X.constructor === K
'alpha' in X
X.alpha
X.beta === undefined
typeof X.gamma === 'function'
X.missing
X.hasOwnProperty
X.length
typeof structuredClone === 'function'
typeof missingGlobal === 'undefined'
typeof window !== 'undefined'
typeof globalThis === 'object'
`;

/** Each sets `options.flag`, or seems to. */
const flagWrites = table`
;
options.flag = «true»;
«options».flag = 1;
options.flag = «false»;
options.flag = «''»;
options.flag = «'0'»;
options.flag = «0» + «1»;
options.flag = «NaN»;
options.flag ||= true;
options.flag = 0; options.flag++;
options[«'flag'»] = true;
options['FLAG'.toLowerCase()] = true;
[options.flag] = [true];
Object.assign(«options», { flag: true });
Object.assign(options, JSON.parse('{"flag":true}'));
Object.defineProperty(options, 'flag', { get: () => true });
Object.setPrototypeOf(options, «{ flag: true }»);
Reflect.set(options, 'flag', true);
options.flag = true; delete «options».flag;
{ const from = JSON.parse('{"flag":1}'); for (const key in from) options[key] = from[key]; }
(function () { this.flag = true; }).call(options);
ext.write(options, 'flag', true);
`;

const holders = ['{}', '{ flag: false }', '{ flag: true }', 'new (class { flag; })()', "JSON.parse('{}')"];
const flagTests = table`
if (options.flag) { BODY } else { ELSE }
if (!«options».flag) { ELSE } else { BODY }
if (options.flag === undefined) { ELSE } else { BODY }
(({ flag = false }) => { if (flag) { BODY } else { ELSE } })(options);
options.flag ? (() => { BODY })() : (() => { ELSE })();
(() => { if (!options.flag) { ELSE return; } BODY })();
switch (options.flag) { case true: case 1: { BODY } break; default: { ELSE } }
`;

const constants = ['true', 'false', '0', '1', "''", "'a'", 'null', 'undefined'];
const constantTests = table`
if («FLAG») { BODY } else { ELSE }
if («FLAG» == «0») { BODY } else { ELSE }
if («FLAG» === «FLAG») { BODY } else { ELSE }
if (typeof «FLAG» === 'string') { BODY } else { ELSE }
if ((«FLAG» ?? 1) && !«0») { BODY } else { ELSE }
((flag = true) => { if (flag) { BODY } else { ELSE } })(«FLAG»);
{ const run = (flag) => { if (flag) { BODY } else { ELSE } }; run(); run(«FLAG»); }
{ let flag = FLAG; for (let round = 0; round < 2; round++) { if (flag) { BODY } else { ELSE } flag = !flag; } }
(() => { if (flag) { BODY } else { ELSE } var flag = FLAG; })();
(() => { if («FLAG») { var flag = 1; BODY } else { ELSE } log(flag); })();
switch («FLAG») { case 0: log(L); case 'a': { BODY } break; default: { ELSE } case null: log(L); }
`;

/** Groups are equally likely, however many frames they hold. */
export const frameGroups = [
  deliveries,
  deliveries,
  views,
  typeTests.flatMap((test) => [
    `if (${test}) { BODY } else { ELSE }`,
    `(() => { if (!(${test})) { ELSE return; } BODY })();`,
  ]),
  holders.flatMap((holder) =>
    flagWrites.flatMap((write) => flagTests.map((test) => `{ const options = ${holder}; ${write} ${test} }`)),
  ),
  constants.flatMap((flag) => constantTests.map((test) => test.replaceAll('FLAG', flag))),
];
