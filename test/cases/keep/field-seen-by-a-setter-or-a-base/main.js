// Other classes decide whether a constructor's assignments run code, and who sees the instance first.
class Plain { size; constructor() { this.name = 'plain'; this.size = 2; this.ready = true; } }
class Watching extends Plain {
  set name(text) { console.log(this.ready ? 'set' : 'missing', this.size ?? 'blank'); }
}
console.log(new Watching().name ?? 'no name');

class Patched { constructor() { this.first = 1; this.ready = true; } }
Object.defineProperty(Patched.prototype, 'first', { set() { console.log(this.ready ? 'set' : 'missing'); } });
new Patched();

function Trapped() { this.first = 1; this.ready = true; }
Trapped.prototype = new Proxy({}, { set: () => true });
console.log(new Trapped().ready ? 'set' : 'missing');

class Telling { constructor() { this.tell(); } }
class Told extends Telling {
  size;
  constructor() { super(); this.ready = true; this.size = 1; }
  tell() { console.log(this.ready ? 'set' : 'missing'); }
}
new Told();

let saved;
class Saving { constructor() { saved = this; } }
class Failing extends Saving { size; constructor() { super(); JSON.parse('{'); this.ready = true; this.size = 1; } }
try { new Failing(); } catch { console.log(saved.ready ? 'set' : 'missing', saved.size ?? 'blank'); }

class Quiet { constructor() { this.ready = true; } }
class Moved extends Quiet {}
Object.setPrototypeOf(Moved, class {});
console.log(new Moved().ready ? 'set' : 'missing');

class Filled extends Set {
  constructor() { super([1]); this.ready = true; }
  add() { console.log(this.ready ? 'set' : 'missing'); }
}
new Filled();

class Redeclared extends Quiet { ready; }
console.log(new Redeclared().ready ? 'set' : 'missing');

class Handing extends Quiet {
  constructor(hold) {
    super(hold.look = () => this.late ?? 'missing');
    console.log(hold.look());
    this.late = true;
  }
}
new Handing({});
