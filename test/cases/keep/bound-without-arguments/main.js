// One call reaches a function both directly and bound, bound twice, and by way of a bound `call`.
class Left { side() { return 'left'; } }
class Right { side() { return 'right'; } }
class Gift { open() { return 'opened'; } }
function tell(gift) { return `${this.side()} ${gift.open()}`; }
const holder = new Left();
for (holder.run of [tell, tell.bind(new Right()), tell.bind(new Right()).bind(null)]) console.log(holder.run(new Gift()));

class Far { side() { return 'far'; } }
console.log(Function.prototype.call.bind(tell)(new Far(), new Gift()));
let again = tell;
for (let round = 0; round < 3; round++) again = again.bind(new Far());
console.log(again(new Gift()));
