class Failure extends Error {
  explain() {
    return 'failed';
  }
  report() {
    return 'goneReport';
  }
}
const failure = new Failure('no');
console.log(failure.explain(), failure.message);
