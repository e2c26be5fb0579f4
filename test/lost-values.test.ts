// Short programs at the seams of the analysis, each run with the settings of the generated programs and in their realm.
// `lose(x)` gives back x from among other objects, so that an opaque package stops following it. `ext` is an external module.
import { afterAll, describe, expect, test } from 'vitest';
import { defaultLimits } from '../src/policy/limits.ts';
import { shake } from '../src/shake.ts';
import { compare, variantsFor } from './generated/compare.js';
import { table } from './generated/pieces/table.js';
import { Runner } from './generated/runner.js';

const PRELUDE = `class Gift { open() { return 'opened'; } }
function lose(x) { return [{}, x, []][JSON.parse('1')]; }
function patch(object, key, value) { object[key] = value; }
patch({}, 'other', 1);`;

const runner = new Runner();
afterAll(() => runner.close());

function testEach(title, format, programs) {
  const external = format === 'es' ? "import * as ext from 'external';" : "const ext = require('external');";
  describe(title, () => {
    test.each(programs)('%s', async (code) => {
      const files = { 'main.js': `${external}\n${PRELUDE}\n${code.replace(/\blog\(/g, 'console.log(')}` };
      const { expected, isSkipped, fault } = await compare(
        { shake, defaultLimits },
        runner,
        { format, files },
        variantsFor(code.length),
      );
      expect(
        !isSkipped && expected.length > 1 && !expected.join().includes('uncaught'),
        `it must print and end, but gives ${expected}`,
      ).toBe(true);
      expect(fault && `${fault.variant.name}: ${fault.detail}\n${fault.files?.['main.js']}`).toBeUndefined();
    });
  });
}

testEach(
  'an exception finds its handler',
  'es',
  table`
try { JSON.parse('1', () => { throw new Gift(); }); } catch (e) { log(e.open()); }
try { [2,1].sort(() => { throw new Gift(); }); } catch (e) { log(e.open()); }
try { 'a'.replace(/a/, () => { throw new Gift(); }); } catch (e) { log(e.open()); }
try { JSON.stringify({ toJSON() { throw new Gift(); } }); } catch (e) { log(e.open()); }
try { Array.from({ length: 1 }, () => { throw new Gift(); }); } catch (e) { log(e.open()); }
try { new Map([[1,2]]).forEach(() => { throw new Gift(); }); } catch (e) { log(e.open()); }
try { class A { static { throw new Gift(); } } } catch (e) { log(e.open()); }
const f = () => { throw new Gift(); }; try { class A { static x = f(); } } catch (e) { log(e.open()); }
const f = () => { throw new Gift(); }; class A { x = f(); } class B extends A {} try { new B(); } catch (e) { log(e.open()); }
const f = () => { throw new Gift(); }; function g(a = f()) {} try { g(); } catch (e) { log(e.open()); }
const f = () => { throw new Gift(); }; function* g(a = f()) {} try { g(); } catch (e) { log(e.open()); }
const f = () => { throw new Gift(); }; async function g(a = f()) {} g().catch((e) => log(e.open()));
const f = () => { throw new Gift(); }; try { f.bind(null)(); } catch (e) { log(e.open()); }
const f = () => { throw new Gift(); }; try { Reflect.apply(f.call, f, []); } catch (e) { log(e.open()); }
function F() { throw new Gift(); } try { Reflect.construct(F, []); } catch (e) { log(e.open()); }
function F() { throw new Gift(); } try { new (F.bind(null))(); } catch (e) { log(e.open()); }
const f = () => { throw new Gift(); }; try { f\`a\`; } catch (e) { log(e.open()); }
const f = () => { throw new Gift(); }; try { new Proxy(f, {})(); } catch (e) { log(e.open()); }
function* g() { try { yield 1; } catch (e) { log(e.open()); } } const i = g(); i.next(); i.throw(new Gift());
function* g() {} try { g().throw(new Gift()); } catch (e) { log(e.open()); }
async function* g() {} g().throw(new Gift()).catch((e) => log(e.open()));
function* g() { yield 1; } log(g().return(new Gift()).value.open());
async function g() { try { await Promise.reject(new Gift()); } finally { log(1); } } g().catch((e) => log(e.open()));
async function g() { return Promise.reject(new Gift()); } g().then(null, (e) => log(e.open()));
Promise.any([Promise.reject(new Gift())]).catch((e) => log(e.errors[0].open()));
Promise.allSettled([Promise.reject(new Gift())]).then((e) => log(e[0].reason.open()));
Promise.all({ [Symbol.iterator]() { throw new Gift(); } }).catch((e) => log(e.open()));
Promise.resolve({ get then() { throw new Gift(); } }).catch((e) => log(e.open()));
Promise.resolve({ then(a, b) { b(new Gift()); } }).catch((e) => log(e.open()));
Promise.resolve().finally(() => Promise.reject(new Gift())).catch((e) => log(e.open()));
new Promise(() => { throw new Gift(); }).then(() => {}).finally(() => {}).catch((e) => log(e.open()));
try { for await (const x of [Promise.reject(new Gift())]); } catch (e) { log(e.open()); }
function f() { try { throw 1; } catch { throw new Gift(); } finally { log(1); } } try { f(); } catch (e) { log(e.open()); }
function f() { try { throw { a: 1 }; } catch ({ b = (() => { throw new Gift(); })() }) {} } try { f(); } catch (e) { log(e.open()); }
function f() { for (const x of { [Symbol.iterator]: () => ({ next: () => ({}), return() { throw new Gift(); } }) }) break; } try { f(); } catch (e) { log(e.open()); }
try { ({}) instanceof { [Symbol.hasInstance]() { throw new Gift(); } }; } catch (e) { log(e.open()); }
class A { get #x() { throw new Gift(); } f() { this.#x; } } try { new A().f(); } catch (e) { log(e.open()); }
const e = new Error('a', { cause: new Gift() }); log(lose(e).cause.open());
try { throw new AggregateError([new Gift()]); } catch (e) { log(e.errors[0].open()); }
const f = lose(() => { throw new Gift(); }); try { f(); } catch (e) { log(e.open()); }
`,
);

