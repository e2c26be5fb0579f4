// The method must survive: the global object lies among other values when a built-in is fetched from it and patched.
const hosts = [{ a: 1 }, { b: 1 }, { c: 1 }, { d: 1 }];
hosts.push(globalThis);
function install(name, key, method) {
  for (const host of hosts) if (host[name]) host[name].prototype[key] = method;
}
install(JSON.parse('"Set"'), 'map', function (change) { return [...this].map(change); });

class Tag { text() { return 'tag'; } }
console.log(new Set([new Tag()]).map((tag) => tag.text()).join());
