import type { Call } from '../heap/call.ts';
import { Mode, givesValues, memberOf } from '../heap/object.ts';
import { ANYTHING_BIT, BOOLEAN, fixedSet, type PointsToSet } from '../heap/sets.ts';
import { ANY_KEY, KINDS } from '../ir/primitives.ts';
import { callOnShared, callUnknown } from '../semantics/escape.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';

/**
 * A member of a built-in whose value the analysis has not seen. It may be anything, but unlike the unknown value it only spreads once it is called.
 * `whenRun` decides whether a call counts as one of unknown code.
 */
export function newUnseenMember(library: Library, whenRun: (call: Call, run: () => void) => void): PointsToSet {
  const { flow } = library;
  const object = Object.assign(
    library.object('a member that no table lists', library.objectPrototype, Type.anyObject),
    {
      hasFixedKey: undefined,
      coveredBy: ANYTHING_BIT,
    },
  );
  const values = fixedSet(object, ...KINDS);
  // A getter or a conversion does not go on to patch the built-in that it is found on.
  object.native = object.nativeConstructor = (call, receiver) =>
    whenRun(call, () =>
      call.caller || !receiver ? callUnknown(flow, call, receiver) : callOnShared(flow, call, receiver),
    );
  Object.assign(memberOf(object, ANY_KEY), { isEnumerable: true }).trap = ({ mode }, _receiver, out) =>
    mode === Mode.write || flow.link(givesValues(mode) ? values : BOOLEAN, out);
  return values;
}

/** Whether a call finds no function but such members. */
export const findsNothingElse = ({ site }: Call): boolean =>
  site!.calls!.every(
    ({ contexts, entries }) =>
      !contexts && entries.every(({ callee }) => callee.members?.get(ANY_KEY)?.trap && callee.isBuiltIn),
  );
