// Kinds of member, each with the uses that reach it. A definition is `form key code`.
// `WORK` is where a body may use another member of `this`.
import { table } from './table.js';

const calls = table`
log(v.M());
log(v.M(L));
log(«v».M(«L»));
v.M();
log(v?.M?.());
log((v?.M)());
log(v[KEY]());
log(v[KEY](L));
log(v[KEY].call(v));
log(v[KEY].bind(v)());
log(«v[KEY]».call(v, L));
log(«v.M».call(«v», L));
log(v.M.apply(v, [L]));
log(«v.M.bind(v, L)»());
log(Reflect.apply(v.M, v, [L]));
log(Reflect.get(v, KEY).call(v));
log(v.M\`a\`);
log([L].map(v.M, v)[0]);
log('a'.replace('a', v.M.bind(v)));
setTimeout(v.M.bind(v), 0, L);
Promise.resolve(L).then(v.M.bind(v)).then((result) => log(result));
{ const { M: taken } = v; log(taken.call(v)); }
{ const { [KEY]: taken } = v; log(taken.call(v)); }
{ const other = { __proto__: v, run() { return super.M(L); } }; log(other.run()); }
{ const before = v.M; v.M = function () { return L + before.apply(this, arguments); }; log(v.M(L)); }
{ v.M = v.M.bind(v); const { M: taken } = v; log(taken()); }
for (let at = v; at; at = Object.getPrototypeOf(at)) log(Object.getOwnPropertyDescriptor(at, 'M')?.value?.call(v));
log(Object.getPrototypeOf(v)?.M?.call(v));
log(Object.create(Object.getPrototypeOf(v)).M?.call(v));
log(Object.getPrototypeOf(v)?.constructor?.prototype?.M?.call(v));
log(v.constructor?.prototype?.M?.call(v));
log(ext.call(v, 'M'));
log(v.M.length);
log(v.M === «v».M, v.M === v.other);
log(typeof v.M);
log(typeof v[KEY]);
if (v.M) log(L); else log(L);
`;

const presence = table`
log('M' in v);
log((KEY) in v);
log(Object.hasOwn(v, KEY));
log(Object.prototype.hasOwnProperty.call(v, 'M'));
log(Object.prototype.propertyIsEnumerable.call(v, KEY));
log(Reflect.has(v, KEY));
log(Object.keys(Object.getOwnPropertyDescriptor(v, KEY) ?? {}).join());
log(Reflect.deleteProperty(v, 'M'), typeof v.M);
log(delete v[KEY], 'M' in v);
log(Reflect.set(v, 'M', L));
`;

const reads = table`
log(v.M);
log(«v».M);
log(v?.M);
log(v[KEY]);
log(«v.M»);
v.M;
void v[KEY];
{ const unused = v.M; }
{ const { M: unused } = v; }
{ const { M: taken = L } = v; log(taken); }
{ const { [KEY]: taken } = v; log(taken); }
((unused) => {})(v.M);
({ unused: v.M });
log((({ M: taken }) => taken)(v));
log(Reflect.get(v, KEY));
log({ ...v }.M);
log(Object.assign({}, v).M);
log(Object.create(v).M);
log(v.M === undefined, v.M == null, !v.M);
log(typeof v.M);
if (v.M) log(L); else log(L);
log(v.M ?? L);
log(JSON.stringify(v, ['M']));
log(ext.read(v, 'M'));
`;

const writes = table`
v.M = L;
«v».M = «L»;
v[KEY] = L;
log(v.M = L);
v.M += L;
v.M++;
v.M ??= L;
v.M ||= L;
v.M &&= L;
[v.M] = [L];
({ held: v.M } = { held: L });
for (v.M of [L]);
for (v.M in { held: 0 });
Object.assign(v, «{ M: L }»);
Object.assign(v, JSON.parse('{"M":1}'));
Object.create(v).M = L;
log(Reflect.set(v, KEY, L));
{ const from = { M: L }; for (const key in from) v[key] = from[key]; }
ext.write(v, 'M', L);
`;

const conversions = table`
log(\`\${v}\`);
log('' + v);
log(v + 1);
log(+v, -v, ~v);
log(v * 2);
log(v < 5);
log(v == 7);
log(String(v));
log(Number(v));
log([v].join());
log(String([[v]]));
log([v, 1].sort().length);
log({ 7: L }[v]);
log(v in {});
log(Object.keys({ [v]: 0 }).join());
log(Math.max(v, 1));
log(parseInt(v), isNaN(v));
log('a'.concat(v));
log('a7'.includes(v));
log('a'.padEnd(3, v));
log('a'.replace('a', () => v));
log([1, 2].slice(v).length);
log(new Error(v).message);
log(Symbol(v).description);
log(encodeURIComponent(v));
log(new Uint8Array([v])[0]);
log(new URLSearchParams({ held: v }).get('held'));
log(new Event(v).type);
log(String.raw\`\${v}\`);
log('%s', v);
\`\${v}\`;
v + 1;
((unused) => {})(-v);
({ unused: '' + v });
{ let count = v; count++; }
{ let text = ''; text += v; }
{ const bytes = new Uint8Array(1); bytes[0] = v; log(bytes[0]); }
{ class Holder { [v]() {} } }
{ const holder = { [v]: 0 }; }
`;

