// What one caller hands such a function does not come back to the next.
class Checks {
  present(value, name) {
    if (!value) throw new Error(name);
    return value;
  }
}
const interop = (module) => (module.isWrapped ? module : { default: module });
class Client {
  send() { return 'sent'; }
  goneClose() {}
}
const checks = new Checks();
globalThis.settings = [1, 2, 3, 4, 5].map(() => checks.present({}, 'settings'));
globalThis.modules = [interop({}), interop({}), interop({}), interop({}), interop({})];
console.log(interop(checks.present(new Client(), 'client')).default.send());
