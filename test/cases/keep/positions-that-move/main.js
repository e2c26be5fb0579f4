// An element can be found at another position than the one that it was written at.
const make = (text) => ({ show: () => text });
const queue = [0, { shifted: () => 'shifted' }];
queue.shift();
const [head] = queue;
console.log(head.shifted());

const [first] = [make('unused'), { reversed: () => 'reversed' }].reverse();
console.log(first.reversed());

const holes = Object.setPrototypeOf(Array(8), [0, 0, 0, 0, 0, 0, 0, { inherited: () => 'inherited' }]);
((...all) => console.log(all[7].inherited()))(...holes);

const [borrowed] = { 0: make('borrowed'), length: 1, [Symbol.iterator]: Array.prototype.values };
console.log(borrowed.show());

function grown() {
  arguments[1] = { added: () => 'added' };
  arguments.length = 2;
  const [, second] = arguments;
  return second.added();
}
console.log(grown(0));
