// A helper that links two classes is followed per call, however many there are.
function inherit(child, parent) {
  child.prototype = Object.create(parent.prototype);
  child.prototype.constructor = child;
}
function Shape() {}
Shape.prototype.describe = function () { return 'shape'; };
function Sound() {}
Sound.prototype.describe = function () { return 'goneSound'; };
Sound.prototype.play = function () { return 'played'; };

function Shape1() {} inherit(Shape1, Shape);
function Shape2() {} inherit(Shape2, Shape);
function Shape3() {} inherit(Shape3, Shape);
function Shape4() {} inherit(Shape4, Shape);
function Shape5() {} inherit(Shape5, Shape);
function Shape6() {} inherit(Shape6, Shape);
function Shape7() {} inherit(Shape7, Shape);
function Shape8() {} inherit(Shape8, Shape);
function Shape9() {} inherit(Shape9, Shape);
function Shape10() {} inherit(Shape10, Shape);
function Shape11() {} inherit(Shape11, Shape);
function Shape12() {} inherit(Shape12, Shape);
function Shape13() {} inherit(Shape13, Shape);
function Shape14() {} inherit(Shape14, Shape);
function Shape15() {} inherit(Shape15, Shape);
function Shape16() {} inherit(Shape16, Shape);
function Shape17() {} inherit(Shape17, Shape);
function Shape18() {} inherit(Shape18, Shape);
function Shape19() {} inherit(Shape19, Shape);
function Shape20() {} inherit(Shape20, Shape);
function Bell() {} inherit(Bell, Sound);
console.log(new Shape20().describe(), new Bell().play());
