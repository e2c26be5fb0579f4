// The method must survive, though nothing calls it: its type is asked for, by a key from outside.
class Player { pause() { return 'paused'; } }
const things = [{ a: 1 }, { b: 2 }, { c: 3 }];
things.push(new Player());
const supports = (thing, command) => typeof thing[command] === 'function';
console.log(things.map((thing) => supports(thing, JSON.parse('"esuap"').split('').reverse().join(''))).join());
