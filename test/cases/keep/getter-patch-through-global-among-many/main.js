// The patch is no method, and the bundle uses its name for something else too.
const hosts = [{ a: 1 }, { b: 1 }, { c: 1 }, { d: 1 }];
hosts.push(globalThis);
function install(name, key, get) {
  for (const host of hosts) if (host[name]) Object.defineProperty(host[name].prototype, key, { get });
}
install(JSON.parse('"Set"'), 'count', () => 2);

const { count } = new Set(['a', 'b']);
console.log(typeof count === 'number' ? 'counted' : 'not counted', { count: 1 }.count);
