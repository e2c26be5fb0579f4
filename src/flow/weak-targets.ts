import { Use, type Cell, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Crowd } from './heap/crowd.ts';
import { markRead } from './heap/members.ts';
import type { Member, Obj } from './heap/object.ts';
import type { Site } from './site.ts';

/**
 * A program can tell when the target of a `WeakRef` or a `FinalizationRegistry` is collected. So a member that leads to one has a use, though nothing reads it:
 *   this.listener = listener;  listeners.add(new WeakRef(listener));
 */
export class WeakTargets {
  /** The objects on which the program's own code defines members. */
  readonly owners = new Set<Obj>();
  private readonly flow: Flow;
  private readonly targets: { readonly cell: Cell; readonly site: Site | undefined }[] = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  add(cell: Cell): void {
    this.targets.push({ cell, site: this.flow.site });
  }

  /** Call once the flow is solved. Works back from the targets, to their holders and the holders of those. */
  keepHolders(): void {
    if (this.targets.length === 0) return;
    const holders = this.holdersByValue();
    const met = new Set<Value>();
    for (const { cell, site } of this.targets) {
      const pending = [...cell.values];
      for (let value = pending.pop(); value; value = pending.pop()) {
        if (value.sort === 'primitive' || met.has(value)) continue;
        met.add(value);
        for (const alias of this.aliasesOf(value)) {
          for (const member of holders.get(alias) ?? []) {
            markRead(member, { reason: 'use', site });
            pending.push(member.owner);
          }
          holders.delete(alias);
        }
      }
    }
  }

  private holdersByValue(): Map<Value, Member[]> {
    const holders = new Map<Value, Member[]>();
    const { owners } = this;
    for (const owner of owners) {
      for (const member of owner.members?.values() ?? []) {
        // An instance leads to its class and to its methods, but those are not what keeps it alive.
        if (!member.isEnumerable && member.key.form !== 'slot' && owner !== this.flow.privates) continue;
        for (const value of member.value.values) {
          if (value.sort === 'primitive') continue;
          if (value.sort === 'object' && !value.isAmbient) owners.add(value);
          for (const alias of this.aliasesOf(value)) if (!holders.get(alias)?.push(member)) holders.set(alias, [member]);
        }
      }
    }
    return holders;
  }

  /** The values that may stand for this one. */
  private aliasesOf(value: Obj | Crowd): Value[] {
    const { realm, mixture } = this.flow;
    const aliases: Value[] = [value.sort === 'crowd' ? value.root : (value.crowd?.root ?? value)];
    if (value.uses & Use.escape) aliases.push(realm.foreign);
    if (value.isMixed) aliases.push(mixture.token);
    return aliases;
  }
}
