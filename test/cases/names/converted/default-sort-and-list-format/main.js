class Step {
  constructor(id) {
    this.id = id;
  }
  toString() {
    return this.constructor.name;
  }
}
class Verify extends Step {}
class Build extends Step {}
class Publish extends Step {}
class Admin {}
class Editor {}
const order = [new Verify(1), new Build(2), new Publish(3)].sort().map((step) => step.id);
const roles = new Intl.ListFormat('en').format([Admin.name, Editor.name]);
console.log(order.join(), roles === 'Admin and Editor');
