class Animation {
  constructor(sprite) {
    this.sprite = sprite;
  }
  play(options) {
    console.log(this.sprite.frameAt(2), options.loop);
    options.onFinish({ skipped: true });
  }
}
const navigation = {
  navigate(route) {
    console.log('route', route.resolvePath());
  },
};
