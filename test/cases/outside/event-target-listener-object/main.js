class Badge {
  count = 0;
  handleEvent(event) {
    this['on' + event.type](event);
  }
  onadded(event) {
    this.count += event.amount;
  }
  oncleared() {
    this.count = 0;
  }
}
class AddedEvent extends Event {
  constructor(amount) {
    super('added');
    this.amount = amount;
  }
}
const cart = new EventTarget();
const badge = new Badge();
cart.addEventListener('added', badge);
cart.addEventListener('cleared', badge, { once: true });
for (const amount of [2, 3]) {
  cart.dispatchEvent(new Event('cleared'));
  cart.dispatchEvent(new AddedEvent(amount));
}
console.log(badge.count);
