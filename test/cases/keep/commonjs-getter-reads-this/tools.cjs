Object.defineProperty(exports, 'holder', {
  enumerable: true,
  get() {
    return this.default ? 'the namespace' : 'the exports';
  },
});
