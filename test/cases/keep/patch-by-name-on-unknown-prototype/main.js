import { List, Text } from './external.js';
class Row {
  assigned() { return 'assigned'; }
  defined() { return 'defined'; }
}
List.prototype.firstAssigned = function () { return this[0].assigned(); };
function define(prototype) {
  Object.defineProperty(prototype, 'firstDefined', { value() { return this[0].defined(); } });
}
define(List.prototype);
const texts = Text.prototype;
texts.flags = { isOn: true };
console.log([new Row()].firstAssigned(), [new Row()].firstDefined(), 'text'.flags.isOn ? 'on' : 'off');
