// JSON.stringify asks a proxy for its keys, and then whether each is enumerable.
const virtual = new Proxy({}, {
  ownKeys: () => ['left', 'right'],
  getOwnPropertyDescriptor: (_target, key) => ({ enumerable: key === 'left', configurable: true }),
  get: (_target, key) => (key === 'left' ? 1 : undefined),
});
console.log(JSON.stringify(virtual));