testEach(
  'an object that is lost keeps what is used of it',
  'es',
  table`
class A { m() { return 'm'; } } class B extends lose(A) { m() { return super.m(); } } log(new B().m());
class A { constructor() { log(this.hook()); } } class B extends lose(A) { hook() { return 'h'; } } new B();
class A { constructor() { log(new.target.hook()); } } ext.same(A); class B extends A { static hook() { return 'h'; } } new B();
class A { m() { return this.n(); } } ext.same(A); class B extends A { n() { return 'n'; } } log(new B().m());
class A { set x(v) { log(v.open()); } } ext.same(A.prototype); class B extends A {} new B().x = new Gift();
class A { get x() { return this.y(); } } ext.same(A.prototype); class B extends A { y() { return 'y'; } } log(new B().x);
const p = lose({ a: 1 }); const c = Object.create(p); c.b = 2; for (const k in c) log(k);
const p = {}; const c = Object.create(p); c.g = new Gift(); lose(p).run = function () { return this.g.open(); }; log(c.run());
const p = {}; const c = Object.create(p); Object.defineProperty(lose(p), 'x', { set(v) { log(v.open()); } }); c.x = new Gift();
const p = { x: 1 }; const c = Object.create(p); Object.freeze(lose(p)); try { c.x = 2; log('set'); } catch { log('refused'); }
const p = {}; class A { constructor() { this.ready = true; } } Object.defineProperty(lose(A.prototype), 'ready', { set() {}, get() { return false; } }); log(new A().ready ? 'y' : 'n');
class A {} const a = new A(); Object.setPrototypeOf(lose(a), null); log(a instanceof A ? 'y' : 'n');
class A {} class B {} const b = new B(); Object.setPrototypeOf(lose(B.prototype), A.prototype); log(b instanceof A ? 'y' : 'n');
function A() {} const a = new A(); lose(A).prototype = {}; log(a instanceof A ? 'y' : 'n');
class A {} Object.defineProperty(lose(A), Symbol.hasInstance, { value: (x) => x.open() }); log(new Gift() instanceof A);
const f = function () { return 1; }; lose(f).call = (g) => g.open(); log(f.call(new Gift()));
const f = function () { return 1; }; lose(f).bind = (g) => g.open(); log(f.bind(new Gift()));
const f = function (a, b) { return 1; }; log(lose(f).length);
function f(a, b) { return 1; } log(lose(f.bind(null, new Gift())).length);
const a = [1]; lose(a).push(new Gift()); log(a[1].open());
const a = [1]; lose(a).length = 0; log(a[0] === undefined ? 'gone' : 'there');
const a = [new Gift()]; log([].concat(lose(a))[0].open());
const a = []; a.push.call(lose(a), new Gift()); log(a.pop().open());
const a = [[new Gift()]]; log([lose(a)].flat(2)[0].open());
const m = new Map(); Map.prototype.set.call(lose(m), 1, new Gift()); log(m.get(1).open());
const m = new Map([[1, new Gift()]]); log(new Map(lose(m)).get(1).open());
const m = new WeakMap(), k = {}; m.set(lose(k), new Gift()); log(m.get(k).open());
class A { #g = new Gift(); static peek(a) { return a.#g; } } log(A.peek(lose(new A())).open());
class A { #g; static has(a) { return #g in a; } } log(A.has(lose(new A())) ? 'y' : 'n', A.has(lose({})) ? 'y' : 'n');
class A { #g = 1; static put(a) { a.#g = 2; } } try { A.put(lose({})); log('ok'); } catch { log('refused'); }
class A { constructor() { return lose({}); } } class B extends A { g = new Gift(); } log(new B().g.open());
function* g() { log((yield).open()); } const i = lose(g()); i.next(); i.next(new Gift());
function* g() { log((yield).open()); } const i = g(); i.next(); lose(i).next(new Gift());
let done; const p = new Promise((r) => { done = r; }); lose(done)(new Gift()); p.then((g) => log(g.open()));
let done; const p = lose(new Promise((r) => { done = r; })); p.then((g) => log(g.open())); done(new Gift());
const { proxy, revoke } = Proxy.revocable({}, {}); lose(revoke)(); try { proxy.x; log('ok'); } catch { log('revoked'); }
const h = {}; const p = new Proxy({}, h); lose(h).set = (t, k, v) => (log(v.open()), true); p.x = new Gift();
const t = {}; const p = new Proxy(lose(t), {}); p.g = new Gift(); log(t.g.open());
const t = { f: 0 }; const p = lose(new Proxy(t, {})); p.f = 1; log(t.f ? 'y' : 'n');
const d = { get() { return new Gift(); } }; const o = Object.defineProperty({}, 'g', lose(d)); log(o.g.open());
const d = { set(g) { log(g.open(), this.n()); } }; const o = Object.defineProperties({ n() { return 1; } }, lose({ g: d })); o.g = new Gift();
const o = Object.create(null, lose({ g: { get() { return this.n(); } } })); o.n = () => 1; log(o.g);
const o = Object.fromEntries(lose([['g', new Gift()]])); log(o.g.open());
const o = Object.assign({ set g(g) { log(g.open()); } }, lose({ g: new Gift() }));
const o = { f: false, ...lose({ f: true }) }; log(o.f ? 'y' : 'n');
const o = { ...lose({ run() { return this.n(); } }), n() { return 1; } }; log(o.run());
const o = { ...lose({ toString() { return this.n(); } }), n() { return 'n'; } }; log(\`\${o}\`);
const o = { ...lose({ then(r) { r(this.n()); } }), n() { return 'n'; } }; log(await o);
const o = { ...lose({ *[Symbol.iterator]() { yield this.n(); } }), n() { return 'n'; } }; log(...o);
const o = { ...lose({ toJSON() { return this.n(); } }), n() { return 'n'; } }; log(JSON.stringify(o));
log('a'.replace(lose({ [Symbol.replace]: (s, g) => g.open() }), new Gift()));
log(JSON.stringify(new Gift(), lose((k, v) => v.open?.() ?? v)));
log([new Gift()].map(lose((g) => g.open()))[0], [1].map(lose(function () { return this.open(); }), new Gift())[0]);
class L extends Array { first() { return this[0].open(); } } log(Array.prototype.map.call(lose(L.of(1)), () => new Gift()).first());
class L { constructor() { this.n = () => this[0].open(); } } log(Array.of.call(lose(L), new Gift()).n());
function tag(s) { return s; } const f = () => tag\`a\`; log(lose(f()).raw[0], f() === f() ? 'same' : 'other');
const E = lose({}); (function (E) { E[E.A = 0] = 'A'; })(E); log(E[0]);
var E = ((e) => (e[e.A = 0] = 'A', e))(E || {}); lose(E).A = 5; log(E.A);
const o = { a: 1 }; delete lose(o).a; log('a' in o ? 'y' : 'n', o.a ? 'y' : 'n');
const o = { k: 'a' }; if (o.k === 'a') { lose(o).k = 'b'; log(o.k === 'b' ? 'y' : 'n'); }
const f = () => 1; f.on = false; lose(f).on = true; log(f.on ? 'y' : 'n');
const o = lose(() => 1); log(typeof o === 'function' ? 'f' : 'o', Array.isArray(lose(new Proxy([], {}))) ? 'a' : 'o');
class L extends Array {} log(Array.isArray(lose(new L())) ? 'a' : 'o');
class F extends Function {} log(typeof lose(new F()) === 'function' ? 'f' : 'o');
class L extends Array {} const l = new L(); ext.same(l); log(Array.isArray(l) ? 'a' : 'o');
class A extends ext.same(Array) {} log(Array.isArray(new A()) ? 'a' : 'o');
class A extends ext.same(Function) {} log(typeof new A() === 'function' ? 'f' : 'o');
const p = new Proxy(ext.same(() => 1), {}); log(typeof p === 'function' ? 'f' : 'o'); const q = new Proxy(ext.same([]), {}); log(Array.isArray(q) ? 'a' : 'o');
const p = new Proxy(() => 1, {}); ext.same(p); log(typeof p === 'function' ? 'f' : 'o', p());
const p = Reflect.construct(Array, [], class {}); ext.same(p); log(Array.isArray(p) ? 'a' : 'o');
log(Array.isArray(Array.prototype) ? 'a' : 'o', typeof Function.prototype === 'function' ? 'f' : 'o');
const n = Object(0); ext.same(n); log(n == 0 ? 'y' : 'n', n ? 'y' : 'n');
const o = { toString() { return this.n(); }, n() { return 'n'; } }; log('%s', o);
const a = Object.assign(() => 1, { g: new Gift() }); const b = ext.same(a); log(a === b ? 'same' : 'other', b.g.open());
switch (lose(Gift)) { case Gift: log('same'); break; default: log('other'); }
const o = {}; switch (lose(o)) { case o: log('same'); break; default: log('other'); }
`,
);

