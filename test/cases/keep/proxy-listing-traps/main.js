// Listing a proxy asks its handler to describe each key of the target, hidden ones too.
const describing = (label) => ({
  getOwnPropertyDescriptor(target, key) {
    console.log(label, key);
    return { ...Reflect.getOwnPropertyDescriptor(target, key), enumerable: true };
  },
});
class Door { open() { return 'open'; } }
console.log(Object.keys(new Proxy(Door.prototype, describing('keys'))).join());
class Gate { lift() { return 'lift'; } }
console.log(Object.keys(new Proxy(new Proxy(Gate.prototype, describing('inner')), {})).join());
class Hatch { turn() { return 'turn'; } }
console.log(Object.getOwnPropertyNames(new Proxy(Hatch.prototype, {})).join());
console.log(JSON.stringify(new Proxy({ size: 1 }, { getOwnPropertyDescriptor() { console.log('hidden'); } })));
console.log(Object.keys({ ...new Proxy({ size: 1 }, { getOwnPropertyDescriptor() { console.log('skipped'); } }) }).length);
const tag = Symbol('tag');
class Marked { [tag]() {} }
console.log(Object.getOwnPropertySymbols(new Proxy(Marked.prototype, {})).length);
