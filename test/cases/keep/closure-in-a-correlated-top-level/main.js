// The rest of the program runs once for each value of `name`, and the closure must see them all.
const name = JSON.parse('0') ? 'open' : 'close';
const counts = {};
counts[name] = 1;
class Door { open() { return 'opened'; } close() { return 'closed'; } }
const use = () => new Door()[name]();
const other = JSON.parse('0') ? 'close' : 'open';
counts[other] = 2;
class Gate { open() { return 'opened'; } close() { return 'closed'; } }
const useOther = () => new Gate()[other]();
console.log(use(), useOther(), counts);
