// The bound method is handed to other code, and still works on its own object.
class Size { area() { return 12; } }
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
