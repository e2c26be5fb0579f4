// The classic way to the global object gives the real built-ins, so what they hold does not escape.
const root = Function('return this')();
class Entry {
  label() { return 'entry'; }
  goneReset() { return 'reset'; }
}
const cache = new root.Map([[1, new Entry()]]);
console.log(cache.get(1).label());
