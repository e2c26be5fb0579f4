// Converting one of very many values asks for conversions, and for nothing else of a class among them.
import { many } from '../../../many-classes.js';
class Kiln { fire() { return 'fired'; } goneCool() { return 'cooled'; } }
const all = [...many, Kiln, new Kiln()];
console.log(`${all[0]}`, all.pop().fire());
