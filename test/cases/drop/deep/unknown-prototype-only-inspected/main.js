// An unknown class may be a built-in, but to look at its prototype patches nothing.
import { Widget } from './external.js';
const canRender = (prototype) => !!prototype && typeof prototype.render === 'function';
console.log(canRender(Widget.prototype), Object.hasOwn(Widget.prototype, 'render'));
Widget.prototype.kind = 'widget';

class Amount {
  plus(other) { return other.isZero(); }
  isZero() { return true; }
  goneFormat() { return 'formatted'; }
}
for (const value of [1, new Amount()]) console.log(value.plus?.(new Amount()));
