class Shape {
  toJSON() {
    return { kind: this.constructor.name };
  }
}
class Circle extends Shape {}
const [saved] = JSON.parse(JSON.stringify([new Circle()]));
console.log(saved.kind === 'Circle' ? 'round' : 'unknown');