testEach(
  'a key that is lost still names its member',
  'es',
  table`
const s = Symbol(); class A { [s]() { return 1; } } log(new A()[ext.same(s)]());
const s = Symbol(); class A { [s]() { return 1; } } const [k] = Object.getOwnPropertySymbols(lose({ [s]: 1 })); log(new A()[k]());
class A { [Symbol.iterator]() { return 'it'; } } log(new A()[lose({ k: Symbol.iterator }).k]());
class A { static d() { return 'd'; } } log(new A()[lose({ k: 'constructor' }).k].d());
class A { static d() { return 'd'; } } const o = lose({}); o.k = 'constructor'; log(new A()[o.k].d());
class A { static d() { return 'd'; } } const o = lose({}); Object.defineProperty(o, 'constructor', { value: 1, enumerable: true }); log(new A()[Object.keys(o)[0]].d());
class A { static d() { return 'd'; } } const o = lose({}); Object.assign(o, { constructor: 1 }); log(new A()[Object.keys(o)[0]].d());
class A { static d() { return 'd'; } } const o = lose({ constructor: 1 }); log(new A()[Object.entries(o)[0][0]].d());
class A { static d() { return 'd'; } } const o = lose({ p: 'constructor.d' }); log(o.p.split('.').reduce((x, k) => x[k], new A())());
class A { static d() { return 'd'; } } const o = lose(new Set(['constructor'])); for (const k of o) log(new A()[k].d());
`,
);

