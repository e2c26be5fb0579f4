import type { Package } from '../heap/package.ts';
import type { PointsToSet } from '../heap/sets.ts';
import type { Key } from '../ir/primitives.ts';
import type { Flow } from './flow.ts';

/** Reserved keys that are no longer followed. They may turn up in the package that has lost them, and in those adjacent to it. */
export class LostKeys {
  private readonly flow: Flow;
  private readonly lostBy = new Map<Package, Set<Key>>();
  private readonly foundBy = new Map<Package, PointsToSet>();

  constructor(flow: Flow) {
    this.flow = flow;
  }

  /** Those that the current package may get. */
  get here(): PointsToSet {
    const { flow, foundBy } = this;
    const finder = flow.account;
    if (!foundBy.has(finder)) {
      foundBy.set(finder, flow.newSet());
      for (const [loser, keys] of this.lostBy) for (const key of keys) this.pass(key, loser, finder);
    }
    return foundBy.get(finder)!;
  }

  add(key: Key): void {
    const loser = this.flow.author;
    const keys = this.lostBy.get(loser) ?? new Set();
    if (keys.has(key)) return;
    this.lostBy.set(loser, keys.add(key));
    for (const finder of this.foundBy.keys()) this.pass(key, loser, finder);
  }

  private pass(key: Key, loser: Package, finder: Package): void {
    const { flow } = this;
    if (flow.mayReach(loser, finder)) flow.add(this.foundBy.get(finder)!, key);
  }
}
