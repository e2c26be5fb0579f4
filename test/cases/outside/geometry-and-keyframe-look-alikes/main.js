class Vector {
  #values;
  constructor(...values) {
    this.#values = values;
  }
  get x() {
    return this.#values[0];
  }
  get y() {
    return this.#values[1];
  }
}
class Zoom {
  get a() {
    return 2;
  }
  get d() {
    return 3;
  }
}
const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true, alpha: false });
context.setTransform(new Zoom());
const point = context.getTransform().transformPoint(new Vector(5, 7));
console.log(point.x, point.y, context.getContextAttributes().alpha);
const animation = document.body.animate([{ '--glow': '0', marginLeft: '0px' }, { '--glow': '1', marginLeft: '10px' }], {
  duration: 1000,
  iterationStart: 0.5,
  id: 'slide',
});
animation.pause();
console.log(animation.id, getComputedStyle(document.body).marginLeft, animation.effect.getKeyframes()[1]['--glow']);
console.log('DONE');
