// Code that looks as if it could go, and the little that can still be seen of it.
import { table } from './table.js';

/** What `EFFECT` stands for: a value that nothing uses, and whose making may show. */
export const effects = table`
L
log(L)
log(L), L
[L, log(L)]
{ held: log(L) }
{ [log(L)]: 0 }
{ ...«{ get held() { log(L); } }» }
[...«(function* () { log(L); })()»]
«{ get held() { log(L); } }».held
«{ __proto__: { get held() { log(L); } } }»?.held
«new Proxy({}, { get() { log(L); } })».held
'held' in «new Proxy({}, { has() { log(L); } })»
«{}» instanceof «{ [Symbol.hasInstance]() { log(L); } }»
«{ valueOf() { log(L); } }» + 1
«{ valueOf() { log(L); } }» == 1
\`\${«{ toString() { log(L); return L; } }»}\`
«(() => log(L))»()
«((unused = log(L)) => {})»()
«(({ held }) => {})»({ get held() { log(L); } })
«(async () => { await 0; log(L); })»()
«((strings) => log(L))»\`a\`
Date.now() && log(L)
Date.now() < 0 ? 0 : log(L)
class { static held = log(L); }
class { static { log(L); } }
class { [log(L)]() {} }
class extends (log(L), Object) {}
new «class { held = log(L); }»()
new «class extends class { constructor() { log(L); } } {}»()
new «class { constructor() { this.held = 1; } set held(item) { log(L); } }»()
new «class { constructor(item) { item.held = 1; } }»({ set held(item) { log(L); } })
new «class { constructor() { setTimeout(() => log(this.held)); this.held = L; } }»()
new Map(«[{ get 0() { log(L); } }]»)
new Set(«{ *[Symbol.iterator]() { log(L); } }»)
new Promise(() => log(L))
new Error(«{ toString() { log(L); return L; } }»)
Object.assign({}, «{ get held() { log(L); } }»)
Object.keys(«new Proxy({}, { ownKeys() { log(L); return []; } })»)
[1].map(() => log(L))
String(«{ toString() { log(L); return L; } }»)
JSON.stringify(«{ toJSON() { log(L); } }»)
ext.explore(L)
«null».held
«undefined»()
«1n» + 1
\`\${«Symbol()»}\`
'held' in «1»
new «(() => {})»()
«class {}»()
«(({ held }) => {})»(null)
[...«{}»]
class extends «1» {}
missingGlobal
JSON.parse('{')
(() => { throw L; })()
(() => { const early = late; let late; })()
(() => { const fixed = 0; fixed = 1; })()
(() => { 'use strict'; Object.freeze({}).held = 1; })()
(async () => { throw L; })()
new (class extends Object { constructor() { this.held = 1; } })()
`;

const unusedValues = table`
const unused_ = EFFECT; log(L);
var first_ = EFFECT, used_ = L, last_ = EFFECT; log(used_);
let unused_; unused_ = EFFECT; log(L);
const { unused_ = EFFECT } = {}; log(L);
const box_ = { first: EFFECT, used: (log(L), L), last: EFFECT }; log(«box_».used);
const box_ = { inner: { unused: EFFECT }, used: L }; log(box_.used);
const box_ = { [EFFECT]() {}, used: L }; log(box_.used);
const box_ = { used: L }; «box_».unused = EFFECT; log(box_.used);
const box_ = {}; (log(L), box_).unused = EFFECT;
const box_ = {}; log(typeof (box_.unused = EFFECT));
class Box_ { first = EFFECT; used = (log(L), L); #last = EFFECT; } log(new «Box_»().used);
class Box_ { static first = EFFECT; static { log(L); } static last = EFFECT; } log(L);
class Box_ { constructor() { this.first = EFFECT; log(L); this.used = L; } } log(new «Box_»().used);
class Box_ { constructor(label, used) { this.label = label; this.used = used; } } log(new «Box_»(EFFECT, L).used);
class Box_ { constructor(label) { this.label = label; } } class Sub_ extends Box_ { constructor() { super(EFFECT); } } new Sub_(); log(L);
class Part_ { constructor(owner) { this.owner = owner; this.made = EFFECT; } } class Box_ { part = new Part_(this); used = L; } log(new Box_().used);
function Box_() {} Box_.prototype.unused = EFFECT; Box_.unused = EFFECT; new Box_(); log(L);
function take_(unused, used) { return used; } log(«take_»(EFFECT, L));
function take_(used, unused = EFFECT) { return used; } log(take_(L), take_(L, L));
function make_() { return EFFECT; } const box_ = { unused: «make_»(), used: L }; log(box_.used);
function make_() { const unused = EFFECT; return L; } log(make_());
if (EFFECT, «false») log(L); else log(L);
log((EFFECT, «null») ?? L, (EFFECT, «0») && L, (EFFECT, «1») ? L : L);
if (typeof EFFECT === 'bigint') log(L); else log(L);
class Never_ {} if (EFFECT instanceof Never_) log(L); else log(L);
`;

