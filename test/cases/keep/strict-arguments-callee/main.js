const list = (function () {
  return arguments;
})();

const { get, set } = Object.getOwnPropertyDescriptor(list, 'callee');
console.log(typeof get === 'function' ? 'a getter' : 'no getter', typeof set === 'function' ? 'a setter' : 'no setter');
try {
  (function () {
    arguments.callee = {};
  })();
  console.log('written');
} catch (error) {
  console.log(error.name);
}
