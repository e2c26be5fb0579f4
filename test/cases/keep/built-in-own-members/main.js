// Each test is of a member or a result that only the tables of built-ins can tell of.
const say = (label, answer) => console.log(label, answer ? 'yes' : 'no');
const ownValue = (object, key) => Object.getOwnPropertyDescriptor(object, key).value;
class Refusal extends Error {}

say('unscopables', Array.prototype[Symbol.unscopables]?.fill === true);
say('tags', JSON[Symbol.toStringTag] && Math[Symbol.toStringTag] && Reflect[Symbol.toStringTag] && BigInt(1)[Symbol.toStringTag]);
say('boxed receiver', typeof [].reverse.call(7) === 'object' && typeof [].concat.call(7)[0] === 'object');
say('letter', ownValue(Object('hi'), 1) === 'i');
say('message', ownValue(new Error('late'), 'message') === 'late');
say('message of a subclass', ownValue(new Refusal('full'), 'message') === 'full');
say('last index', ownValue(/x/g, 'lastIndex') === 0);
say('async constructor', typeof Object.getPrototypeOf((async () => {}).constructor.prototype) === 'function');
say('generator constructor', typeof (function* () {})().constructor === 'object');
