import { newCall } from '../flow/calls.ts';
import { only } from '../flow/cell.ts';
import { keysOf } from '../flow/conversions.ts';
import { readName } from '../flow/heap/access.ts';
import { defineValue } from '../flow/heap/members.ts';
import { callUnfollowed } from '../flow/outside.ts';
import { NULL, TRUE, UNDEFINED } from '../flow/primitives.ts';
import { defineProperty, describeProperty } from './descriptors.ts';
import type { Library } from './library.ts';
import { getPrototype } from './prototypes.ts';

/** `__defineGetter__` and its three siblings. */
export function installLegacyAccessors(library: Library): void {
  const { flow, objectPrototype } = library;
  for (const [name, field] of [['__defineGetter__', 'get'], ['__defineSetter__', 'set']]) {
    library.methods(objectPrototype, name, (call, receiver) => {
      const descriptor = flow.newObject(NULL);
      defineValue(flow, descriptor, flow.constants.string(field), library.argument(call, 1));
      defineValue(flow, descriptor, flow.constants.string('enumerable'), only(TRUE));
      const keys = keysOf(flow, library.argument(call, 0));
      // A call by an unknown key gets here with the token, and must not give every mixed object an accessor under every name.
      flow.watch(receiver, (object) => (object === flow.mixture.token ? callUnfollowed(flow, call, receiver) : defineProperty(flow, only(object), keys, only(descriptor))));
      library.gives(call, UNDEFINED);
    });
  }
  library.methods(objectPrototype, '__lookupGetter__ __lookupSetter__', (call, receiver) => {
    // Each object on the way up is asked for a descriptor, which a proxy notices.
    const climb = newCall(flow, [], call);
    flow.link(receiver, climb.result);
    getPrototype(flow, climb.result, climb);
    const descriptor = only(describeProperty(flow, climb.result, keysOf(flow, library.argument(call, 0))));
    library.gives(call, readName(flow, descriptor, 'get'), readName(flow, descriptor, 'set'));
  });
}
