// A field that the constructor sets before anything sees the instance is never missing.
class Connection {
  retries;
  #clock;
  onClose = () => this.describe();
  constructor({ retries = 3, label }) {
    this.wasClean = true;
    this.retries = retries;
    this.#clock = { now: () => 7 };
    if (label) this.label = label;
    else this.label = 'anonymous';
    this.title = this.label;
    this.report();
  }
  report() {
    if (!this.wasClean) this.goneReconnect();
    console.log(this.retries ?? 'goneRetries', (this.#clock ?? { now: () => 'goneClock' }).now(), this.title || 'goneTitle');
  }
  goneReconnect() { console.log('reconnecting'); }
  describe() { return 'closed'; }
}

class Shape {
  constructor() { this.sides = [3]; }
  area() { return 'goneArea'; }
}
class Square extends Shape {
  constructor() {
    super();
    this.area = () => 4;
  }
}

function Counter() { this.step = 1; }
Counter.prototype.step = 'goneDefault';

console.log(new Connection({}).onClose());
const square = new Square();
console.log(square.area(), square.sides ? 'sides' : 'goneSides', new Counter().step);
