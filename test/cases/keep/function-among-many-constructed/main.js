// Functions that lie among other values are constructed there. Their prototypes are filled through an instance, or later by name.
class Label { text() { return 'label'; } }
function Bare() { this.label = new Label(); }
function Late() {}
function Told() { this.how = new.target ? 'constructed' : 'called'; }
function Base() { this.base = 'base'; }
const made = [Bare, Late, Told, Base].map((Class) => new Class());
console.log(made[0].label.text(), made[2].how);

Object.getPrototypeOf(made[0]).shout = function () { return 'shout'; };
for (const Parent of [Base, Late, Told]) {
  class Heir extends Parent { own() { return 'own'; } }
  console.log(new Heir().own(), new Heir().base);
}
setTimeout(() => {
  Late.prototype.greet = function () { return 'late'; };
  console.log(made[1].greet(), made[1] instanceof Late ? 'is late' : 'is not', new Bare().shout());
});
