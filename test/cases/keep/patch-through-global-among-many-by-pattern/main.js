// The method must survive: a pattern takes the prototype of a built-in that was fetched from among other values.
const hosts = [{ a: 1 }, { b: 1 }, { c: 1 }, { d: 1 }];
hosts.push(globalThis);
function install(name, key, method) {
  for (const host of hosts) {
    if (!host[name]) continue;
    const { prototype } = host[name];
    Object.defineProperty(prototype, key, { value: method });
  }
}
install(JSON.parse('"Set"'), 'map', function (change) { return [...this].map(change); });

class Tag { text() { return 'tag'; } }
console.log(new Set([new Tag()]).map((tag) => tag.text()).join());
