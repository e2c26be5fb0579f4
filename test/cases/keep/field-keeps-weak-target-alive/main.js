import { collect } from './external.js';
const listeners = [];
class Watcher {
  constructor(onChange, onClose) {
    this.onChange = onChange;
    this.others = { list: [onClose] };
    listeners.push(new WeakRef(onChange), new WeakRef(onClose));
  }
  name() { return 'a watcher'; }
}
const watcher = new Watcher(() => 'changed', () => 'closed');
setTimeout(() => {
  collect();
  console.log(watcher.name(), listeners.map((listener) => listener.deref()?.()));
});
