class Token {
  header() {
    return 'Bearer sample';
  }
}
class Expired extends Error {
  renew() {
    return 'renewed';
  }
}
const token = await navigator.locks.request('session', { mode: 'shared', ifAvailable: true }, (lock) => {
  console.log(lock.mode);
  return new Token();
});
console.log(token.header());
try {
  await scheduler.postTask(
    () => {
      throw new Expired();
    },
    { priority: 'user-blocking' },
  );
} catch (error) {
  console.log(error.renew());
}
console.log('DONE');
