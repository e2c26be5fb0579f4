// A copy runs a getter that was defined on one of many objects, though nothing reads the result.
for (const tool of [{ name: 'saw' }, { name: 'drill' }, { name: 'plane' }]) {
  Object.defineProperty(tool, 'weight', { enumerable: true, get: () => console.log('weighs') });
  console.log({ ...tool }.name);
}
