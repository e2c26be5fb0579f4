// Other code constructs functions whose prototypes the bundle fills late, or never looks at.
class Label { text() { return 'label'; } }
class Badge { text() { return 'badge'; } }
function Plain() { this.label = new Label(); }
function Late() {}
function Target() { this.kind = new.target ? new Badge() : undefined; }
const make = new Function('Class', 'return new Class()');

console.log(make(Plain).label.text(), make(Target).kind.text());
const late = make(Late);
setTimeout(() => {
  Late.prototype.greet = function () { return 'late'; };
  console.log(late.greet(), late instanceof Late, Object.getPrototypeOf(make(Plain)).constructor === Plain);
});
