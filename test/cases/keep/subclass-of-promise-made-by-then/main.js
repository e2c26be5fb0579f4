// `then` and `finally` make their results with the subclass, and settle them through its constructor.
class Gift { open() { return 'opened'; } shake() { return 'shaken'; } wrap() { return 'wrapped'; } weigh() { return 'weighed'; } }
class Traced extends Promise {
  constructor(start) { super((resolve, reject) => start((value) => { console.log(value?.shake?.()); resolve(value); }, reject)); }
  label() { return 'traced'; }
}
class Plain extends Promise {
  then() { return 'never'; }
}
Plain.prototype.constructor = Promise;

async function main() {
  const next = new Traced((resolve) => resolve(1)).then(() => new Gift());
  console.log(next.label(), (await next).open());
  const last = new Traced((resolve) => resolve(new Gift())).finally(() => ({ shake: () => 'finally' }));
  console.log(last.label(), (await last).wrap());
  console.log((await new Plain((resolve) => resolve(new Gift()))).weigh());
}
main();
