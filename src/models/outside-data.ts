import { defineDefinite } from '../heap/members.ts';
import type { Obj } from '../heap/object.ts';
import { fixedSet, type PointsToSet } from '../heap/sets.ts';
import { FALSE, NULL, NUMBER, OWN_KEY, STRING, TRUE, UNDEFINED } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { Type } from '../syntax/types.ts';

/** An object or array that holds more of its kind, and primitives. */
export function newData(flow: Flow): { readonly object: Obj; readonly values: PointsToSet } {
  const { objectPrototype, arrayPrototype } = flow.realm;
  const object = flow.newContainer(objectPrototype, Type.object | Type.array);
  flow.add(object.prototypes!, arrayPrototype);
  object.label = 'outside data';
  const values = fixedSet(object, STRING, NUMBER, TRUE, FALSE, NULL, UNDEFINED);
  defineDefinite(flow, object, OWN_KEY, values, true).isDefinite = false;
  return { object, values };
}
