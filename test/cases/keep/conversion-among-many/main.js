// toString, toJSON and what they call must survive: their receiver is one of very many.
import { many } from '../../many-classes.js';
class Money {
  toString() { return this.amount() + ' EUR'; }
  toJSON() { return this.cents(); }
  amount() { return 12; }
  cents() { return 1200; }
}
const last = [...many, new Money()].pop();
console.log(`${last}`, JSON.stringify({ last }));
