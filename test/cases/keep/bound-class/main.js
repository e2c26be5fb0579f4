// A bound function inherits what its target does, and `instanceof` asks the target.
class Shape {
  static create() {
    return 'created';
  }
}
class Square extends Shape {}
console.log(Square.bind(null).create());

class Even {
  static [Symbol.hasInstance](value) {
    return value.isEven();
  }
}
console.log({ isEven: () => true } instanceof Even.bind(null));
