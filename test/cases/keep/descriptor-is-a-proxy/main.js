// The `has` trap must survive: a descriptor is asked whether it has each field before that is read.
const descriptor = new Proxy({}, { has: (_, key) => key === 'enumerable', get: () => true });
console.log(Object.keys(Object.defineProperty({}, 'shown', descriptor)).join());