const members = table`
class Base_ { run() { return L; } } class Sub_ extends Base_ { run() { return L; } } log(new Base_().run(), new Sub_().run === new Base_().run);
class Base_ { set held(item) { log(L); } } class Sub_ extends «Base_» { held = 1; } new Sub_().held = 2; log(L);
class Base_ { set held(item) { log(L); } } class Sub_ extends «Base_» { held() {} } new Sub_().held = 2; log(L);
class Base_ { set held(item) { log(L); } } class Sub_ extends Base_ { get held() { return L; } } log(Reflect.set(new «Sub_»(), 'held', 2));
class Base_ { get held() { return L; } } class Sub_ extends Base_ { set held(item) {} } log(new «Sub_»().held);
class Base_ { constructor() { log(this.held); } get held() { return L; } } class Sub_ extends Base_ { held = L; } new «Sub_»();
class Base_ { get held() { return L; } } class Sub_ extends Base_ { early = this.held; held = L; } log(new «Sub_»().early);
class Base_ { static get held() { return L; } } class Sub_ extends Base_ { static early = this.held; static held = L; } log(«Sub_».early);
class Base_ { run() { return L; } } class Sub_ extends Base_ { run() { return L; } } delete «Sub_».prototype[«'run'»]; log(new Sub_().run());
class Base_ { run() { return L; } } class Sub_ extends Base_ { run() { return super.run(); } }
  Object.setPrototypeOf(«Sub_».prototype, { run() { return L; } }); log(new Sub_().run());
class Base_ { set held(item) { log(item); } } class Sub_ extends Base_ { run() { super.held = L; super.other = L; return this.other; } } log(new Sub_().run());
class Base_ { static make() { return L; } } class Sub_ extends «Base_» { static make() { return super.make(); } } log(Sub_.make());
class Base_ { constructor(item) { return item; } } class Mark_ extends Base_ { #mark; static has(item) { return #mark in item; } }
  const box_ = {}; new Mark_(«box_»); log(Mark_.has(box_), Mark_.has({}));
class Box_ { #run() {} static is(item) { try { item.#run; return true; } catch { return false; } } } log(Box_.is(«{}»), Box_.is(new Box_()));
class Box_ { #held; static put(item) { try { item.#held = 1; } catch { log(L); } } } Box_.put(«{}»);
class Box_ { #held = L; unused() { return this.#held; } #helper() {} never() { this.#helper(); } used() { return L; } } log(new Box_().used());
class Box_ { get #held() { return L; } set #held(item) { log(item); } run() { this.#held += L; } } new «Box_»().run();
class List_ extends Array { static get [Symbol.species]() { log(L); return class { length = 0; first() { return L; } }; } } log(new «List_»().map(String).first());
class Bag_ extends Set { add(item) { log(item); return this; } } new «Bag_»([L]);
class Bag_ extends Map { set(key) { log(key); return this; } } new «Bag_»([[L, 1]]);
class Later_ extends Promise { then(done) { log(L); return super.then(done); } } «Later_».resolve(L).catch(() => {});
class Later_ extends Promise { static resolve(item) { log(item); return super.resolve(item); } } «Later_».all([L]);
class Pattern_ extends RegExp { exec() { log(L); return null; } } log(new «Pattern_»('a').test('a'), 'a'.replace(new Pattern_('a'), ''));
class Day_ extends Date { toISOString() { return L; } } log(JSON.stringify(new «Day_»(0)));
class List_ extends Array { join() { return L; } } log(\`\${new «List_»()}\`);
class Fault_ extends Error { get message() { return L; } name = L; } log(String(new «Fault_»()));
const box_ = { length: 1, 0: { run() { return L; } }, [Symbol.isConcatSpreadable]: true }; log([].concat(«box_»)[0].run());
const box_ = { held: L, other: L, held: L }; log(Object.keys(«box_»).join(), box_.held);
const box_ = { get held() { return L; }, held: L, set held(item) {} }; log(«box_».held);
const box_ = { first: 1 }; box_.second = 2; box_.third = 3; box_.second = 4; log(Object.keys(«box_»).join());
const box_ = { held: 0 }; Object.preventExtensions(«box_»); log(Reflect.set(box_, 'held', 1)); try { box_.held = 2; box_.other = 1; } catch { log(L); }
const box_ = Object.defineProperty({}, 'held', { value: 1 }); try { «box_».held = 2; } catch { log(L); }
const box_ = Object.create(«Object.freeze({ held: 1 })»); try { box_.held = 2; } catch { log(L); }
const box_ = { held: L }; Object.defineProperty(«box_», 'held', { enumerable: false }); log(box_.held, Object.keys(box_).length);
const box_ = { held: 1 }; Object.defineProperty(«box_», 'held', { value: 2 }); box_.held = 3; log(L);
const box_ = Object.seal(«{ held: 1 }»); try { delete box_.held; } catch { log(L); }
const box_ = «null»; try { box_.unused = 1; } catch { log(L); }
const box_ = «'text'»; try { box_.unused = 1; } catch { log(L); }
const box_ = { count: { valueOf() { log(L); return 1; } } }; «box_».count++;
const box_ = { held: 1 }; «box_».held ??= log(L); box_.other ||= log(L);
const list_ = [1, 2, 3]; «list_».length = 1; log(list_.join());
const list_ = []; «list_»[2] = 0; log(list_.length);
const pattern_ = /a/y; «pattern_».lastIndex = 1; log(pattern_.test('ba'));
function Box_() {} «Box_».prototype = Array.prototype; log(new Box_() instanceof Array);
function Box_() {} const box_ = { made: Box_ }; log(Reflect.construct(Object, [], «box_».made) instanceof Box_);
const box_ = { made: function () {}, arrow: () => {} }; class Sub_ extends «box_».made {} log(typeof box_.arrow.prototype);
const box_ = { async run() {}, *steps() {} }; log(«box_».run[Symbol.toStringTag], Object.prototype.toString.call(box_.steps));
const box_ = { run(first, { second }, third = L) { return L; } }; log(«box_».run.length, box_.run.bind(null, 1).length);
const box_ = { run: function () { return L; } }; box_.run.label = L; log(«box_».run.label);
`;

