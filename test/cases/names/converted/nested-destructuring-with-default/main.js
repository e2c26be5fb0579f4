class Deposit {}
class Withdrawal {}
let balance = 0;
for (const [{ constructor: { name: kind = 'none' } }, amount] of new Map([[new Deposit(), 10], [new Withdrawal(), 3]])) {
  switch (kind) {
    case 'Deposit':
      balance += amount;
      break;
    case 'Withdrawal':
      balance -= amount;
  }
}
console.log(balance);