testEach(
  'a built-in that is lost can be patched',
  'es',
  table`
lose({}).constructor.prototype.run = function () { return this.open(); }; log(new Gift().run());
lose([]).constructor.prototype.run = function () { return this[0].open(); }; log([new Gift()].run());
Object.getPrototypeOf(lose([])).push = function (g) { log(g.open()); }; [].push(new Gift());
lose({ p: Array.prototype }).p.includes = function (g) { return g.open(); }; log([].includes(new Gift()));
lose({ p: Math }).p.max = function (g) { return g.open(); }; log(Math.max(new Gift()));
lose({ p: JSON }).p.stringify = function (g) { return g.open(); }; log(JSON.stringify(new Gift()));
lose({ p: Object }).p.keys = function (g) { return g.open(); }; log(Object.keys(new Gift()));
lose({ p: globalThis }).p.parseFloat = function (g) { return g.open(); }; log(parseFloat(new Gift()));
lose({ p: globalThis }).p.Set = class { constructor(g) { log(g.open()); } }; new Set(new Gift());
globalThis.own = () => 1; lose({ p: globalThis }).p.own = (g) => g.open(); log(own(new Gift()));
Object.assign(lose({ p: Math }).p, { max(g) { return g.open(); } }); log(Math.max(new Gift()));
Object.defineProperty(lose({ p: Math }).p, 'max', { value(g) { return g.open(); } }); log(Math.max(new Gift()));
Reflect.set(lose({ p: Math }).p, 'max', (g) => g.open()); log(Math.max(new Gift()));
delete lose({ p: Math }).p.max; log(Math.max ? 'there' : 'gone');
delete lose({ p: Array.prototype }).p.at; log([].at ? 'there' : 'gone', typeof [].at === 'function' ? 1 : 2);
lose({ p: Array.prototype }).p.at = undefined; log([].at ? 'there' : 'gone');
lose([]).constructor.prototype[Symbol.iterator] = function* () { yield this[0].open(); }; for (const x of [new Gift()]) log(x);
lose(Promise.resolve()).constructor.prototype.catch = function (g) { log(g.open()); }; Promise.resolve().catch(new Gift());
lose({ s: 'a' }).s.constructor.prototype.trim = function (g) { return g.open(); }; log('a'.trim(new Gift()));
lose(() => {}).constructor.prototype.run = function () { return this.g.open(); }; const f = () => {}; f.g = new Gift(); log(f.run());
Object.getPrototypeOf(lose(() => {})).call = function (g) { return g.open(); }; log((() => {}).call(new Gift()));
String.prototype.give = function () { return new Gift(); }; log(lose({ s: 'a' }).s.give().open());
Object.prototype.give = function () { return new Gift(); }; log(lose({}).give().open());
Object.defineProperty(Array.prototype, 'put', { set(g) { log(g.open()); } }); lose([]).put = new Gift();
Map.prototype.give = function () { return new Gift(); }; log(lose(new Map()).give().open());
Error.prototype.give = function () { return new Gift(); }; try { null.x; } catch (e) { log(e.give().open()); }
const { call } = lose({ call: Function.prototype.call }); log(call.call((function () { return this.open(); }), new Gift()));
const { a } = lose({ a: Object.assign }); const t = {}; a(t, { g: new Gift() }); log(t.g.open());
const { F } = lose({ F: Function }); log(F('g', 'return g.open()')(new Gift()));
const P = Object.getPrototypeOf(lose([])); P.push = function (g) { log(g.open()); }; [].push(new Gift());
function install(p) { p.push = function (g) { log(g.open()); }; } install(lose({ p: Array }).p.prototype); [].push(new Gift());
function install(C) { C.prototype.set = function (g) { log(g.open()); }; } install(lose({ p: Map }).p); new Map().set(new Gift());
patch(Array.prototype, 'push', (g) => log(g.open())); [].push(new Gift());
patch(globalThis, 'parseInt', (g) => log(g.open())); parseInt(new Gift());
patch(Object.prototype, 'run', function () { log(this.open()); }); new Gift().run();
patch(Function.prototype, 'run', function () { log(this.g.open()); }); const f = () => {}; f.g = new Gift(); f.run();
patch(console, 'info', (g) => log(g.open())); console.info(new Gift());
patch(JSON, 'stringify', (g) => log(g.open())); JSON.stringify(new Gift());
patch(Date.prototype, 'plus', function (g) { log(g.open()); }); new Date().plus(new Gift());
patch(String.prototype, 'plus', function (g) { log(g.open()); }); 'a'.plus(new Gift());
patch(Promise.prototype, 'catch', function (g) { log(g.open()); }); Promise.resolve().catch(new Gift());
patch(Error.prototype, 'toJSON', function () { return this.g.open(); }); const e = new Error(); e.g = new Gift(); log(JSON.stringify(e));
patch(Array.prototype, 'toJSON', function () { return this[0].open(); }); log(JSON.stringify([new Gift()]));
patch(Number.prototype, Symbol.iterator, function* () { yield 1; }); for (const x of 5) log(x);
function extend(t, s) { for (const k in s) t[k] = s[k]; } extend({}, { a: 1 }); extend(Array.prototype, { first() { return this[0].open(); } }); log([new Gift()].first());
function extend(t, s) { for (const k in s) t[k] = s[k]; } extend({}, { a: 1 }); extend(globalThis, { helper(g) { return g.open(); } }); log(helper(new Gift()));
function extend(t, s) { for (const k in s) t[k] = s[k]; } extend({}, { a: 1 }); extend(Array.prototype, { first() {} }); for (const k in []) log(k);
const p = lose({ p: globalThis }).p; p.flag = true; log(typeof flag === 'undefined' ? 'no' : 'yes', globalThis.flag ? 1 : 2);
globalThis.flag = false; lose({ p: globalThis }).p.flag = true; log(flag ? 1 : 2);
globalThis.held = new Gift(); log(lose({ p: globalThis }).p.held.open());
Math.held = new Gift(); log(lose({ p: Math }).p.held.open());
Array.prototype.map.held = new Gift(); log(lose([]).map.held.open());
lose([]).map.held = new Gift(); log([].map.held.open());
`,
);

