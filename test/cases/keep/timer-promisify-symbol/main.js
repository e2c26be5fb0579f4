// The branch and the method must survive: setTimeout has a form that gives a promise.
class Result { show() { return 'shown'; } }
const sleep = setTimeout[Symbol.for('nodejs.util.promisify.custom')];
console.log(sleep ? (await sleep(1, new Result())).show() : 'no such form');
