import v8 from 'node:v8';
import vm from 'node:vm';
import { publish, subscribe } from './external.js';
v8.setFlagsFromString('--expose-gc');
const gc = vm.runInNewContext('gc');
// The publisher holds subscriptions weakly, so the view keeps its own.
function createView(title) {
  return {
    title,
    subscriptions: { price: subscribe((value) => console.log('price', value)) },
  };
}
const views = [createView('ticker')];
await new Promise((resolve) => setImmediate(resolve));
gc();
publish(12);
console.log(views.map((view) => view.title).join());
