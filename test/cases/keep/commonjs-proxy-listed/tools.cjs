module.exports = new Proxy({}, {
  ownKeys: () => ['drill'],
  getOwnPropertyDescriptor(_target, key) {
    console.log('describes', key);
    return { enumerable: true, configurable: true };
  },
  get: (_target, key) => key,
});
