const original = setTimeout;
globalThis.setTimeout = (callback, delay, ...rest) => {
  console.log('timer', delay, JSON.stringify(rest));
  return original(callback, delay, ...rest);
};
