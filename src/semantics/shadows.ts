import { markSeen } from '../heap/marks.ts';
import type { Obj } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { overlap, type Key } from '../ir/primitives.ts';
import { NONE } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import type { Flow } from './flow.ts';

/**
 * `for…in` skips an inherited member if a nearer one of its name is not enumerable. So that one's key stays, though it is never listed:
 *   Base.prototype.run = function () {};  class Task extends Base { run() {} }  for (key in new Task()) …
 */
export class Shadows {
  private readonly flow: Flow;
  /** The objects on the way of some `for…in`, each with the first such loop. */
  private readonly listed = new Map<Obj, Site | undefined>();
  /** The same for a loop that skips inherited keys, with the own keys that it lists. */
  private readonly skipped: {
    readonly ancestor: Obj;
    readonly ownKeys: PointsToSet;
    readonly site: Site | undefined;
  }[] = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  note(object: Obj): void {
    if (!object.isBuiltIn && !this.listed.has(object)) this.listed.set(object, this.flow.site);
  }

  noteSkipped(ancestor: Obj, ownKeys: PointsToSet): void {
    this.skipped.push({ ancestor, ownKeys, site: this.flow.site });
  }

  /** Call once the flow is solved. */
  keepKeys(): void {
    // An own member that is added during the loop is still visited if an inherited one had its name.
    for (const { ancestor, ownKeys, site } of this.skipped) {
      for (const key of ownKeys.values as Key[]) {
        const member = key.isDynamic ? undefined : ancestor.members?.get(key);
        if (member?.isEnumerable) markSeen(member, { reason: 'listing', site });
      }
    }
    for (const [object, site] of this.listed) {
      let ancestors: Obj[] | undefined;
      for (const member of object.members?.values() ?? NONE) {
        // Of what is not enumerable, only a class's methods are ever removed.
        if (
          member.isEnumerable ||
          member.isLocked ||
          member.seen ||
          member.read ||
          member.key.isReserved ||
          !(member.key.types & Type.string)
        )
          continue;
        ancestors ??= ancestorsOf(object);
        if (ancestors.some((ancestor) => mayList(ancestor, member.key))) markSeen(member, { reason: 'listing', site });
      }
    }
  }
}

function mayList({ proxy, members, dynamicMembers }: Obj, key: Key): boolean {
  if (proxy || members?.get(key)?.isEnumerable) return true;
  return Array.from((key.isDynamic ? members?.values() : dynamicMembers) ?? NONE).some(
    (member) => member.isEnumerable && overlap(member.key, key),
  );
}

/** All that an object inherits from so far. */
export function ancestorsOf(object: Obj): Obj[] {
  const found = new Set<Value>(object.prototypes?.values);
  for (const value of found) {
    if (value.sort === 'object') for (const next of value.prototypes?.values ?? NONE) found.add(next);
  }
  return [...found].filter((value) => value.sort === 'object');
}
