class Context {
  #step = 'address';
  toJSON() {
    return { step: this.#step };
  }
}
class CheckoutError extends Error {
  context = new Context();
  get severity() {
    return 'warning';
  }
}
class FieldError extends Error {
  context = { field: 'zip' };
  severity = 'info';
}
reportError(new CheckoutError('no street'));
document.body.addEventListener('validate', () => {
  throw new FieldError('too short');
});
document.body.dispatchEvent(new Event('validate'));
console.log('DONE');
