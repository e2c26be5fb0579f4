// The names must survive: the enums are looked into after they have joined very many other objects.
import { many } from '../../many-classes.js';
enum Tide { Ebb, Flood }
enum Wind { Calm, Gale }
const things: any[] = [...many, Tide, Wind];
console.log(Object.keys(things.pop()).join(), things.pop()[1]);
