// What is written through a variable that holds many objects is listed on each of them, whatever its key.
const secret = Symbol('secret');
class Tool { run() { return 'ran'; } }
class Gauge { read() { return 'read'; } }
const first = { a: 1 };
for (const each of [first, { b: 2 }, { c: 3 }, { d: 4 }]) {
  each.tool = new Tool();
  each[secret] = new Gauge();
  each.constructor = 'own';
}
for (const key of Object.keys(first)) console.log(key, first[key].run?.(), new Tool()[key] === Tool);
for (const key of Object.getOwnPropertySymbols(first)) console.log(first[key].read());
for (const key in first) console.log(key);
