import { only } from '../flow/cell.ts';
import { keysOf, watchKeys } from '../flow/conversions.ts';
import { test } from '../flow/heap/access.ts';
import { defineValue } from '../flow/heap/members.ts';
import { Mode } from '../flow/heap/object.ts';
import { callUnfollowed } from '../flow/outside.ts';
import { NULL, TRUE, UNDEFINED } from '../flow/primitives.ts';
import { defineProperty } from './descriptors.ts';
import type { Library } from './library.ts';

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
    watchKeys(flow, keysOf(flow, library.argument(call, 0)), (key) => {
      // A nearer member of the name hides the accessor.
      test(flow, receiver, key, Mode.has);
      test(flow, receiver, key, Mode.accessors, call.result);
    });
    library.gives(call, flow.realm.builtInAccessor, UNDEFINED);
  });
}
