import { NONE } from '../program/lists.ts';
import { Type } from '../program/types.ts';
import type { Cell, Value } from './cell.ts';
import type { Flow } from './flow.ts';
import { markSeen } from './heap/members.ts';
import type { Obj } from './heap/object.ts';
import { overlap, type Key } from './primitives.ts';
import type { Site } from './site.ts';

/**
 * `for…in` skips an inherited member if a nearer one of its name is not enumerable. So that one's key stays, though it is never listed:
 *   Base.prototype.run = function () {};  class Task extends Base { run() {} }  for (key in new Task()) …
 */
export class Shadows {
  private readonly flow: Flow;
  /** The objects on the way of some `for…in`, each with the first such loop. */
  private readonly listed = new Map<Obj, Site | undefined>();
  /** The same for a loop that skips inherited keys, with the own keys that it lists. */
  private readonly skipped: { readonly ancestor: Obj; readonly ownKeys: Cell; readonly site: Site | undefined }[] = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  note(object: Obj): void {
    if (!object.isAmbient && !this.listed.has(object)) this.listed.set(object, this.flow.site);
  }

  noteSkipped(ancestor: Obj, ownKeys: Cell): void {
    this.skipped.push({ ancestor, ownKeys, site: this.flow.site });
  }

  /** Call once the flow is solved. */
  keepKeys(): void {
    // An own member that is added during the loop is still visited if an inherited one had its name.
    for (const { ancestor, ownKeys, site } of this.skipped) {
      for (const key of ownKeys.values as Key[]) {
        const member = key.isWild ? undefined : ancestor.members?.get(key);
        if (member?.isEnumerable) markSeen(member, { reason: 'listing', site });
      }
    }
    for (const [object, site] of this.listed) {
      let ancestors: Obj[] | undefined;
      for (const member of object.members?.values() ?? NONE) {
        // Of what is not enumerable, only a class's methods are ever removed.
        if (member.isEnumerable || member.isLocked || member.seen || member.read || member.key.isReserved || !(member.key.types & Type.string)) continue;
        ancestors ??= ancestorsOf(object);
        if (ancestors.some((ancestor) => this.mayList(ancestor, member.key))) markSeen(member, { reason: 'listing', site });
      }
    }
  }

  /** What is written to a crowd or the mixture under an unknown key is taken to be data, and so on no prototype. */
  private mayList(object: Obj, key: Key): boolean {
    const { token, store } = this.flow.mixture;
    if (key.isWild) return object === token || !!object.proxy || Array.from(object.members?.values() ?? NONE).some(({ isEnumerable }) => isEnumerable);
    const hasNamed = ({ members }: Obj): boolean => !!members?.get(key)?.isEnumerable;
    if (object === token) return hasNamed(store) || !!this.flow.mixture.names.byKey.get(key)?.members.some(({ isEnumerable }) => isEnumerable);
    return hasNamed(object) || !!object.proxy || !!object.wildMembers?.some((wild) => (wild.crowdStore ? hasNamed(wild.crowdStore) : wild.isEnumerable && overlap(wild.key, key)));
  }
}

function ancestorsOf(object: Obj): Obj[] {
  const found = new Set<Value>(object.prototypes?.values);
  for (const value of found) {
    if (value.sort !== 'primitive') for (const next of value.sort === 'crowd' ? value.root.objects : (value.prototypes?.values ?? NONE)) found.add(next);
  }
  return [...found].filter((value) => value.sort === 'object');
}
