function loadProfile() {
  throw new RangeError('no such user');
}
function attempt(step) {
  try {
    step();
  } catch {
    throw new Error('step failed', { cause: step.name });
  }
}
try {
  attempt(loadProfile);
} catch ({ cause }) {
  console.log(cause === 'loadProfile' ? 'show sign-in' : 'show error page');
}
