export function runSaga(saga) {
  const effect = saga.next().value;
  const failure = Object.assign(new Error(effect.describe() + ' failed'), { recover: (plan) => plan.fallbackValue() });
  console.log(failure.message, saga.throw(failure).value);
}
