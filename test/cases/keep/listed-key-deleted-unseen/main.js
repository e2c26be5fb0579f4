// No `delete` and no call shows in these loops.
const name = JSON.parse('"run"');
const show = (found) => console.log(typeof found === 'function' ? found() : found);

class Got {
  run() { return 'by a getter'; }
  get isReset() { return delete this[name]; }
}
const got = new Got();
got[name] = 1;
for (const key in got) if (got.isReset) show(got[key]);

class Converted { run() { return 'by a conversion'; } }
const converted = new Converted();
converted[name] = 1;
const label = { toString: () => String(Reflect.deleteProperty(converted, name)) };
for (const key in converted) if (`${label}` === 'true') show(converted[key]);

class Copied {
  run() { return 'by a setter'; }
  set isReset(value) { if (value) delete this[name]; }
}
const copied = new Copied();
const copy = {};
copied[name] = 1;
for (const key in copied) {
  copied.isReset = true;
  copy[key] = copied[key];
}
show(copy[name]);