const iterations = table`
for (const item of v) log(item);
for (const item of v) break;
log([...v].length);
[...v];
{ const [first] = v; log(first); }
{ const [] = v; }
((...unused) => {})(...v);
log(Array.from(v).join());
log(new Set(v).size);
log([...(function* () { yield* v; })()].join());
Promise.all(v).then((all) => log(all.join()));
(async () => { for await (const item of v) log(item); })();
`;

const awaits = table`
(async () => log(await v))();
(async () => { await v; })();
(async () => v)().then((result) => log(result));
Promise.resolve(v);
Promise.resolve().then(() => v).then((result) => log(result));
Promise.resolve().finally(() => v);
new Promise((resolve) => resolve(v)).then((result) => log(result));
Promise.all([v]).then(([result]) => log(result));
Promise.race([v]).then((result) => log(result));
(async function* () { yield v; })().next().then(({ value }) => log(value));
(async () => { for await (const item of [v]) log(item); })();
`;

const kind = (definitions, ...uses) => ({ definitions, uses: uses.flat() });
const writeThenRead = writes.map((write) => `${write} log(v.M);`);

/** Their name is chosen. */
export const namedKinds = [
  kind(['method M (p) { WORK return L + p; }'], calls, presence),
  kind(['method M () { WORK return L; }'], calls),
  kind(['method M (p = L, unused) { WORK log(L, arguments.length); return p; }'], calls),
  kind(['field M function (p) { WORK return L + p; }'], calls, presence),
  kind(['field M «((p) => L + p)»'], calls),
  kind(['get M () { WORK return () => L; }'], calls),
  kind(['get M () { WORK log(L); return L; }'], reads, presence),
  kind(['get M () { return L; }'], reads, writeThenRead),
  kind(['set M (p) { WORK log(L, p); }'], writes, presence, reads.slice(0, 1)),
  kind(
    ['get M () { log(L); return this.hidden; }', 'set M (p) { WORK this.hidden = p; }'],
    writeThenRead,
    writes,
    reads,
  ),
  kind(['field M L'], reads, presence, writeThenRead),
  kind(['field M «L»'], reads),
  kind(['field M (log(L), L)'], reads, writes),
  kind(['field M undefined'], presence, writeThenRead),
  kind(['field M false'], reads, writeThenRead),
  kind(
    ['field M { inner() { return L; }, other: L }'],
    ['log(v.M.inner());', 'log(«v[KEY]».other);', 'log(JSON.stringify(v.M));', 'log(v);'],
  ),
  kind(
    ['field M new (class { constructor() { log(L); } inner() { return L; } })()'],
    ['log(v.M.inner());', 'log(typeof v.M);'],
  ),
  kind(
    ['field M class { inner() { return L; } }'],
    ['log(new v.M().inner());', 'log(new v[KEY]().inner());', 'log({} instanceof v.M);'],
  ),
  kind(['generator M (p) { WORK yield L; yield p; }'], ['log(...v.M(L));', 'log(v[KEY]().next().value);', 'v.M();']),
  kind(['async M (p) { WORK await 0; log(L); return p; }'], ['v.M(L).then((result) => log(result));', 'v[KEY]();']),
];

