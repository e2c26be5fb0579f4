// The patch is on a class of Node's, so it sees what any emitter is given.
import { EventEmitter } from 'node:events';

class Order {
  describe() { return 'an order'; }
}
const { emit } = EventEmitter.prototype;
EventEmitter.prototype.emit = function (name, payload) {
  if (name === 'sold') console.log(payload.describe());
  return emit.apply(this, arguments);
};
new EventEmitter().emit('sold', new Order());
