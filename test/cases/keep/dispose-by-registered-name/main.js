// Node 20 registers `Symbol.dispose` under this name.
const file = { [Symbol.dispose]: () => 'closed' };
console.log(file[Symbol.for('nodejs.dispose')]?.());
