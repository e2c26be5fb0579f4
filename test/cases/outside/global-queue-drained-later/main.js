import { boot } from './external.js';
class Purchase {
  properties() {
    return { sku: 'tea-1' };
  }
}
(globalThis.__ANALYTICS_QUEUE__ ??= []).push(['purchase', new Purchase()]);
(globalThis[Symbol.for('app.plugins')] ||= new Set()).add({
  activate(options) {
    return options?.verbose ? 'search plugin, verbose' : 'search plugin';
  },
});
boot();