testEach(
  'a rejection or an event hands its value on',
  'es',
  table`
const o = { get x() { log('ran'); return 1; } }; log(JSON.stringify(o));
class E extends Error { get detail() { return new Gift(); } } const e = new E(); log(1, e); try { throw e; } catch (x) { log(x.detail.open()); }
Promise.reject(new Gift()).then(() => 1).catch((g) => log(g.open()));
const p = Promise.reject(new Gift()); setTimeout(() => 0); lose(p).catch((g) => log(g.open()));
const p = (async () => { throw new Gift(); })(); ext.same(p).catch((g) => log(g.open()));
const p = (async () => { throw new Gift(); })(); Promise.race([p]).catch((g) => log(g.open()));
const t = new EventTarget(); t.addEventListener('x', lose({ handleEvent(e) { log(e.detail.open()); } })); t.dispatchEvent(new CustomEvent('x', { detail: new Gift() }));
const t = new EventTarget(); t.addEventListener('x', (e) => log(e.detail.open())); lose(t).dispatchEvent(new CustomEvent('x', { detail: new Gift() }));
const t = new EventTarget(); t.g = new Gift(); t.addEventListener('x', function (e) { log(this.g.open(), e.target.g.open()); }); t.dispatchEvent(new Event('x'));
class T extends EventTarget { n() { return 1; } } const t = new T(); t.addEventListener('x', (e) => log(e.currentTarget.n())); t.dispatchEvent(new Event('x'));
try { AbortSignal.abort(new Gift()).throwIfAborted(); } catch (g) { log(g.open()); }
log(structuredClone({ k: 'open' }).k in new Gift() ? 'y' : 'n');
setTimeout((g) => log(g.open()), 0, new Gift()); queueMicrotask(lose(() => log(new Gift().open())));
`,
);

testEach(
  'contexts keep nothing apart that meets',
  'es',
  table`
const id = (x) => x; const a = id(id)(new Gift()); log(a.open());
function mk() { let v; return { set(x) { v = x; }, get: () => v }; } const a = mk(), b = mk(); (JSON.parse('1') ? a : b).set(new Gift()); log(a.get().open(), b.get() ? 1 : 2);
function f(a) { a = new Gift(); return a; } const x = 1; log(f(x).open(), x === 1 ? 'y' : 'n');
function f(a, n) { if (n) return f(new Gift(), 0); return a; } log(f(null, 1).open());
function f(a) { return () => (a = a ? 0 : new Gift()); } const g = f(0); log(g().open(), g());
class A { static make() { return new this(); } } class B extends A { n() { return 1; } } log(lose(B).make().n(), A.make().n ? 1 : 2);
function mk() { return class { static is(x) { return x instanceof this; } }; } const [A, B] = [1, 2].map(mk); log(A.is(new B()) ? 'y' : 'n');
function mk() { return class { #p = 1; static is(x) { return #p in x; } }; } const A = mk(), B = mk(); log(A.is(new B()) ? 'y' : 'n');
function mk() { return Symbol(); } const [a, b] = [1, 2].map(mk); log(a === b ? 'y' : 'n'); const o = { [a]: 1 }; log(o[b] ? 'y' : 'n', b in o ? 'y' : 'n');
const s = []; for (let i = 0; i < 2; i++) s.push(Symbol()); const o = { [s[0]]: new Gift(), [s[1]]: 1 }; log(o[s[0]].open());
const o = {}; for (const k of ['a', 'b']) { o[k] = () => k; } log(o.a(), o.b());
const src = { a: new Gift(), b: 1 }, o = {}; let last; for (const k in src) { o[last ?? k] = src[k]; last = k; } log(o.a);
const src = { a: new Gift(), b: 1 }, o = {}; for (let k in src) { const v = src[k]; k = k === 'a' ? 'z' : k; o[k] = v; } log(o.z.open());
const src = { a: new Gift(), b: 1 }, o = {}; var fs = []; for (var k in src) { const v = src[k]; fs.push(() => { o[k] = v; }); } fs[0](); log(o.b.open());
function copy(o, s, k) { o[k] = s[k]; } const o = {}; copy(o, { a: new Gift() }, { toString: () => 'a' }); log(o.a.open());
let n = 0; const key = { toString: () => (n++ ? 'b' : 'a') }; function copy(o, s, k) { const v = s[k]; o[k] = v; } const o = {}; copy(o, { a: new Gift() }, key); log(o.b.open());
`,
);

