import { defineValue } from '../heap/members.ts';
import { only } from '../heap/sets.ts';
import { NULL, TRUE, UNDEFINED } from '../ir/primitives.ts';
import { readName } from '../semantics/access.ts';
import { keysOf } from '../semantics/conversions.ts';
import { defineProperty, describeProperty } from './descriptors.ts';
import type { Library } from './library.ts';
import { getPrototype } from './prototypes.ts';

/** `__defineGetter__` and its three siblings. */
export function installLegacyAccessors(library: Library): void {
  const { flow, objectPrototype } = library;
  for (const [name, field] of [
    ['__defineGetter__', 'get'],
    ['__defineSetter__', 'set'],
  ]) {
    library.methods(objectPrototype, name, (call, receiver) => {
      const descriptor = flow.newObject(NULL);
      defineValue(flow, descriptor, flow.constants.string(field), library.argument(call, 1));
      defineValue(flow, descriptor, flow.constants.string('enumerable'), only(TRUE));
      defineProperty(flow, receiver, keysOf(flow, library.argument(call, 0)), only(descriptor));
      library.gives(call, UNDEFINED);
    });
  }
  library.methods(objectPrototype, '__lookupGetter__ __lookupSetter__', (call, receiver) => {
    // Each object on the way up is asked for a descriptor, which a proxy notices.
    const chain = flow.union(receiver);
    getPrototype(flow, chain, chain);
    const descriptor = only(describeProperty(flow, chain, keysOf(flow, library.argument(call, 0))));
    library.gives(call, readName(flow, descriptor, 'get'), readName(flow, descriptor, 'set'));
  });
}
