// A class, a prototype and a plain object escape. What inherits from them afterwards keeps all that other code can reach through `this`.
const patch = new Function('target', 'target.run = function () { return this.step(); }');
class Base { start() { return this.first(); } }
const parent = { start() { return this.second(); } };
patch(Base.prototype);
patch(parent);
patch(Base);
setTimeout(() => {
  class Heir extends Base {
    static step() { return 'static step'; }
    first() { return 'first'; }
    step() { return 'step'; }
    start() { return `${super.start()}!`; }
  }
  const heir = { __proto__: parent, second() { return 'second'; }, step() { return 'own step'; } };
  console.log(new Heir().start(), new Heir().run(), Heir.run(), heir.start(), heir.run());
});
