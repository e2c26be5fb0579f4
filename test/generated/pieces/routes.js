// Ways to hand a value on unchanged. They carry objects, classes, functions, keys and flags alike.
import { table } from './table.js';

/** Each evaluates `X` once. */
const expressions = table`
(0, X)
(null ?? X)
(0 || X)
(1 && X)
(Date.now() > 0 ? X : null)
(typeof window === 'number' ? null : X)
((value) => { const type = typeof value; return type === 'string' ? value : type !== 'object' ? [value][0] : value; })(X)
((value) => { let type = typeof L; const other = value; value = L; if (type === 'string') value = other; type = typeof value; return value; })(X)
((value) => { const isText = typeof value === 'string'; return isText ? value : [value][0]; })(X)
((value) => { const [A, B] = [0, 1].map(() => class {}); return new A() instanceof B ? null : value; })(X)
Promise.resolve(Object.assign(Promise.resolve(), { held: X })).held
Object.freeze(new Proxy({ held: X }, {})).held
[X][0]
[0, X][1]
[0, X][2 - 1]
[...[0], X][1]
[, X][1]
[[X]][0][0]
[...[X]][0]
[X].pop()
[X].shift()
[X].at(-1)
[0, X].slice(1)[0]
[0, X].reverse()[0]
[0, X].toReversed()[0]
[0, X].splice(1, 1)[0]
[0, X].copyWithin(0, 1)[0]
[0].with(0, X)[0]
[0].toSpliced(0, 0, X)[0]
[0].fill(X)[0]
[].concat([X])[0]
[[X]].flat()[0]
[X].flatMap((item) => [item])[0]
[X].map((item) => item)[0]
[X].map((item, index, all) => all[index])[0]
[0].map(function () { return this.held; }, { held: X })[0]
[X].filter(() => true)[0]
[X].find(() => true)
[X].findLast(() => true)
[X].reduce((first) => first)
[0].reduce((sum) => sum, X)
[X].reduceRight((sum, item) => item, 0)
[0, X].sort(() => -1)[0]
[X].toSorted(() => 0)[0]
[X].values().next().value
[X].entries().next().value[1]
[X][Symbol.iterator]().next().value
Array.of(X)[0]
new Array(0, X)[1]
Array.from([X])[0]
Array.from({ length: 1, 0: X })[0]
Array.from(new Set([X]), (item) => ({ item }))[0].item
Array.prototype.slice.call({ length: 1, 0: X })[0]
Array.prototype.concat.apply([], [[X]])[0]
[...new Set([X])][0]
new Set().add(X).keys().next().value
new Map([['k', X]]).get('k')
new Map().set(1, X).get(1)
[...new Map([[X, 1]]).keys()][0]
[...new Map(new Map([[1, X]]))][0][1]
new Map(Object.entries({ held: X })).get('held')
new WeakMap([[Math, X]]).get(Math)
new WeakRef({ held: X }).deref().held
({ held: X }).held
({ held: X })?.['held']
({ held: 0, held: X }).held
({ ['he' + 'ld']: X }).held
({ held: X })[JSON.parse('"held"')]
({ [JSON.parse('"held"')]: X }).held
({ [Symbol.for('held')]: X })[Symbol.for('held')]
({ 1: X })['1']
({ '-1': X })[0 - 1]
({ true: X })[1 < 2]
({ undefined: X })[[][0]]
({ held: 0, ...{ held: X } }).held
({ ...[X] })[0]
({ __proto__: { held: X } }).held
({ held: X, get other() { return this.held; } }).other
({ held: X }).valueOf().held
Object({ held: X }).held
Object.create({ held: X }).held
Object.create(null, { held: { value: X } }).held
Object.getPrototypeOf(Object.create({ held: X })).held
Object.setPrototypeOf({}, { held: X }).held
Object.assign({ held: 0 }, null, { held: X }).held
Object.assign([], [X])[0]
Object.assign(() => {}, { held: X }).held
Object.freeze({ held: X }).held
Object.values({ held: X })[0]
Object.entries({ held: X })[0][1]
Object.fromEntries([['held', X]]).held
Object.fromEntries(new Map([['held', X]])).held
Object.defineProperty({}, 'held', { value: X }).held
Object.defineProperties({}, Object.getOwnPropertyDescriptors({ held: X })).held
Object.getOwnPropertyDescriptor({ held: X }, 'held').value
Reflect.get({ held: X }, 'held')
Reflect.get({ get held() { return this.other; } }, 'held', { other: X })
Reflect.apply((item) => item, null, [X])
Reflect.construct(function (item) { this.held = item; }, [X]).held
new Proxy({ held: X }, {}).held
new Proxy({ held: X }, { get: (target, key) => target[key] }).held
new Proxy({ held: X }, { get: Reflect.get }).held
new Proxy({}, { held: X, get() { return this.held; } }).any
new Proxy(() => {}, { apply: (target, self, list) => list[0] })(X)
Proxy.revocable({ held: X }, {}).proxy.held
new Error('own', { cause: X }).cause
new AggregateError([X]).errors[0]
((first, second) => second)(0, X)
((first, second) => second)(...[0, X])
((first, second) => second)(...[], 0, X)
((...all) => all[1])(0, X)
((first, second = first) => second)(X)
(({ held }) => held)({ held: X })
(({ other, ...rest }) => rest.held)({ other: 0, held: X })
(([, ...rest]) => rest[0])([0, X])
((item) => () => item)(X)()
((item) => item).call(null, X)
((item) => item).apply(null, [X])
((item) => item).apply(null, { length: 1, 0: X })
((item) => item).bind(null, X)()
((first, second) => second).bind(null, 0)(X)
Function.prototype.call.call((item) => item, null, X)
Function.prototype.call.bind(Array.prototype.pop)([X])
(function () { return arguments[1]; })(0, X)
(function (unused) { return [...arguments][0]; })(X)
(function () { return this.held; }).bind({ held: X })()
(function again(item, count) { return count ? again(item, count - 1) : item; })(X, 2)
(function* (item) { yield item; })(X).next().value
(function* (item) { return item; })(X).next().value
(function* (item) { yield* [item]; })(X).next().value
(function* () {})().return(X).value
((strings, item) => item)\`a\${X}b\`
new (class { constructor(item) { this.held = item; } })(X).held
new (class extends Array {})(0, X)[1]
new (class extends Map { first() { return super.get(1); } })([[1, X]]).first()
Object.assign(new EventTarget(), { held: X }).held
new CustomEvent('e', { detail: { held: X } }).detail.held
AbortSignal.abort({ held: X }).reason.held
ext.same(X)
ext.read({ held: X }, 'held')
`;

