import type { Obj } from '../heap/object.ts';
import { mayBeOwn, only, type PointsToSet } from '../heap/sets.ts';
import { TRUE } from '../ir/primitives.ts';
import { readName } from '../semantics/access.ts';
import type { Flow } from '../semantics/flow.ts';
import { whenType } from '../semantics/narrowing.ts';
import { Type } from '../syntax/types.ts';

/** Tells when the program replaces a built-in that a rule takes to do the standard thing. */
export class Replacements {
  private readonly flow: Flow;
  /** Each set gets a value once its path leads to something of the program's. */
  private readonly byPath = new Map<string, PointsToSet>();

  constructor(flow: Flow) {
    this.flow = flow;
  }

  /** A path is spelled from the global object, as in `Object.keys`. Runs at most once. */
  when(paths: readonly string[], run: () => void): void {
    const id = paths.join();
    if (!this.byPath.has(id)) this.byPath.set(id, this.find(paths));
    whenType(this.flow, this.byPath.get(id)!, Type.all, run);
  }

  private find(paths: readonly string[]): PointsToSet {
    const { flow } = this;
    const { global } = flow.realm;
    return flow.onBehalfOf(global, () => {
      const found = flow.newSet();
      const follow = (owner: Obj, [name, ...rest]: readonly string[]): void =>
        flow.watch(readName(flow, only(owner), name), (value) => {
          if (mayBeOwn(value)) flow.add(found, TRUE);
          else if (value.sort === 'object' && rest.length > 0) follow(value, rest);
        });
      for (const path of paths) follow(global, path.split('.'));
      return found;
    });
  }
}
