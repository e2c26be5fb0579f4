Math.tools = { show: (r) => r.label() }; Math.Box = class { constructor(r) { this.text = r.label(); } }; String.prototype.colors = { red: (r) => r.label() };
