// Other code hangs members on a function that the bundle had only called until then.
class Gift { open() { return 'opened'; } }
const greet = () => 'hello';
const equip = new Function('target', 'target.take = (gift) => gift.open(); target.isReady = true; Object.setPrototypeOf(target, { heir: 1, __proto__: Function.prototype });');
equip(greet);
console.log(greet());
setTimeout(() => {
  console.log(greet.isReady ? 'ready' : 'not ready', 'heir' in greet ? 'heir' : 'orphan', greet.take(new Gift()));
  const child = Object.create(greet);
  console.log(child.isReady ? 'inherited' : 'missing', Object.keys(greet).join());
});
