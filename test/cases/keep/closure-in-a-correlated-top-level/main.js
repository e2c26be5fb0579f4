// The rest of the program is analysed once for each value of `name`, and the closure must see them all.
const name = JSON.parse('"open"');
const counts = {};
counts[name] = 1;
class Door { open() { return 'opened'; } }
const use = () => new Door()[name]();
console.log(use(), counts);
