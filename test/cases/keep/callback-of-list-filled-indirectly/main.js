// Each list has an element that no literal and no push shows, so each callback runs.
const { forEach } = Array.prototype;
forEach.call('a', () => console.log('string'));
forEach.call(Object('a'), () => console.log('boxed string'));
forEach.call(new Uint8Array(1), () => console.log('typed array'));
forEach.call({ length: 1, get 0() { return 1; } }, () => console.log('getter'));
forEach.call(Object.create({ length: 1, 0: 1 }), () => console.log('inherited'));
forEach.call(new Proxy({}, { has: () => true, get: () => 1 }), () => console.log('proxy'));
(function () { forEach.call(arguments, () => console.log('arguments')); })(undefined);
((...rest) => rest.forEach(() => console.log('rest')))(undefined);
[...Array(1)].forEach(() => console.log('spread holes'));
Array(1).fill().forEach(() => console.log('filled'));
Array.from({ length: 1 }).forEach(() => console.log('from a length'));
Array.apply(null, Array(2)).forEach(() => console.log('applied holes'));
Array(1).toSorted().forEach(() => console.log('sorted holes'));
[undefined].map(() => {}).forEach(() => console.log('mapped'));
[].concat(undefined).forEach(() => console.log('joined'));
Object.assign([], [1]).forEach(() => console.log('copied'));
Object.defineProperty([], String(JSON.parse('0')), { value: 1 }).forEach(() => console.log('defined'));
Object.setPrototypeOf(Array(1), [1]).forEach(() => console.log('hole with a parent'));
JSON.parse('[1]').forEach(() => console.log('data'));
structuredClone([1]).forEach(() => console.log('cloned'));
'a'.split('').forEach(() => console.log('split'));
'a'.match(/a/).forEach(() => console.log('match'));
/a/d.exec('a').indices[0].forEach(() => console.log('indices'));
Object.keys({ a: 1 }).forEach(() => console.log('keys'));
Object.values({ a: undefined }).forEach(() => console.log('values'));
Object.entries({ a: 1 })[0].forEach(() => console.log('entry'));
Reflect.ownKeys([]).forEach(() => console.log('own keys'));
new AggregateError([1]).errors.forEach(() => console.log('errors'));
new Intl.NumberFormat('en').formatToParts(1).forEach(() => console.log('parts'));
Intl.getCanonicalLocales('en').forEach(() => console.log('locales'));
new URLSearchParams('a=1').getAll('a').forEach(() => console.log('platform'));
((strings) => strings.raw.forEach(() => console.log('template')))``;
Promise.all([undefined]).then((all) => all.forEach(() => console.log('all')));
Promise.allSettled([1]).then((all) => all.forEach(() => console.log('all settled')));
Promise.any([Promise.reject()]).catch(({ errors }) => errors.forEach(() => console.log('any')));

const late = [];
const visit = () => late.some(() => console.log('filled later'));
visit();
late[firstIndex()] = undefined;
visit();
function firstIndex() { return JSON.parse('"0"'); }

// These visit holes.
Array(1).find(() => console.log('find'));
Array(1).findLastIndex(() => console.log('findLastIndex'));
