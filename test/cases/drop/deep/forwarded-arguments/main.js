// An argument that is passed on, or an element that is taken out of a pair, is not missing.
class Base {
  constructor(options = goneDefaults()) { this.name = options.name; }
}
class Client extends Base {
  constructor() { super(...arguments); }
}
function goneDefaults() { return { name: 'default' }; }
const first = (...items) => items[0] ?? 'goneNothing';
const [head = goneDefaults()] = ['head'];
console.log(first(head), new Client({ name: 'given' }).name);
