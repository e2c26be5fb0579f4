// A test of `arguments.length` has a known answer only while the list stays as it was passed.
class Door { open() { return 'opened'; } shut() { return 'shut'; } knock() { return 'knocked'; } }
function pick(door) { return arguments.length < 2 ? door.open() : door.shut(); }
function grown(door) { [].push.call(arguments, 1); return arguments.length > 1 ? door.knock() : 'short'; }
console.log(pick(new Door()), pick(new Door(), undefined), grown(new Door()), [new Door()].map(pick)[0]);
