// Ways to define an object. Each declares `K`, and what follows `=>>` makes the object.
// `<class 0>` stands for the members of group 0 in the syntax of a class body; `*` is both groups.
import { table } from './table.js';

export const shapes = table`
class K { <class *> } =>> new «K»()
class K { <class *> } =>> new K()
var K = class { <class *> }; =>> new «K»()
var K = class Own_ { static make() { return new Own_(); } <class *> }; =>> «K».make()
class K { static make() { return new this(); } <class *> } =>> «K».make()
class K { copy() { return new this.constructor(); } <class *> } =>> new K().copy()
class K { <class *> } =>> Reflect.construct(«K», [])
class K { <class *> } =>> new («K».bind(null))()
class K { <class *> } =>> Object.create(«K».prototype)
class K { <class *> } =>> Reflect.construct(Object, [], «K»)
class K { constructor() { <assign 0 this> } <class 1> } =>> new «K»()
class K { constructor() { return «{ <literal 0> }»; } <class 1> } =>> new K()
class K { constructor() { return new Proxy(this, {}); } <class *> } =>> new K()
class K { <class 0> } <assign 1 K.prototype> =>> new «K»()
class K { <class 0> } Object.assign(«K».prototype, { <literal 1> }); =>> new K()
class Base_ { <class 0> } class K extends «Base_» { <class 1> } =>> new «K»()
class Base_ { <class *> } class K extends Base_ { <class 1> } =>> new «K»()
class Base_ { <class *> } class K extends Base_ { <class *> static both() { return [new Base_(), new K()]; } } =>> K.both()[1]
class Base_ { <class *> } class Other_ extends Base_ { <class *> } class K extends Base_ {} new Other_(); =>> new K()
class Base_ { <class 0> } class Middle_ extends Base_ {} class K extends Middle_ { constructor() { super(); <assign 1 this> } } =>> new K()
class Base_ { constructor() { <assign 0 this> } } class K extends Base_ { <class *> } =>> new K()
class Base_ { <class 0> } class K { <class 1> } Object.setPrototypeOf(K.prototype, «Base_».prototype); =>> new K()
class K extends Array { <class *> } =>> new K().concat([1])
class K extends Map { <class *> } =>> new «K»()
class K extends Error { <class *> } =>> new K('own')
class K extends EventTarget { <class *> } =>> new K()
class K extends ext.Base { <class *> } =>> new K()
class K { <static *> } =>> K
class Base_ { <static 0> } class K extends «Base_» { <static 1> } =>> K
class K { static { <assign * this> } } =>> K
const mix_ = (Base) => class extends Base { <class 1> }; const K = mix_(«class { <class 0> }»); =>> new K()
const mix_ = (Base) => class extends Base { <class 1> }; class K extends mix_(mix_(class { <class 0> })) {} =>> new K()
class From_ { <class 0> } class K { <class 1> }
  for (const key of Object.getOwnPropertyNames(From_.prototype))
    if (key !== 'constructor') Object.defineProperty(K.prototype, key, Object.getOwnPropertyDescriptor(From_.prototype, key)); =>> new K()
function K() {} <assign * K.prototype> =>> new «K»()
function K() { <assign 0 this> } var proto_ = «K.prototype»; <assign 1 proto_> =>> new K()
function K() {} K.prototype = «{ constructor: K, <literal *> }»; =>> new K()
function K() {} Object.defineProperties(K.prototype, «{ <descriptors *> }»); =>> new K()
function K() {} <assign * K> =>> K
function K() { var self = this; <assign * self> } =>> new K()
function Base_() { <assign 0 this> } function K() { «Base_».call(this); }
  K.prototype = Object.create(Base_.prototype); K.prototype.constructor = K; <assign 1 K.prototype> =>> new K()
function K() {} Object.assign(«K», «{ prototype: { <literal *> } }»); =>> new K()
function Base_() {} <assign 0 Base_> function K() {} «K».__proto__ = «Base_»; <assign 1 K> =>> K
function Base_() {} <assign 0 Base_.prototype> function K() {} K.prototype = new Base_(); <assign 1 K.prototype> =>> new K()
var extends_ = function (child, parent) { Object.setPrototypeOf(child, parent); function Link() { this.constructor = child; }
    child.prototype = parent === null ? Object.create(parent) : ((Link.prototype = parent.prototype), new Link()); };
  var Base_ = (function () { function Base() {} <assign 0 Base.prototype> return Base; })();
  var K = /* @__PURE__ */ (function (parent) { extends_(Own, parent);
    function Own() { return (parent !== null && parent.apply(this, arguments)) || this; } <assign 1 Own.prototype> return Own; })(Base_); =>> new K()
function define_(target, list) { for (var i = 0; i < list.length; i++) { var item = list[i];
    item.enumerable = item.enumerable || false; item.configurable = true; if ('value' in item) item.writable = true;
    Object.defineProperty(target, item.key, item); } }
  function create_(made, list, statics) { if (list) define_(made.prototype, list); if (statics) define_(made, statics); return made; }
  var K = (function () { function Own() { if (!(this instanceof Own)) throw new TypeError('own'); }
    return create_(Own, [<list *>], [<list 1>]); })(); =>> new «K»()
const K = { <literal *> }; =>> K
var K = Object.freeze({ __proto__: null, <literal *> }); =>> K
const K = {}; <assign * K> =>> K
var K; (function (space) { <assign * space> })(K || (K = {})); =>> K
const K = () => ({ <literal *> }); =>> «K»()
function K() { const made = { <literal 0> }; <assign 1 made> return made; } =>> K()
const K = { __proto__: «{ <literal 0> }», <literal 1> }; =>> K
const K = Object.create(«{ <literal 0> }», { <descriptors 1> }); =>> K
const K = { ...«{ <literal 0> }», <literal 1> }; =>> K
const K = { <literal *> ...«{ <literal 1> }» }; =>> K
const K = Object.assign({ <literal 0> }, «{ <literal 1> }»); =>> K
const K = Object.assign([1], { <literal *> }); =>> K
function copy_(to, from) { for (var key in from) to[key] = from[key]; return to; }
  function K() {} copy_(K.prototype, «{ <literal 0> }»); copy_(«K.prototype», { <literal 1> }); =>> new K()
function copy_(to) { for (var i = 1; i < arguments.length; i++) { var from = arguments[i];
    for (var key in from) if (Object.prototype.hasOwnProperty.call(from, key)) to[key] = from[key]; } return to; }
  const K = copy_({}, { <literal 0> }, «{ <literal 1> }»); =>> K
function copy_(to, from) { Object.keys(from).forEach((key) => { if (!(key in to)) to[key] = from[key]; }); return to; }
  const K = copy_({ <literal 0> }, { <literal *> }); =>> K
function copy_(to, from) { for (const key of Reflect.ownKeys(from)) Object.defineProperty(to, key, { get: () => from[key], enumerable: true }); return to; }
  const K = copy_({}, «{ <literal *> }»); =>> K
var module_ = { exports: {} }; (function (module, exports) { <assign 0 exports> <assign 1 module.exports> })(module_, module_.exports);
  var K = module_.exports; =>> K
`;

