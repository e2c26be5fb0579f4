// Once a listed member is deleted, its key finds the method that it hid.
const name = JSON.parse('"run"');
const show = (found) => console.log(typeof found === 'function' ? found() : found);

class Direct { run() { return 'direct'; } }
const direct = new Direct();
direct[name] = 1;
for (const key in direct) {
  delete direct[key];
  show(direct[key]);
}

class Helped { run() { return 'by a helper'; } }
const helped = new Helped();
helped[name] = 1;
function reset(key) { Reflect.deleteProperty(helped, key); }
for (const key in helped) {
  reset(key);
  show(helped[key]);
}

class Earlier { run() { return 'in an earlier round'; } }
const earlier = new Earlier();
earlier[JSON.parse('"first"')] = 1;
earlier[name] = 2;
Object.keys(earlier).forEach((key) => {
  show(earlier[key]);
  delete earlier[name];
});

class Later { run() { return 'after the loop'; } }
const later = new Later();
later[name] = 1;
const readers = [];
for (const key in later) readers.push(() => later[key]);
delete later[name];
show(readers[0]());
