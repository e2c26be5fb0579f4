// The namespace of a CommonJS module is made by listing its exports, which runs the traps of a proxy.
import * as tools from './tools.cjs';

console.log(tools.drill);
