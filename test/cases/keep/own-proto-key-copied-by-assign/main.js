import { many } from '../../many-classes.js';
class Base { describe() { return 'a base'; } }
const sources = [...many, { ['__proto__']: Base.prototype }];
console.log(Object.assign({}, sources.at(-1)).describe());
