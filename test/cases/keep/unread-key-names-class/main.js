// Nothing reads these members, but each key names a class that looks at its name.
const names = [];
const widgets = { Button: class { static index = names.push(this.name); } };
class Panels { static Sidebar = class { static { names.push(this.name); } }; }
console.log(names, typeof widgets, typeof Panels);