/** The bodies of functions of `x`. */
const bodies = table`
let y = 0; y = x; return y;
let y; y ??= x; return y;
let y = 0; y ||= x; return y;
let y = 1; return (y &&= x);
let y = 0, z = 0; for (let i = 0; i < 2; i++) { z = y; y = x; } return z;
let y = 0, z = x; [y, z] = [z, y]; return y;
let y = 0; const set = () => { y = x; }; set(); return y;
let y = 0; const get = () => y; y = x; return get();
let y = x; const z = y; y = 0; return z;
let y = x; return [y, (y = 0)][0];
let y = x; if (Date.now() < 0) y = 0; return y;
let y = 0; try { y = x; null.held; y = 0; } catch { return y; }
let y = 0; try { try { throw 0; } finally { y = x; } } catch {} return y;
let y = 0; out: { y = x; if (Date.now()) break out; y = 0; } return y;
let y = 0; for (let i = 0; i < 2; i++) { if (i) return y; y = x; if (!i) continue; y = 0; }
let y = 0; switch (1) { case 1: y = x; case 2: return y; default: return 0; }
let y = 0; do { y = x; } while (false); return y;
let y; for (y of [x]); return y;
let y; ({ held: y } = { held: x }); return y;
var y = x; var y; return y;
y = x; return y; var y;
return inner(); function inner() { return x; }
const { held = x } = {}; return held;
const [held = x] = []; return held;
const [, held] = [0, x]; return held;
return ((first, second) => second).bind(null, ...[0])(x);
return Reflect.construct(...[class { constructor(held) { this.held = held; } take() { return this.held; } }, [x]]).take();
const list = [0, x]; list.shift(); const [held] = list; return held;
const [held] = [0, x].reverse(); return held;
const list = [0]; list[list.length] = x; const [, held] = list; return held;
const [, ...[held]] = [0, x]; return held;
const [held] = { 0: x, length: 1, [Symbol.iterator]: [].values }; return held;
const list = [0]; list[Symbol.iterator] = function* () { yield x; }; const [held] = list; return held;
return ((...all) => all[7])(...Object.setPrototypeOf(Array(8), [0, 0, 0, 0, 0, 0, 0, x]));
return ((...all) => all[9])(...[0, 0, 0, 0, 0, 0, 0, 0, 0, x]);
const { ['he' + 'ld']: [held] } = { held: [x] }; return held;
try { return 0; } finally { return x; }
try { throw x; } catch (caught) { return caught; }
try { [0].forEach(() => { throw { x }; }); } catch ({ x: caught }) { return caught; }
try { ({ get held() { throw x; } }).held; } catch (caught) { return caught; }
try { '' + { toString() { throw x; } }; } catch (caught) { return caught; }
try { [...(function* () { throw x; })()]; } catch (caught) { return caught; }
try { new (class { held = (() => { throw x; })(); })(); } catch (caught) { return caught; }
try { JSON.stringify({ toJSON() { throw x; } }); } catch (caught) { return caught; }
try { ext.fail(x); } catch (caught) { return caught; }
const steps = (function* () { return yield; })(); steps.next(); return steps.next(x).value;
const steps = (function* () { try { yield; } catch (caught) { yield caught; } })(); steps.next(); return steps.throw(x).value;
const steps = (function* () { yield yield* (function* () { return x; })(); })(); return steps.next().value;
const [y] = { [Symbol.iterator]: () => ({ next: () => ({ value: x, done: false }) }) }; return y;
const list = []; list.push(x); return list[0];
const list = [0]; list.unshift(x); return list[0];
const list = [0, x]; list.shift(); return list[0];
const list = [0, x]; list.reverse(); return list[0];
const list = [0]; list.splice(0, 0, x); return list[0];
const list = []; list[list.length] = x; return list[0];
const list = []; list.push.apply(list, [x]); return list[0];
const list = { length: 0 }; [].push.call(list, x); return list[0];
const list = [x]; for (const index in list) return list[index];
let y; new Map([[1, x]]).forEach((item) => { y = item; }); return y;
let y; new Set([x]).forEach((item, again) => { y = again; }); return y;
let y; [x, x].sort((first) => { y = first; return 0; }); return y;
let y; JSON.stringify({ x }, (key, item) => { y = item.x; }); return y;
let y; 'a'.replace('a', () => { y = x; return ''; }); return y;
return JSON.parse('[1]', (key, item) => (key ? { x } : item))[0].x;
const box = JSON.parse('{"inner":{}}'); box.inner.held = x; return box.inner.held;
const box = {}; const alias = box; alias.held = x; return box.held;
const box = {}; box.held ??= x; return box.held;
const box = {}; [box.held] = [x]; return box.held;
const box = {}; for (box.held of [x]); return box.held;
const box = {}; box['HELD'.toLowerCase()] = x; return box.held;
const box = {}; Reflect.set(box, 'held', x); return box.held;
const box = {}; box.__proto__ = { held: x }; return box.held;
const box = {}; box.__defineGetter__('held', () => x); return box.held;
const box = {}; new Proxy(box, {}).held = x; return box.held;
const box = { __proto__: { held: x }, held: 0 }; delete box.held; return box.held;
const box = { __proto__: { held: x }, read() { return super.held; } }; return box.read();
const box = { set held(item) { this.other = item; } }; box.held = x; return box.other;
const box = Object.create({ held: x }); const y = box.held; box.held = 0; return y;
let y; Object.assign({ set held(item) { y = item; } }, { held: x }); return y;
let y; new Proxy({}, { set(target, key, item) { y = item; return true; } }).any = x; return y;
let y; x instanceof { [Symbol.hasInstance](item) { y = item; } }; return y;
const from = { held: x, other: 0 }, to = {}; for (const key in from) to[key] = from[key]; return to.held;
const from = { held: x }, to = {}; for (const key in from) to[key + 's'] = from[key]; return to.helds;
const from = { held: x }, to = {}; for (let key in from) { const item = from[key]; key = 'other'; to[key] = item; } return to.other;
const from = { held: x }, to = {}; Object.keys(from).forEach((key) => { to[key] = from[key]; }); return to.held;
const from = { held: x }, to = {}; for (const [key, item] of Object.entries(from)) to[key] = item; return to.held;
const from = { a: x, b: 0 }, to = {}; let last = 'a'; for (const key in from) { to[key] = from[last]; last = 'a'; } return to.b;
const key = Symbol(); return { [key]: x }[key];
const key = Symbol(), box = { [key]: x }; return box[Object.getOwnPropertySymbols(box)[0]];
class Box { #held; constructor(item) { this.#held = item; } get held() { return this.#held; } } return new Box(x).held;
class Box { static #held = x; static #read() { return this.#held; } static read() { return Box.#read(); } } return Box.read();
class Box { held = x; } return new (class extends Box {})().held;
class Box { constructor(item) { this.held = item; } } return new (class extends Box {})(x).held;
class Box { constructor() { return { held: x }; } } return new (class extends Box {})().held;
class Box { static { this.held = x; } } return class extends Box {}.held;
class Box { constructor() { this.held = new.target.held; } } return new (class extends Box { static held = x; })().held;
function Box() {} Box.prototype.held = x; return new Box().held;
function Box() {} Box.held = x; return new Box().constructor.held;
function Box(item) { if (!(this instanceof Box)) return new Box(item); this.held = item; } return new Box(x).held;
const target = new EventTarget(); let y; target.held = x;
  target.addEventListener('e', (event) => { y = event.target.held; }); target.dispatchEvent(new Event('e')); return y;
globalThis.parked = x; return parked;
const box = {}; ext.write(box, 'held', x); return box.held;
return ext.call({ give: () => x }, 'give');
return eval('x');
return new Function('item', 'return item')(x);
var pass = function (item) { pass = (held) => held; return pass(item); }; pass(0); return pass(x);
const assign = Object.assign.bind(); assign({}, { held: 0 }); return assign({}, { held: x }).held;
const holder = {}; holder.__defineGetter__('held', () => x); return Object.create(holder).__lookupGetter__('held')();
`;

