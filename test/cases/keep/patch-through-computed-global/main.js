// The callbacks and methods must survive: the built-ins that get these patches are fetched by names that the analysis cannot tell.
function install(path, isStatic, members) {
  const owner = globalThis[path.split('/')[1]];
  for (const key in members) Object.defineProperty(isStatic ? owner : owner.prototype, key, { value: members[key], configurable: true });
}
// Other built-ins have a `map`, but a set has none.
install('es/Set', false, { map(change) { return [...this].map(change); } });
install('es/Array', false, { labels() { return this.map((item) => item.label()); } });
install('es/Math', true, { area: (shape) => shape.width() ** 2 });

class Tag { text() { return 'tag'; } }
class Row { label() { return 'row'; } }
class Square { width() { return 3; } }
console.log(new Set([new Tag()]).map((tag) => tag.text()).join());
console.log([new Row()].labels().join());
console.log(Math.area(new Square()));