const statements = table`
function count_(unused) { return arguments.length; } log(«count_»(L, L), count_());
function count_(...unused) { return unused.length; } log(«count_»(L, L));
function alias_(item) { arguments[0] = { run() { return L; } }; return item.run(); } log(alias_({ run() { return L; } }));
function take_(unused = log(L)) {} take_(«L»); take_(«undefined»);
function take_(label, other = () => label) { var label = L; return other(); } log(take_(«L»));
class Box_ { constructor(label) { this.label = label; } } const quiet_ = new Box_(L), loud_ = new Box_(L); log(«loud_».label);
log(typeof hoisted_, early_); if («false») { var early_ = 1; } function hoisted_() {}
log((() => { if («true») return inner(); function inner() { return L; } })());
log((() => { return typeof held; var held; })());
try { log(typeof late_); } catch { log(L); } let late_ = 1;
try { new Late_(); } catch { log(L); } class Late_ {}
const read_ = () => flag_; log(read_() ? L : L); var flag_ = true; log(read_() ? L : L);
const box_ = {}; const read_ = () => (box_.flag ? L : L); log(read_()); box_.flag = true; log(read_());
class Box_ { constructor() { this.check(); this.flag = true; this.check(); } check() { log(this.flag ? L : L); } } new «Box_»();
class Box_ { constructor(isEarly) { if (isEarly) return; this.flag = true; } } log(new Box_(«true»).flag ? L : L);
class Box_ { flag; constructor() { this.first = 1; this.flag = true; } } class Sub_ extends «Box_» { set first(item) { log(this.flag ? L : L); } } new Box_(); new «Sub_»();
class Box_ { constructor() { this.look = () => log(this.flag ? L : L); «this.look»(); this.flag = true; } } new Box_().look();
class Box_ { constructor() { this.flag = true; } } class Sub_ extends Box_ {} Object.setPrototypeOf(«Sub_», «class {}»); log(new Sub_().flag ? L : L);
class Box_ { constructor() { this.flag = true; } } const box_ = new Box_(); delete «box_»[«'flag'»]; log(box_.flag ? L : L);
function Box_() { this.flag = true; } Object.defineProperty(«Box_».prototype, «'flag'», { set() {} }); log(new Box_().flag ? L : L);
class Box_ { #flag; constructor(isOn) { if (isOn) this.#flag = true; else this.#flag = 0; } look() { log(this.#flag ?? L); } } new «Box_»(«true»).look();
const maybe_ = (flag) => { if (flag) return true; }; log(maybe_(«false») === undefined ? L : L);
log([true][«1»] ? L : L, new Map([[1, true]]).get(«2») ? L : L, [{}].find(() => false) ? L : L);
if («true») if («false») log(L); else log(L); else log(L);
if («true») { if («false») log(L); } else log(L);
const box_ = {}; if («true») box_.unused = 1; else log(L); for (let i = 0; i < 1; i++) box_.other = 1; log(L);
const box_ = {}; const run_ = () => box_.unused = { held: L }; log(run_().held);
const box_ = { run() { return this === box_; } }; log((«true» ? box_.run : null)(), («null» ?? box_.run)(), (box_.run)());
const box_ = { held: L }; log(delete («true» && box_.held), box_.held); try { typeof («true» && missingGlobal); } catch { log(L); }
const run_ = () => «true» ? { held: L } : 0; log(run_().held); «true» && function () { log(L); }();
log(«true» ? (0, L) : 0, («false» || 1 + 2) * 3, -(«true» && -1), («true» ? null : 0) ?? L);
while («false») { var never_ = 1; } do log(L); while («false»); log(never_);
switch («1») { case 0: let held; case 1: try { held = 1; } catch { log(L); } }
function fail_() { throw L; } try { «fail_»(); log(L); } catch (caught) { log(caught); } finally { log(L); }
function* steps_() { try { yield 1; } finally { log(L); } } for (const unused of «steps_»()) break;
const wait_ = async () => { const unused = await 0; log(L); }; wait_(); Promise.resolve().then(() => log(L));
function sloppy_() { return typeof this; } log(«sloppy_»(), sloppy_.call(1));
{ function block_() { return L; } } log(typeof block_);
`;

export const edges = [...unusedValues, ...unusedValues, ...unusedValues, ...members, ...statements];