/** The language or the platform knows their names. */
export const protocolKinds = [
  kind(["method toString () { WORK log(L); return '7'; }"], conversions),
  kind(['method valueOf () { WORK log(L); return 7; }'], conversions),
  kind(['method valueOf () { log(L); return {}; }', 'method toString () { WORK log(L); return L; }'], conversions),
  kind(['method [Symbol.toPrimitive] (hint) { WORK log(L, hint); return 7; }'], conversions),
  kind(['get [Symbol.toStringTag] () { WORK return L; }'], ['log(Object.prototype.toString.call(v));', 'log(`${v}`);']),
  kind(['method toLocaleString () { WORK return L; }'], ['log([v].toLocaleString());']),
  kind(
    ['method toJSON (key) { WORK return { key, held: L }; }'],
    ['log(JSON.stringify(v));', 'log(JSON.stringify(«{ held: [v] }»));'],
  ),
  kind(['generator [Symbol.iterator] () { WORK try { log(L); yield L; yield L; } finally { log(L); } }'], iterations),
  kind(
    [
      'method [Symbol.iterator] () { let left = 2; return { next: () => ({ done: !left--, value: L }), return() { log(L); return {}; } }; }',
    ],
    iterations,
  ),
  kind(['method [Symbol.asyncIterator] () { WORK return (async function* () { yield L; })(); }'], iterations.slice(-1)),
  kind(['method then (resolve) { WORK log(L); resolve(L); }'], awaits),
  kind(
    ['method [Symbol.hasInstance] (p) { WORK log(L); return p === 1; }'],
    ['log(1 instanceof v);', 'if ({} instanceof v) log(L);', '1 instanceof v;'],
  ),
  kind(['method [Symbol.replace] (p) { WORK return L + p; }'], ["log('a'.replace(v, ''));"]),
  kind(['method [Symbol.split] () { WORK return [L]; }'], ["log('a'.split(v)[0]);"]),
  kind(
    ["method [Symbol.for('own')] () { WORK return L; }"],
    ["log(v[«Symbol.for(«'own'»)»]());", "log(Symbol.for('own') in v);"],
  ),
  kind(
    ['get length () { WORK return 1; }', 'field 0 L'],
    [
      'log(Array.from(v)[0]);',
      'log([].join.call(v));',
      'log([].slice.call(v)[0]);',
      'log(((p) => p).apply(null, v));',
      'log(v[v.length - 1]);',
    ],
  ),
  kind(
    ['method 1 () { WORK return L; }'],
    ['log(v[«1»]());', 'log(v[«0» + 1]());', "log(v['1']());", 'log(v[[0].length]());', 'log(v[`${1}`]());'],
  ),
  kind(
    ['method handleEvent (event) { WORK log(L, event.type); }'],
    ["{ const target = new EventTarget(); target.addEventListener('e', v); target.dispatchEvent(new Event('e')); }"],
  ),
  kind(['get bubbles () { WORK log(L); return true; }'], ["log(new Event('e', v).bubbles);"]),
  kind(['get cause () { WORK return L; }'], ["log(new Error('own', v).cause);"]),
  kind(['method has (target, key) { WORK return key === "held"; }'], ["log('held' in new Proxy({}, v));"]),
  kind(['field enumerable true'], ["log(Object.keys(Object.defineProperty({}, 'held', v)).join());"]),
];

/** Uses of an object as a whole. */
export const wholeUses = table`
log(v);
log([new Map([[1, v]])]);
log(Object.keys(v).join());
log(Object.keys(v).length);
log(Object.values(v).map((item) => typeof item).join());
log(Object.entries(v).map(([key, item]) => key + typeof item).join());
log(Object.getOwnPropertyNames(v).filter((key) => key !== 'name').join());
log(Reflect.ownKeys(Object.getPrototypeOf(v) ?? {}).length);
log(Object.keys(Object.getOwnPropertyDescriptors(v)).length);
log(Object.getOwnPropertySymbols(v).length);
for (const key in v) log(key);
for (const key in v) log(typeof v[key] === 'function' ? typeof v[key]() : typeof v[key]);
for (const key in v) { log(L); break; }
for (const key in v) if (Object.prototype.hasOwnProperty.call(v, key)) log(key, typeof v[key] === 'function' ? typeof v[key]() : typeof v[key]);
for (const key in v) { if (key === 'alpha') continue; if (!Object.hasOwn(v, key)) continue; log(key); }
for (const key in v) if (!Object.hasOwn(v, key)) log(key);
for (const key in v) if (Object.hasOwn(v, key) || key !== 'alpha') log(key);
{ var last_; for (last_ in v) if (Object.hasOwn(v, last_)) log(L); log(last_); }
{ let top = v; while (Object.getPrototypeOf(top) !== null) top = Object.getPrototypeOf(top); log(Object.getPrototypeOf(v) === top); }
{ const parent = Object.getPrototypeOf(v); log(parent && Object.hasOwn(parent, 'alpha'), parent && typeof parent.constructor); }
log(Object.keys(Object.getPrototypeOf(Object.create(Object.getPrototypeOf(v))) ?? {}).join());
for (const key in Object.create(Object.getPrototypeOf(v))) log(key);
Function('return this')().exposed = v;
for (const item of Object.values(v)) if (typeof item === 'function') log(typeof item.call(v));
log(JSON.stringify(v));
log(Object.keys({ ...v }).join());
({ ...v });
{ const { alpha, ...rest } = v; log(Object.keys(rest).join()); }
Object.assign(new Proxy({}, { set(target, key) { log(String(key)); return true; } }), v);
log(Object.isFrozen(Object.preventExtensions(v)));
log(structuredClone(v));
log(v === «v», [v].includes(v), new Set([v]).has(v));
log(typeof v, Array.isArray(v), v instanceof Object);
if (typeof K === 'function' && K.prototype) log(v instanceof «K»);
ext.explore(v);
ext.explore(() => v);
try { ext.failWithCallback(); } catch (error) { error.retry(v); }
ext.attempt(() => { throw v; });
{ const fail = () => { throw v; }; ext.attempt(() => String({ toString() { return «fail»(); } })); }
globalThis.exposed = v;
if (typeof __DEVTOOLS_HOOK__ !== 'undefined') __DEVTOOLS_HOOK__.inspect(v);
throw v;
`;
