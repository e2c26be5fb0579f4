const later = { then: (resolve) => resolve({ describe: () => 'settled' }), describe: () => 'still a thenable' };
const source = {
  [Symbol.asyncIterator]: () => ({ next: () => ({ done: false, value: later }) }),
};

async function* asItIs() {
  yield* source;
}
async function* awaitedAtTheEnd() {
  const last = yield* { [Symbol.iterator]: () => ({ next: () => ({ done: true, value: Promise.resolve({ finish: () => 'finished' }) }) }) };
  yield last.finish();
}

console.log((await asItIs().next()).value.describe());
console.log((await awaitedAtTheEnd().next()).value);
