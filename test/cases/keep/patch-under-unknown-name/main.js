const [add, last, floor] = JSON.parse('["add", "last", "floor"]');
class Price { cents() { return 250; } }
Date.prototype[add] = (price) => price.cents();
console.log(new Date(0).add(new Price()));

class Row { label() { return 'a row'; } }
Object.defineProperty(Array.prototype, last, { get() { return this[0].label(); } });
console.log([new Row()].last, { last: 1 }.last);

class Length { rounded() { return 3; } }
const original = Math.floor;
Math[floor] = (length) => (typeof length === 'number' ? original(length) : length.rounded());
console.log(Math.floor(new Length()));
