// The namespace of a CommonJS module shows each export to a listing, and forwards each read.
import * as tools from './tools.cjs';

console.log(Object.keys(tools).sort().join(), 'drill' in tools, tools[JSON.parse('"plane"')]());