testEach(
  'a set or a list that is widened loses nothing',
  'es',
  table`
const o = { 1: new Gift() }; log(o[lose({ n: 1 }).n].open(), o['1'].open(), o[1n].open(), o[[1]].open(), o[2 - 1].open());
const o = { true: new Gift(), null: new Gift(), undefined: new Gift(), NaN: new Gift(), Infinity: new Gift(), '-1': new Gift(), '1e+21': new Gift() }; let u; log(o[!0].open(), o[null].open(), o[u].open(), o[u + 1].open(), o[1 / 0].open(), o[0 - 1].open(), o[1e21].open());
const a = [1, 2, 3, 4, 5, 6, 7, 8, 9, new Gift()]; log(a[9].open(), a.at(-1).open(), a[10] ? 'y' : 'n', a['9'].open());
function f(a, b, c, d, e, f, g, h, i, j) { return j.open() + arguments[9].open(); } log(f(1, 2, 3, 4, 5, 6, 7, 8, 9, new Gift()));
function f(...r) { return r[9].open(); } log(f.bind(0, 1, 2, 3, 4, 5).bind(0, 6, 7, 8)(9, new Gift()));
const f = (g) => g.open(); const c = Function.prototype.call; log(c.call(c, c, c, c, c, c, c, c, f, 0, new Gift()));
let f = (g) => g.open(); for (let i = 0; i < 9; i++) f = f.bind(null); log(f(new Gift()));
let p = { g: new Gift() }; for (let i = 0; i < 9; i++) p = new Proxy(p, {}); log(p.g.open());
const a = [, new Gift()]; log(a[0] === undefined ? 'y' : 'n', 0 in a ? 'y' : 'n'); a.reverse(); log(a[0].open());
const a = [new Gift(), 1]; a.copyWithin(1, 0); log(a[1].open()); const b = [1, 2]; b.fill(new Gift()); log(b[0].open());
const a = [1, new Gift()]; a.length = 1; log(a[1] ? 'y' : 'n'); const b = [1]; b.unshift(new Gift()); log(b[0].open(), b[1] ? 1 : 2);
`,
);