const MODIFIERS = { method: '', get: 'get ', set: 'set ', generator: '*', async: 'async ' };
const KEYWORDS = {
  method: 'function',
  get: 'function',
  set: 'function',
  generator: 'function*',
  async: 'async function',
};

const isAccessor = ({ form }) => form === 'get' || form === 'set';
const asMethod = ({ form, key, code }) => `${MODIFIERS[form]}${key}${code}`;
const asValue = ({ form, code }) => (form === 'field' ? code : `${KEYWORDS[form]} ${code}`);
const keyValue = ({ key }) => (key.startsWith('[') ? `(${key.slice(1, -1)})` : `'${key}'`);
const access = (member) => (/^[a-z]/i.test(member.key) ? `.${member.key}` : `[${keyValue(member)}]`);
const slot = (member) => `${isAccessor(member) ? member.form : 'writable: true, value'}: ${asValue(member)}`;
const inClass = (member) => (member.form === 'field' ? `${member.key} = ${member.code};` : asMethod(member));

/** How a member is spelled. Its `code` is a field's value, or else parameters and a body. */
export const syntaxes = {
  class: inClass,
  static: (member) => `static ${inClass(member)}`,
  literal: (member) => (member.form === 'field' ? `${member.key}: ${member.code},` : `${asMethod(member)},`),
  descriptors: (member) => `${member.key}: { ${slot(member)}, configurable: true },`,
  list: (member) => `{ key: ${keyValue(member)}, ${slot(member)} },`,
  assign: (member, target) =>
    isAccessor(member)
      ? `Object.defineProperty(${target}, ${keyValue(member)}, { ${slot(member)}, configurable: true, enumerable: true });`
      : `${target}${access(member)} = ${asValue(member)};`,
};
