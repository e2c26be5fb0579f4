const settings = window.__CHAT_SETTINGS__;
console.log(settings.visitor.greeting(), settings.position);
settings.onReady({ use: (plugin) => console.log(plugin.transformMessage('hi')) });
for (const entry of dataLayer) console.log(entry[0], entry[1].currency);
