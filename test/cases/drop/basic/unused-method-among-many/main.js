// A member that no live code names goes, however many classes meet.
import { many } from '../../../many-classes.js';
class Lamp {
  id() { return 7; }
  goneDim() { return this.goneFlicker(); }
  goneFlicker() { return 'flicker'; }
}
const all = [...many, new Lamp()];
let sum = 0;
for (let i = 0; i < all.length; i++) sum += all[i].id();
console.log(sum);
