// Array methods read and write `length` on anything that is no array, built-in containers and parsed data too.
class Page { get length() { return 2; } }
console.log(Array.from(Object.setPrototypeOf(JSON.parse('{}'), Page.prototype)).length);

const map = new Map();
[].push.call(map, 'first');
console.log(map.length ? 'has a length' : 'has none');

const set = new Set();
set.length = 3;
console.log([].join.call(set, '-'));

function joinSome() {
  arguments.length = { valueOf() { return 1; } };
  return [].join.call(arguments);
}
console.log(joinSome('a', 'b'));
