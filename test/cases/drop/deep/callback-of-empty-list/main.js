// Nothing is ever put into `plugins`, so what only its callbacks use goes.
class Editor {
  plugins = [];
  start() {
    this.plugins.forEach((plugin) => this.goneInstall(plugin));
    return this.plugins.map((plugin) => this.goneDescribe(plugin)).join() + this.plugins.every(() => this.goneIsReady());
  }
  goneInstall(plugin) { plugin.install(this); }
  goneDescribe(plugin) { return plugin.title; }
  goneIsReady() { return true; }
}
console.log(new Editor().start());