testEach(
  'an argument that looks unused is passed',
  'es',
  table`
function use(g, v) { log(g.n, v); } function f(g, src, o) { for (const k in src) { o[k] = src[k]; use(g, src[k]); } } f({ n: 7 }, { a: 1 }, {});
function use(g) { return g.n; } function f(g, src, o, k) { o[k] = src[k] + use(g); return o; } log(f({ n: 7 }, { a: 1 }, {}, 'a').a);
function use(g) { return g.n; } function f(g, src) { const o = {}; for (const k of Object.keys(src)) o[k] = use(g) + src[k]; return o; } log(f({ n: 7 }, { a: 1, b: 2 }).a);
function f(g, src, o) { for (const k in src) { o[k] = src[k]; o.held = g; } return o; } log(f({ n: 7 }, { a: 1 }, {}).held.n);
function f(g, src, o) { Object.keys(src).forEach((k) => { o[k] = src[k]; o.held = g; }); return o; } log(f({ n: 7 }, { a: 1 }, {}).held.n);
function f(o, g) { o.held = g; } const o = {}; f(lose(o), { n: 7 }); log(o.held.n);
function f(o, g) { o.held = g; } const o = ext.same({}); f(o, { n: 7 }); log(ext.read(o, 'held').n);
function f(o, g) { o.__proto__ = g; } const o = {}; f(o, { n: 7 }); log(o.n);
function f(o, g) { o.length = g; } const o = [1, 2]; f(o, { valueOf: () => 1 }); log(o.join());
function f(o, g) { o[0] = g; } const o = new Uint8Array(1); f(o, { valueOf: () => 7 }); log(o.join());
function f(o, g) { o.x += g; } f({ x: 1 }, { valueOf() { log('v'); return 1; } });
function f(o, g) { o.lastIndex = g; } const r = /a/g; f(r, { valueOf: () => 1 }); log(r.test('a'));
function f(o, g) { o.prototype = g; } function F() {} f(F, { n: 7 }); log(new F().n);
function f(o, g) { o.x = g; } f(new Proxy({}, { set(t, k, g) { log(g.n); return true; } }), { n: 7 });
class A { #h; constructor(g) { this.#h = g; } n() { return this.#h.n; } } log(new A({ n: 7 }).n());
class A { set #h(g) { log(g.n); } constructor(g) { this.#h = g; } } new A({ n: 7 });
class A { set h(g) { log(g.n); } } class B extends A { constructor(g) { super(); super.h = g; } } new B({ n: 7 });
class A { constructor(g) { log(g.n); } } class B extends A {} class C extends B { constructor(g) { super(g); } } new C({ n: 7 });
class B extends Error { constructor(g) { super(g); } } log(new B({ toString: () => 'm' }).message); class C extends Map {} log(new C([[1, 2]]).size);
function f(g, h = g) { log(h.n); } f({ n: 7 });
function f(g, h = () => g) { var g; log(h().n); } f({ n: 7 });
function f(g) { var g; log(g.n); } f({ n: 7 });
function f(g) { class A { static x = log(g.n); } } f({ n: 7 });
function f(g) { class A extends g {} log(new A().n); } f(class { n = 7; });
function f(g) { return eval('g').n; } log(f({ n: 7 }));
function* f(g) { yield use(g); } function use(g) { return g.n; } log(...f({ n: 7 }));
function use(g) { log(g.n); } function f(g) { use.call(null, g); } f({ n: 7 });
function use(a, g) { log(g.n); } const b = use.bind(null, 1); function f(g) { b(g); } f({ n: 7 });
function idle(g) {} function use(g) { log(g.n); } function f(h, g) { h(g); } f(idle, { n: 1 }); f(use, { n: 7 });
function idle(g) {} function f(h, g) { h(g); } f(idle, { n: 1 }); f(console.log, { n: 7 });
function idle(g) {} for (const h of [idle, new Proxy(idle, { apply(t, s, [g]) { log(g.n); } })]) h({ n: 7 });
function idle(g) {} for (const h of [idle, ext.explore]) h({ n: 7 });
function Idle(g) {} for (const H of [Idle, Array]) log(new H({ n: 7 })[0]?.n);
function Idle(g) {} for (const H of [Idle, new Proxy(Idle, { construct: (t, [g]) => g })]) log(new H({ n: 7 }).n);
const o = { idle(g) {} }; lose(o).idle = (g) => log(g.n); o.idle({ n: 7 });
function f(g) { try { throw 1; } catch { use(g); } finally { use(g); } } function use(g) { log(g.n); } f({ n: 7 });
function f(g, a = use(g)) {} function use(g) { log(g.n); } f({ n: 7 });
function f(g) { use?.(g); tag\`\${g}\`; } function use(g) { log(g.n); } function tag(s, g) { log(g.n); } f({ n: 7 });
function f(g) { for (let i = 0; i < 2; i++) { const h = () => i; use(g, h); } } function use(g) { log(g.n); } f({ n: 7 });
`,
);

testEach(
  'a loop that copies members is followed key by key',
  'es',
  table`
function copy(t, s) { for (const k in s) { if (k === 'stop') return new Gift(); t[k] = s[k]; } } log(copy({}, { a: 1, stop: 2 }).open());
function copy(t, s) { for (const k in s) { t[k] = s[k]; if (k === 'stop') throw new Gift(); } } try { copy({}, { a: 1, stop: 2 }); } catch (g) { log(g.open()); }
function copy(t, s) { let last; for (const k in s) { t[k] = s[k]; last = s[k]; } return last; } log(copy({}, { a: 1, b: new Gift() }).open());
function copy(t, s) { let prev = 0; for (const k in s) { t[k] = prev || s[k]; prev = s[k]; } return t; } log(copy({}, { a: new Gift(), b: 1 }).b.open());
function copy(t, s) { for (var k in s) { t[k] = v || s[k]; var v = s[k]; } return t; } log(copy({}, { a: new Gift(), b: 1 }).b.open());
function copy(t, s) { for (var k in s) { t[k] = s[k]; } return s[k]; } log(copy({}, { a: 1, b: new Gift() }).open());
function copy(t, s) { var k; const swap = () => { k = 'z'; }; for (k in s) { const v = s[k]; swap(); t[k] = v; } return t; } log(copy({}, { a: new Gift() }).z.open());
function* copy(t, s) { for (const k in s) t[k] = yield s[k]; } const t = {}, i = copy(t, { a: 1 }); i.next(); i.next(new Gift()); log(t.a.open());
async function copy(t, s) { for (const k in s) t[k] = await s[k]; return t; } log((await copy({}, { a: Promise.resolve(new Gift()) })).a.open());
function copy(t, s) { outer: for (const a of [1, 2]) { for (const k in s) { t[k] = s[k]; continue outer; } log('never'); } log('end'); return t; } log(copy({}, { a: new Gift() }).a.open());
function copy(t, s) { for (const k in s) { t[k] = s[k]; return 'some'; } return 'none'; } log(copy({}, {}), copy({}, { a: 1 }));
function copy(t, s) { for (const [k, v] of Object.entries(s)) t[k] = v; return t; } const s = { a: new Gift() }; log(copy({}, s).a.open(), copy({}, lose(s)).a.open());
function copy(t, s) { const e = Object.entries(s); e[0][0] = 'z'; for (const [k, v] of e) t[k] = v; return t; } log(copy({}, { a: new Gift() }).z.open());
function put(t, k, v) { t[k] = v; k = 'z'; t[k] = v; return t; } log(put({}, 'a', new Gift()).z.open());
function put(t, k, s) { const f = () => { t[k] = s[k]; }; s = { [k]: new Gift() }; f(); return t; } log(put({}, 'a', {}).a.open());
const keep = (v) => v; let x = 0; const y = keep(x); x = new Gift(); log(keep(x).open(), y);
function bump(v) { v = v || 5; return v; } const zero = 0; log(bump(zero), zero ? 'y' : 'n');
const fs = []; function mk(v) { fs.push(() => v); return (w) => { v = w; }; } mk(0)(new Gift()); mk(1); log(fs[0]().open());
`,
);

