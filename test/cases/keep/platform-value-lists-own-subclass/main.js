class Store extends EventTarget {
  size = 1;
  clear() {}
}
const store = new Store();
store.addEventListener('click', ({ target }) => {
  console.log(Object.keys(target), Object.getOwnPropertyNames(Object.getPrototypeOf(target)));
});
store.dispatchEvent(new Event('click'));
