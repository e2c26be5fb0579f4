// An emitter passes arguments to its listeners, and calls no other method of a subclass.
import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';

class Order {
  id = 7;
  label() { return `order ${this.id}`; }
  goneRefund() { return 'refunded'; }
}
class Shop extends EventEmitter {
  sell() { this.emit('sold', new Order()); }
  goneClose() { this.emit('closed'); }
}
const shop = new Shop();
shop.once('sold', (order) => console.log(order.label(), inspect(order).includes('id: 7')));
shop.sell();
