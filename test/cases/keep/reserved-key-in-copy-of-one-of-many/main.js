// The copy has the key `constructor`, which "any string" leaves out.
class Shape { static describe() { return 'a shape'; } }
const first = {};
for (const each of [first, { a: 1 }, { b: 2 }, { c: 3 }]) each.constructor = 1;
for (const key in { ...first }) console.log(new Shape()[key].describe());
