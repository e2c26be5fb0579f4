// The method must survive: a built-in is fetched from among other values, and only another function patches it.
const hosts = [{ a: 1 }, { b: 1 }, { c: 1 }, { d: 1 }];
hosts.push(globalThis);
function patch(builtIn, key, method) {
  const target = builtIn.prototype;
  target[key] = method;
}
function install(name, key, method) {
  for (const host of hosts) if (host[name]) patch(host[name], key, method);
}
install(JSON.parse('"Set"'), 'map', function (change) { return [...this].map(change); });

class Tag { text() { return 'tag'; } }
console.log(new Set([new Tag()]).map((tag) => tag.text()).join());
