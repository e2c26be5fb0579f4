export function connect() {
  throw { retryWith: (retry) => retry.delay() };
}
