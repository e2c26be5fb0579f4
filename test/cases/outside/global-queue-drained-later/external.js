export function boot() {
  for (const [event, payload] of globalThis.__ANALYTICS_QUEUE__) console.log(event, payload.properties().sku);
  globalThis[Symbol.for('app.plugins')].forEach((plugin) => console.log(plugin.activate({ verbose: true })));
}