/** Top-level code that declares `pass_`. */
const modules = table`
let held_; function put_(x) { held_ = x; } function pass_(x) { put_(x); return held_; }
const stack_ = []; function pass_(x) { stack_.push(x); return stack_.pop(); }
const store_ = new Map(); const pass_ = (x) => store_.set('k', x).get('k');
const store_ = {}; let count_ = 0; function pass_(x) { store_['k' + ++count_] = x; return store_['k' + count_]; }
class Box_ { constructor(x) { this.held = x; } open() { return this.held; } spare() { return L; } } const pass_ = (x) => new Box_(x).open();
const call_ = (action, list) => action(...list); const pass_ = (x) => call_((item) => item, [x]);
function define_(box, key, x) { return key in box ? Object.defineProperty(box, key, { value: x }) : (box[key] = x), box; }
  const pass_ = (x) => define_({}, 'held', x).held;
function pick_(x, options = {}) { return options.wrap ? [x] : x; } const pass_ = (x) => pick_(x, { wrap: true })[0];
var pass_ = function (x) { pass_ = (item) => item; return pass_(x); };
Array.prototype.last_ = function () { return this[this.length - 1]; }; const pass_ = (x) => [x].last_();
Object.defineProperty(Object.prototype, 'own_', { get() { return this.held; } }); const pass_ = (x) => ({ held: x }).own_;
String.prototype.with_ = function (x) { return x; }; const pass_ = (x) => 'a'.with_(x);
`;

