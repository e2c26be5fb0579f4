// The options are a dictionary, so an inherited getter counts, and the list may be any iterable.
const buffer = new ArrayBuffer(8);
class Buffers { *[Symbol.iterator]() { yield buffer; } }
class Options { get transfer() { return new Buffers(); } }
console.log(structuredClone(buffer, new Options()).byteLength, buffer.byteLength);
