const subscribers = [];
export function subscribe(callback) {
  const handle = { callback };
  subscribers.push(new WeakRef(handle));
  return handle;
}
export function publish(value) {
  for (const subscriber of subscribers) subscriber.deref()?.callback(value);
}
