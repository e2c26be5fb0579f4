// What a built-in does depends on how many arguments a spread really gives.
const partial = (action, ...first) => action.bind(null, ...first);
class Row { label() { return 'a row'; } }
partial((index, row) => console.log(index, row.label()), 0)(new Row());

function describe(name, isOn) { console.log(name, isOn ? 'on' : 'off'); }
describe.bind(null, ...['switch'])(true);
describe.bind.apply(describe, [null, 'lamp'])(true);

class Pair {
  constructor(first, second) { this.second = second; }
  show() { return this.second.text(); }
}
console.log(new (Function.prototype.bind.apply(Pair, [null, 0]))({ text: () => 'second' }).show());

class Widget {
  constructor() { this.start(); }
  start() { console.log('started'); }
  stop() { return 'stopped'; }
}
console.log(Reflect.construct(...[Widget, []]).stop());
