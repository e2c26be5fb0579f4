// The unbound method shares a member with the bound one, so it seems to run with the window for `this`. What it stores must not escape.
class Size { area() { return 12; } goneRatio() { return 0.75; } }
class View {
  constructor() {
    this.onResize = this.onResize.bind(this);
    globalThis.addEventListener?.('resize', this.onResize);
  }
  onResize() { this.size = new Size(); }
}
const view = new View();
view.onResize();
console.log(view.size.area());
