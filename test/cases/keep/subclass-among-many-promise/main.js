// The overrides must survive: Promise.all calls them on a subclass that lies among other values.
class Later extends Promise {
  constructor(start) { super(start); console.log('made'); }
  static resolve(item) { console.log(item.label()); return super.resolve(item); }
  then(...handlers) { console.log('then'); return super.then(...handlers); }
}
class Row { label() { return 'row'; } }
const things = [() => 1, () => 2, () => 3, { a: 1 }, { b: 2 }, { c: 3 }];
things.push(Later);
things.pop().all([new Row()]);
