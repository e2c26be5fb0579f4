import './external.js';
class Upstream {
  #service = 'billing';
  toString() {
    return this.#service + ' is down';
  }
}
class BatchError extends AggregateError {
  get retryable() {
    return this.errors.length < 3;
  }
}
setImmediate(() => {
  throw new BatchError([{ field: 'email' }, { field: 'zip' }], 'import failed', { cause: new Upstream() });
});
