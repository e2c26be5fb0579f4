// The method must survive: getRandomValues returns the very array that it is given.
class Nonce extends Uint8Array { size() { return this.length; } }
console.log(crypto.getRandomValues(new Nonce(4)).size());
