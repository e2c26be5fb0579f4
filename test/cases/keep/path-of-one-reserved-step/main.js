// A path that is cut up may be a single `constructor`.
class Shape {
  static describe() { return 'a shape'; }
}
const get = (object, path) => path.split('.').reduce((owner, step) => owner[step], object);
console.log(get(new Shape(), 'constructor').describe());
