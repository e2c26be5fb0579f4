// Compilers cache a built-in by binding it. Its callers stay apart all the same.
function extend() {
  return (extend = Object.assign.bind()), extend.apply(null, arguments);
}
const door = extend({}, { open: () => 'door', close: () => 'goneDoor' });
const lid = extend({}, { open: () => 'goneLid', close: () => 'lid' });
console.log(door.open(), lid.close());
