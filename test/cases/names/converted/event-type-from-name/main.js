class OrderPlaced extends Event {
  constructor() {
    super(new.target.name);
  }
}
const bus = new EventTarget();
let received = 0;
bus.addEventListener('OrderPlaced', () => received++);
bus.dispatchEvent(new OrderPlaced());
console.log(received);
