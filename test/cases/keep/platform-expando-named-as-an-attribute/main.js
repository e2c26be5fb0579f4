// The methods must survive: other event targets have attributes of these names, but this one does not.
class Route { path() { return '/'; } }
class Mode { label() { return 'fast'; } }
const target = new EventTarget();
target.url = new Route();
target.binaryType = new Mode();
console.log(target.url.path(), target.binaryType.label());
