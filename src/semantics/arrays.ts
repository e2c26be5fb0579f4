import { Arguments } from '../heap/call.ts';
import { partOf } from '../heap/lookups.ts';
import { markRead } from '../heap/marks.ts';
import { defineDefinite, defineValue, shorten, watchMembers } from '../heap/members.ts';
import { Mode, prototypesOf, type Obj } from '../heap/object.ts';
import { NOTHING, only, type PointsToSet } from '../heap/sets.ts';
import { NUMBER, Symbols, UNDEFINED } from '../ir/primitives.ts';
import type { Routine } from '../syntax/bindings.ts';
import { tuning } from '../tuning.ts';
import { access, read, readFor } from './access.ts';
import type { Flow } from './flow.ts';

export function arrayOf(flow: Flow, ...elements: PointsToSet[]): Obj {
  const array = flow.newArray();
  for (const set of elements) defineValue(flow, array, NUMBER, set);
  return array;
}

export function tupleOf(flow: Flow, ...elements: PointsToSet[]): Obj {
  const array = flow.newArray();
  fillArray(flow, array, new Arguments(elements), elements.length);
  return array;
}

/** Short lists keep their positions apart. A list that is filled again keeps only the elements that it is sure to have each time. */
export function fillArray(flow: Flow, array: Obj, { sets, rest }: Arguments, sureCount = 0): void {
  if (array.elements === 'sure') shorten(flow, array, sureCount);
  // A copy of a method may have started before its receiver, and so its arguments, arrive.
  else if (
    array.elements === 'none' &&
    sureCount > 0 &&
    !(array.lookups ?? array.memberWatchers ?? array.keyWatchers ?? array.isUnknown)
  ) {
    array.elements = 'sure';
    for (let index = 0; index < Math.min(sureCount, tuning.keptApart); index++)
      defineDefinite(flow, array, flow.constants.index(index), NOTHING, true);
  } else array.elements = 'unsure';
  sets.forEach((set, index) =>
    defineValue(flow, array, index < tuning.keptApart ? flow.constants.index(index) : NUMBER, set),
  );
  if (rest) defineValue(flow, array, NUMBER, rest);
}

export function newArgumentsObject(flow: Flow, callee: Obj, routine: Routine): Obj {
  const object = flow.newContainer(flow.realm.objectPrototype);
  defineDefinite(flow, object, flow.constants.string('length'), only(NUMBER), false);
  defineDefinite(flow, object, Symbols.iterator, only(flow.realm.arrayValues), false);
  const member = defineDefinite(
    flow,
    object,
    flow.constants.string('callee'),
    routine.isStrict ? NOTHING : only(callee),
    false,
  );
  if (routine.isStrict)
    for (const part of ['getters', 'setters'] as const) flow.add(partOf(flow, member, part), flow.realm.thrower);
  return object;
}

export function elementsOf(flow: Flow, arrays: PointsToSet): PointsToSet {
  return read(flow, arrays, NUMBER);
}

/** The elements of array-likes as arguments, after some that come first. */
export function asArguments(
  flow: Flow,
  first: readonly PointsToSet[],
  arrays: PointsToSet,
  unordered?: PointsToSet,
): Arguments {
  // Each position costs a read, and few calls have many arguments.
  const count = Math.max(0, tuning.keptApart / 2 - first.length);
  const others = unordered ? flow.union(unordered) : flow.newSet();
  const sets = Array.from({ length: count }, (_, index) =>
    read(flow, arrays, flow.constants.index(index), flow.union(others)),
  );
  const rest = unordered ? flow.union(unordered) : flow.newSet();
  flow.watch(arrays, (array) => {
    if (array.sort !== 'object' || array.isUnknown || !array.isContainer) {
      flow.add(others, UNDEFINED);
      return access(flow, array, NUMBER, Mode.read, rest);
    }
    // A hole shows what the array inherits.
    readFor(flow, prototypesOf(array), NUMBER, only(array), rest);
    watchMembers(flow, array, (member) => {
      const { key } = member;
      if (key === NUMBER || (key.isNumeric && Number(key.text) >= count)) {
        markRead(member, { reason: 'use', site: flow.site });
        flow.link(member.value, rest);
      }
      if ((key.isDynamic && key !== NUMBER) || member.getters || member.forwards)
        access(flow, array, NUMBER, Mode.read, rest);
    });
  });
  return new Arguments([...first, ...sets], rest);
}
