class List extends Array { last() { return this[this.length - 1]; } }
console.log(Object.setPrototypeOf(JSON.parse('[1]'), List.prototype).slice().last());

class Never extends RegExp { exec() { return null; } }
console.log(Object.setPrototypeOf(/a/, Never.prototype).test('a'));

function Bytes(...args) { return Object.setPrototypeOf(new Uint8Array(...args), Bytes.prototype); }
Object.setPrototypeOf(Bytes.prototype, Uint8Array.prototype);
Object.setPrototypeOf(Bytes, Uint8Array);
console.log(Object.setPrototypeOf(new Uint8Array(2), Bytes.prototype).subarray(1).length);
