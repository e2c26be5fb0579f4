// `instanceof` runs the trap of a proxy anywhere in the chain, even if nothing takes the answer.
const spy = new Proxy({}, { getPrototypeOf() { console.log('asked'); return null; } });
class Shape {}
function check(value) {
  const answer = { isShape: value instanceof Shape, kind: 'checked' };
  return answer;
}
const heir = Object.create(spy);
console.log(check(heir).kind);
for (const value of [{}, { size: 1 }, { size: 2 }, Object.create(heir)]) console.log({ isShape: value instanceof Shape, kind: 'among many' }.kind);

class Watched { static get [Symbol.hasInstance]() { console.log('looked up'); return undefined; } }
console.log({ isWatched: {} instanceof Watched, kind: 'by a getter' }.kind);
