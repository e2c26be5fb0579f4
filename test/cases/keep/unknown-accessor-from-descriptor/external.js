export const host = {
  set plugin(plugin) { console.log(plugin.start()); },
  get title() { return this.heading(); },
};
