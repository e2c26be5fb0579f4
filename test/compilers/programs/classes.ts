class Shape {
  constructor(public label: string) {}
  describe() {
    return `a ${this.label}`;
  }
  get corners() {
    return 0;
  }
  get area() {
    return 'goneArea';
  }
  rotate() {
    return 'goneRotate';
  }
  static unit() {
    return new Square();
  }
  static parse() {
    return 'goneParse';
  }
}
class Square extends Shape {
  constructor() {
    super('square');
  }
  describe() {
    return `${super.describe()}!`;
  }
  get corners() {
    return 4;
  }
  fold() {
    return 'goneFold';
  }
}
const square = Shape.unit();
console.log(square.describe(), square.corners, square instanceof Shape);
