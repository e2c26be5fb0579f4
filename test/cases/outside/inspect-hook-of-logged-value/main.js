class Password {
  constructor(text) {
    this.text = text;
  }
  masked() {
    return '*'.repeat(this.text.length);
  }
  [Symbol.for('nodejs.util.inspect.custom')](depth, options, inspect) {
    return 'Password ' + inspect(this.masked(), options);
  }
}
console.log({ user: 'ada', secrets: new Map([['db', new Password('hunter')]]) });
console.log('%j %d', { toJSON: () => ({ rows: 2 }) }, { valueOf: () => 12 });
console.dir({ a: { b: { c: { d: 1 } } } }, { depth: 0 });
