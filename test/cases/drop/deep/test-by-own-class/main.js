// Each value is handed only to the test of its own class.
const isBuffer = (value) => typeof value.constructor.isBuffer === 'function' && value.constructor.isBuffer(value);
class Body {
  text() { return 'body'; }
  goneStream() {}
}
const body = new Body();
for (const value of [globalThis.input ?? {}, body]) if (isBuffer(value)) console.log('a buffer');
console.log(body.text());