/** Files the value among many other objects. */
const AMONG_MANY = `const many_ = [${Array(40).fill('{}').join()}]; function pass_(x) { many_.push(x); return many_.pop(); }`;

export const routes = [
  ...expressions.map((text) => ({ text, form: 'expression' })),
  ...bodies.map((text) => ({ text, form: 'body' })),
  ...[...modules, ...Array(6).fill(AMONG_MANY)].map((text) => ({ text, form: 'module' })),
];

/** Ways to compute the string `'M'`. */
export const keys = table`
'M'
«'M'»
«'M'»
\`M\`
'HEAD' + 'TAIL'
«'HEAD'» + «'TAIL'»
\`HEAD\${«'TAIL'»}\`
\`\${JSON.parse('"HEAD"')}TAIL\`
'HEAD' + JSON.parse('"TAIL"')
'HEAD'.concat('TAIL')
['HEAD', 'TAIL'].join('')
((key) => (key += 'TAIL'))('HEAD')
«JSON.parse('"M"')»
'M other'.split(' ')[0]
'UPPER'.toLowerCase()
'_M'.slice(1)
/\w+/.exec(' M ')[0]
String('M')
['M']
Object.keys(«{ M: 0 }»)[0]
(() => { for (const key in «{ M: 0 }») return key; })()
«{ toString() { return 'M'; } }»
Symbol('M').description
new Error('M').message
ext.same('M')
`;
