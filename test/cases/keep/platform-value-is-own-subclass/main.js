class Store extends EventTarget {
  size = 1;
  status = 201;
  isReady = false;
  static kind() { return 'a store'; }
}
class Saved extends EventTarget {
  toJSON() { return 'saved'; }
}
function whenClicked(source, run) {
  source.addEventListener('click', (event) => run(event.target));
  source.dispatchEvent(new Event('click'));
}
const store = new Store();
whenClicked(store, (target) => {
  console.log(target.constructor.kind(), new Response('', target).status);
  Object.defineProperty(target, 'isReady', { value: true });
});
console.log(store.isReady ? 'ready' : 'waiting');
whenClicked(new Saved(), (target) => console.log(JSON.stringify(target)));
