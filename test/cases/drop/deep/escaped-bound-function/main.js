// A bound function ignores its receiver, also once other code has it.
class Poller {
  tick = this.poll.bind(this);
  poll() { return 'polled'; }
  goneStop() {}
}
const poller = new Poller();
globalThis.tick = poller.tick;
console.log(poller.tick());
