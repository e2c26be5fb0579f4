const Shape = (function () {
  function Shape() {}
  Shape.prototype.goneConvert = function () { return 'converted'; };
  return Shape;
})();
const shape = new Shape();
console.log(shape instanceof Shape ? 'a shape' : shape.goneConvert());
