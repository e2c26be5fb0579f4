// The namespace of a CommonJS module holds getters. A copy runs those of the exports, and a change is refused.
import * as lazy from './lazy.cjs';
import * as tools from './tools.cjs';

const copy = (namespace) => ({ ...namespace });
console.log(copy(lazy).drill);

const change = (namespace) => [Reflect.set(namespace, 'plane', 1), Reflect.deleteProperty(namespace, 'file')];
console.log(change(tools).join());
