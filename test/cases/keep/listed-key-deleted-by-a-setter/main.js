class Settings { show() { return 'inherited'; } }
const settings = new Settings();
const name = JSON.parse('"show"');
settings[name] = () => 'own';
const watcher = { set current(key) { delete settings[key]; } };
const copy = {};
for (const key in settings) { watcher.current = key; copy[key] = settings[key]; }
console.log(copy[name]());
