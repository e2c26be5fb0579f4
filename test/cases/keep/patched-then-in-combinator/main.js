// A combinator passes each item through `then`, where a tracer sees it.
const { then } = Promise.prototype;
// oxlint-disable-next-line unicorn/no-thenable -- the patch is the case
Promise.prototype.then = function (fulfil, reject) {
  return then.call(this, (value) => (console.log(value.describe()), fulfil(value)), reject);
};
Promise.race([{ describe: () => 'first' }]);
Promise.prototype.then = then;
