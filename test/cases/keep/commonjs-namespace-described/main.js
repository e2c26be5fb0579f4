// The descriptor of a member of a CommonJS namespace has a getter, which interop helpers copy to keep an export live.
import * as tools from './tools.cjs';

function copyExport(from, key) {
  const descriptor = Object.getOwnPropertyDescriptor(from, key);
  return descriptor.get ? Object.defineProperty({}, key, descriptor) : { [key]: from[key] };
}

const copy = copyExport(tools, 'count');
tools.add();
console.log(copy.count);
console.log(Object.getOwnPropertyDescriptor(tools, 'drill').get().run());
