class Row { label() { return 'a row'; } }
const name = JSON.parse('"show"');
class Base extends null { [name](row) { return row.label(); } }
const settings = Object.create(Base.prototype);
const trigger = { valueOf() { delete settings[name]; return 1; } };
settings[name] = () => 'own';
let show;
for (const key of Object.keys(settings)) { show = +trigger; show = settings[key]; }
console.log(show(new Row()));
