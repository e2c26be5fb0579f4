import { Arguments } from '../heap/call.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { Type } from '../syntax/types.ts';
import { read } from './access.ts';
import { invokeEach, newCall } from './calls.ts';
import { escape } from './escape.ts';
import type { Flow } from './flow.ts';

export type Path = readonly string[];

/** One entry of `usedExports`, tried on one entry chunk. */
export interface PathUse {
  readonly path: Path;
  /** The index of the step that finds nothing, with the values that lack it. */
  deadEnd?: { readonly index: number; readonly values: PointsToSet };
}

/** A path, with the values that its steps before an index lead to. */
type Start = readonly [values: PointsToSet, path: Path, index: number];

const isEmpty = ({ types }: PointsToSet): boolean => (types & Type.anySort & ~Type.undefined) === 0;

/** The host takes these paths from the values. If none leads anywhere, they are mistyped or meant for another entry, and it may use all. */
export function usePaths(flow: Flow, starts: readonly Start[], all: PointsToSet): void {
  const ends = starts.map(([values, path, index]) => {
    const use = { path };
    flow.pathUses.push(use);
    return usePath(flow, values, use, index);
  });
  flow.defer(
    () => escape(flow, all),
    () => ends.every(isEmpty),
  );
}

/** Returns what it finds at the end, with which it may do anything. */
function usePath(flow: Flow, values: PointsToSet, use: PathUse, index: number): PointsToSet {
  if (index === use.path.length) {
    escape(flow, values);
    return values;
  }
  const key = flow.constants.string(use.path[index]);
  // `default.fetch` may be a method of the instances that the host makes.
  flow.watch(values, (value) => value.sort === 'object' && value.closure?.classNode && escape(flow, only(value)));
  if (index === use.path.length - 1)
    escape(flow, invokeEach(flow, newCall(flow, Arguments.unknown(flow)), values, key));
  const found = read(flow, values, key);
  flow.defer(
    () => (use.deadEnd ??= { index, values }),
    () => isEmpty(found),
  );
  return usePath(flow, found, use, index + 1);
}
