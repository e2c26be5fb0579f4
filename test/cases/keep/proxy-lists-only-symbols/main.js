// The trap must survive: a listing of symbols asks for all keys too.
const secret = Symbol('secret');
const view = new Proxy({}, { ownKeys() { console.log('listed'); return [secret]; } });
console.log(Object.getOwnPropertySymbols(view).length);
