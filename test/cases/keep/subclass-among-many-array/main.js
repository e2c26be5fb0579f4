// The constructors must survive: `of` and `from` make an instance of a subclass that lies among other values.
class Stack extends Array { constructor(length) { super(length); console.log('stack', length); } }
class Bytes extends Uint8Array { constructor(length) { super(length); console.log('bytes', length); } }
const things = [() => 1, () => 2, () => 3, { a: 1 }, { b: 2 }, { c: 3 }];
things.push(Stack, Bytes);
things.pop().from([1, 2]);
things.pop().of(1);
