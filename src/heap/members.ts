import { ANY_KEY, NUMBER, type Key } from '../ir/primitives.ts';
import { NONE, plus } from '../syntax/lists.ts';
import type { Heap } from './heap.ts';
import { announce, makeIndefinite } from './lookups.ts';
import { memberOf, prepare, type Member, type Obj } from './object.ts';
import type { PointsToSet } from './sets.ts';

/** Makes sure of an own data member, without running setters. */
export function define(heap: Heap, object: Obj, key: Key, isEnumerable: boolean): Member {
  prepare(object);
  if (object.elements === 'sure' && key !== NUMBER && (key.isDynamic || key.text === 'length'))
    shorten(heap, object, 0);
  const known = object.members?.get(key);
  const member = known ?? memberOf(object, key);
  if (!known || member.isAbsent || (isEnumerable && !member.isEnumerable)) {
    member.isAbsent = false;
    member.isEnumerable ||= isEnumerable;
    announce(heap, member);
  }
  return member;
}

/** From now on, the list may end at this position. */
export function shorten(heap: Heap, list: Obj, length: number): void {
  if (length === 0) list.elements = 'unsure';
  for (const member of list.members!.values())
    if (member.key.isNumeric && Number(member.key.text) >= length) makeIndefinite(heap, member);
}

export function defineValue(heap: Heap, object: Obj, key: Key, value: PointsToSet, isEnumerable = true): Member {
  const member = define(heap, object, key, isEnumerable);
  heap.link(value, member.value);
  return member;
}

/** For an object that nothing has looked at yet. */
export function defineDefinite(heap: Heap, object: Obj, key: Key, value: PointsToSet, isEnumerable: boolean): Member {
  const member = memberOf(object, key);
  member.isDefinite = true;
  member.isEnumerable = isEnumerable;
  heap.link(value, member.value);
  return member;
}

/** From now on, any member of the object may be an unknown value or accessor. */
export function defineUnknown(heap: Heap, object: Obj): void {
  const member = memberOf(object, ANY_KEY);
  member.isAbsent = false;
  member.isEnumerable = true;
  heap.add(member.value, heap.unknown);
  member.getters = member.setters = member.value;
  announce(heap, member);
}

export function lock(heap: Heap, member: Member): void {
  if (member.isLocked) return;
  member.isLocked = true;
  announce(heap, member);
}

/** After this, any write to the object or its heirs may throw. */
export function lockObject(heap: Heap, object: Obj): void {
  prepare(object);
  const isNew = !object.members?.has(ANY_KEY);
  const member = memberOf(object, ANY_KEY);
  if (isNew) member.isAbsent = true;
  lock(heap, member);
}

/** Runs for each own member, and again when one changes. */
export function watchMembers(heap: Heap, object: Obj, run: (member: Member) => void): void {
  prepare(object);
  object.memberWatchers = plus(object.memberWatchers, { site: heap.site, account: heap.account, run });
  if (!object.members) return;
  // Those that are added on the way are announced.
  let left = object.members.size;
  if (!heap.charge(object.isBuiltIn ? object.package : heap.account, left)) return;
  for (const member of object.members.values()) {
    if (left-- === 0) return;
    run(member);
  }
}

/** The same for the members that a key may name, and perhaps some others. */
export function watchMembersAt(heap: Heap, object: Obj, key: Key, run: (member: Member) => void): void {
  if (key.isDynamic) return watchMembers(heap, object, run);
  prepare(object);
  const watchers = (object.keyWatchers ??= new Map());
  watchers.set(key, plus(watchers.get(key), { site: heap.site, account: heap.account, run }));
  for (const member of [object.members?.get(key), ...(object.dynamicMembers ?? NONE)]) if (member) run(member);
}

/** Most functions are only called. What concerns their members can wait until something looks at those. */
export function whenPrepared(heap: Heap, object: Obj, run: () => void): void {
  const earlier = object.prepare;
  if (!earlier) return run();
  const { site } = heap;
  object.prepare = () => {
    earlier(object);
    const outer = heap.site;
    heap.site = site;
    heap.onBehalfOf(object, () => heap.later(run));
    heap.site = outer;
  };
}
