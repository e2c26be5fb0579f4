import { many } from '../../many-classes.js';
import './external.js';
class Plugin { install() { return 'installed'; } }
const state = new Map([...many.map((each, index) => [index, each]), ['math', Math], ['root', globalThis]]);
console.log(state.get('root').editor.api.add(new Plugin()));
