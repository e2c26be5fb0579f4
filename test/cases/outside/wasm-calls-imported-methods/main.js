// (import "env" "report" (func (param i32))), and an export "run" that calls it with 42.
const bytes = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 8, 2, 96, 1, 127, 0, 96, 0, 0, 2, 14, 1, 3, 101, 110, 118, 6, 114, 101, 112, 111, 114, 116, 0, 0, 3, 2, 1, 1,
  7, 7, 1, 3, 114, 117, 110, 0, 1, 10, 8, 1, 6, 0, 65, 42, 16, 0, 11,
]);
class Trap {
  constructor(code) {
    this.code = code;
  }
  explain() {
    return 'exit code ' + this.code;
  }
}
class Host {
  report(code) {
    if (code) throw new Trap(code);
  }
}
const { instance } = await WebAssembly.instantiate(bytes, { env: new Host() });
try {
  instance.exports.run();
} catch (trap) {
  console.log(trap.explain());
}
