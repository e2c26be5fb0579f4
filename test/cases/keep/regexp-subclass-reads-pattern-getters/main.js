import { many } from '../../many-classes.js';
class Pattern extends RegExp {}
const like = { get [Symbol.match]() { return true; }, get source() { return 'a+'; }, get flags() { return 'i'; } };
console.log(new Pattern([...many, like].at(-1)).test('AA'));
