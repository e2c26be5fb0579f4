// The descriptor's fields must survive: the engine reads them before it writes to a receiver.
const receiver = new Proxy({}, { getOwnPropertyDescriptor: () => ({ value: 0, writable: true, configurable: true }) });
console.log(Reflect.set({}, 'count', 1, receiver));
