import { many } from '../../many-classes.js';
class Cart { total() { return 3; } }
const places = [...many, Math, JSON, Reflect, Date, Map, Set, globalThis];
places.at(-1).cart = new Cart();
console.log(cart.total());
class Shelf { count() { return 4; } }
globalThis.shelf = new Shelf();
console.log(places.at(-1).shelf.count());
