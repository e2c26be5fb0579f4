// The namespace may hold the exports' own getter, and is then its `this`.
import * as tools from './tools.cjs';

console.log(tools[JSON.parse('"holder"')]);
