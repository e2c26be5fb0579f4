class Log {
  locked() { console.log('locked'); }
  listed() { console.log('listed'); }
  described(key) { console.log('described', key); }
  defined(key, isWritable) { console.log('defined', key, isWritable); }
}
const log = new Log();
const target = { size: 1 };
Object.freeze(new Proxy(target, {
  preventExtensions: (inner) => (log.locked(), Reflect.preventExtensions(inner)),
  ownKeys: (inner) => (log.listed(), Reflect.ownKeys(inner)),
  getOwnPropertyDescriptor: (inner, key) => (log.described(key), Reflect.getOwnPropertyDescriptor(inner, key)),
  defineProperty: (inner, key, descriptor) => (log.defined(key, descriptor.writable), Reflect.defineProperty(inner, key, descriptor)),
}));
const plain = {};
Object.freeze(new Proxy(plain, {}));
try { plain.added = 1; } catch { console.log('refused'); }
