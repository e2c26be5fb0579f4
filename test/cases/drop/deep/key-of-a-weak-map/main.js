// Nothing gets a key back out of a weak map, not even the console.
class Door { goneColour = 'red'; open() { return 'opened'; } }
const door = new Door();
const visits = new WeakMap();
visits.set(door, 1);
console.log(visits, door.open());
