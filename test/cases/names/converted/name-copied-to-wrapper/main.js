function timed(task) {
  const wrapper = (...values) => task(...values);
  return Object.defineProperty(wrapper, 'name', Object.getOwnPropertyDescriptor(task, 'name'));
}
function syncOrders() {
  return 'synced';
}
const enabled = new Set(['syncOrders']);
const task = timed(syncOrders);
console.log(enabled.has(Reflect.get(task, 'name')) ? task() : 'skipped');
