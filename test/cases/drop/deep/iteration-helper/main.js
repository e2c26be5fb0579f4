// Each caller of a loop over keys keeps its own items.
function each(object, visit) {
  const keys = Object.keys(object);
  for (let index = 0; index < keys.length; index++) visit.call(null, object[keys[index]], keys[index]);
}
class Route {
  path() { return '/home'; }
  goneRedirect() {}
}
each({ level: 1 }, (value) => (globalThis.setting = value));
each({ level: 2 }, (value) => (globalThis.setting = value));
each({ home: new Route() }, (route) => console.log(route.path()));
