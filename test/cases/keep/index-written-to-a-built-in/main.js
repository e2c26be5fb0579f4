// Past their budget the built-ins no longer tell names apart, but an index is no name.
Math.length = 1;
Math[0] = 1;
const [first] = Array.prototype.filter.call(Math, () => true);
console.log(first === 1 ? 'one' : 'missing');
