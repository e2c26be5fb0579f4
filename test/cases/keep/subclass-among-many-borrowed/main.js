// The constructor must survive: a borrowed `of` makes an instance of any class.
class Bag { constructor(length) { console.log('bag', length); } }
const things = [() => 1, () => 2, () => 3, { a: 1 }, { b: 2 }, { c: 3 }];
things.push(Bag);
Array.of.call(things.pop(), 1);
