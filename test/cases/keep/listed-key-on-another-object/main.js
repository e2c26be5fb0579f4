// A listed key finds only enumerable members on the object that it came from, inherited ones too. On another it finds methods.
class Tool { hammer() { return 'hammer'; } }
const wanted = JSON.parse('{"hammer":1}');
const tool = new Tool();
for (const key in wanted) console.log(tool[key]());

function Old() {}
Old.prototype[JSON.parse('"saw"')] = function () { return 'saw'; };
const old = new Old();
for (const key in old) console.log(old[key]());

let current = wanted;
for (const key in current) {
  current = new (class { hammer() { return 'swapped'; } })();
  console.log(current[key]());
}
