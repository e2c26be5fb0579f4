import { many } from '../../many-classes.js';
class Item { toWire() { return 'wire'; } }
const places = [...many, Math, Reflect, Date, Map, Set, JSON];
places.at(-1).stringify = (item) => item.toWire();
console.log(JSON.stringify(new Item()));