testEach(
  'a member of an enum that may differ is not inlined',
  'es',
  table`
var E = ((e) => (e[e.A = 1] = 'A', e))(E || {}); function rd(e) { return e.A; } log(rd(E), rd(ext.same({ A: 2 })));
var E = ((e) => (e[e.A = 1] = 'A', e))(E || {}); function rd(e) { return e.A; } log(rd(E), rd('s'), rd(Object.create(E)));
var E = ((e) => (e[e.A = 1] = 'A', e))(E || {}); function rd(e) { try { return e.A; } catch { return 'threw'; } } log(rd(E), rd(null));
var E = ((e) => (e[e.A = 1] = 'A', e))(E || {}); const rd = () => E.A; log(rd()); ext.write(E, 'A', 2); log(rd());
`,
);

testEach(
  'an unused use of a lost value has its effect',
  'es',
  table`
const o = { get a() { log('ran'); } }; const m = lose(o); m.a; const { a } = m; ({ ...m }); log('end');
const m = lose({ toString() { log('ran'); return ''; } }); \`\${m}\`; m + ''; +m; ({})[m]; m in {}; log('end');
const m = lose({ *[Symbol.iterator]() { log('ran'); } }); [...m]; new Set(m); const [] = m; Array.from(m); log('end');
const m = lose(new Proxy({}, { has() { log('has'); }, getPrototypeOf() { log('proto'); return null; }, ownKeys() { log('keys'); return []; } })); 'a' in m; m instanceof Object; Object.keys(m); for (const k in m); log('end');
const m = lose(Object.freeze({ a: 1 })); try { m.a = 2; log('set'); } catch { log('refused'); } try { delete m.a; log('del'); } catch { log('refused'); }
const f = lose(() => log('ran')); const unused = f(); class K { constructor() { log('made'); } } const C = lose(K); const other = new C();
const C = lose(() => 1); try { class D extends C {} log('ok'); } catch { log('refused'); } try { const u = new C(); log('ok'); } catch { log('refused'); }
const C = lose(class {}); try { const u = C(); log('ok'); } catch { log('refused'); }
const s = lose({ s: Symbol() }).s; try { const u = \`\${s}\`; log('ok'); } catch { log('refused'); } const b = lose({ b: 1n }).b; try { const u = b + 1; log('ok'); } catch { log('refused'); }
`,
);

testEach(
  'a class that is lost can be changed and extended',
  'es',
  table`
function A() {} A.prototype.m = function () { return 'm'; }; function B() {} B.prototype = Object.create(lose(A).prototype); B.prototype.n = function () { return this.m(); }; log(new B().n());
function A() { this.hook(); } function B() { lose(A).call(this); } B.prototype.hook = () => log('hook'); new B();
function B() {} const b = lose(B); b.prototype.m = function () { return this.own(); }; const i = new B(); i.own = () => 'own'; log(i.m());
function B() { this.on = false; } lose(B).prototype = { set on(v) {}, get on() { return true; } }; log(new B().on ? 'y' : 'n');
class B { constructor() { this.on = false; } } class C extends B {} Object.setPrototypeOf(lose(C), class { on = true; }); log(new C().on ? 'y' : 'n');
class B { m() { return 1; } } class C extends B { m() { return super.m(); } g() { return 2; } } Object.setPrototypeOf(lose(C.prototype), { m() { return this.g(); } }); log(new C().m());
const o = { n: 1 }; const h = Object.create(o); lose(h); o.late = new Gift(); log(lose(h).late.open());
const f = () => 1; lose(f); f.late = new Gift(); log(lose(f).late.open());
function F() {} lose(F); F.prototype.late = () => new Gift(); log(new (lose(F))().late().open());
function F() { return typeof new.target; } log(lose(F)(), typeof new (lose(F))()); function H() { if (new.target) log('new'); else log('call'); } new (lose(H))(); lose(H)();
function F() { this.g = new Gift(); } log(new (lose(F))().g.open());
function* g() {} g.prototype.late = () => new Gift(); log(lose(g)().late().open());
`,
);

testEach(
  'sloppy code',
  'cjs',
  table`
function f(g, g) { log(g.n); } f({ n: 1 }, { n: 7 });
function f(g) { return () => arguments[0].n; } log(f({ n: 7 })());
function f(a) { lose(arguments)[0] = new Gift(); return a.open(); } log(f(1));
function f(a) { const args = lose(arguments); a = new Gift(); return args[0].open(); } log(f(1));
function f() { this.leak = new Gift(); } lose(f)(); log(leak.open());
function f() { return lose(arguments).callee.g.open(); } f.g = new Gift(); log(f());
const w = lose(function () { return this; })(); w.parseInt = (g) => g.open(); log(parseInt(new Gift()));
`,
);
