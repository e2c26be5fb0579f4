import './external.js';
class Counter {
  value = 1;
  add(step) {
    return (this.value += step);
  }
  toJSON() {
    return { count: this.value };
  }
}
const counter = new Counter();
globalThis.__STORE_DEVTOOLS_HOOK__?.connect({ label: 'counter', state: counter, actions: { increase: (step = 1) => counter.add(step) } });
console.log(counter.value);
