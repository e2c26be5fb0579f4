// Each constructor has a way to its end that does not set `ready`.
const no = process.argv.length > 99;
console.log(new (class { constructor() { if (no) this.ready = true; } })().ready ? 'set' : 'missing');
console.log(new (class { constructor() { if (no) this.ready = true; else this.other = true; } })().ready ? 'set' : 'missing');
console.log(new (class { constructor() { if (!no) return; this.ready = true; } })().ready ? 'set' : 'missing');
console.log(new (class { constructor() { no && (this.ready = true); } })().ready ? 'set' : 'missing');
console.log(new (class { constructor() { done: { if (!no) break done; this.ready = true; } } })().ready ? 'set' : 'missing');
console.log(new (class { constructor() { try { JSON.parse('{'); this.ready = true; } catch {} } })().ready ? 'set' : 'missing');
console.log(new (class { ready; constructor() { if (no) this.ready = true; } })().ready ? 'set' : 'missing');
console.log(new (class { #ready = true; constructor() { this['#ready'] = 1; } })().ready ? 'set' : 'missing');

class Door { constructor() { this.ready = true; } }
const door = new Door();
delete door.ready;
console.log(door.ready ? 'set' : 'missing');
console.log(Object.create(Door.prototype).ready ? 'set' : 'missing');
console.log(Reflect.construct(Object, [], Door).ready ? 'set' : 'missing');
