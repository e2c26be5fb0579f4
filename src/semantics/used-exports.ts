import { Arguments } from '../heap/call.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { Type } from '../syntax/types.ts';
import { read } from './access.ts';
import { invokeEach, newCall } from './calls.ts';
import { escape } from './escape.ts';
import type { Flow } from './flow.ts';

export type Path = readonly string[];

/** The host takes these paths from the values. If none leads anywhere, they are mistyped or meant for another entry, and it may use all. */
export function usePaths(flow: Flow, starts: readonly (readonly [PointsToSet, Path])[], all: PointsToSet): void {
  const ends = starts.map(([values, path]) => usePath(flow, values, path));
  flow.defer(
    () => escape(flow, all),
    () => ends.every(({ types }) => (types & Type.anySort & ~Type.undefined) === 0),
  );
}

/** Returns what it finds at the end, with which it may do anything. */
function usePath(flow: Flow, values: PointsToSet, [step, ...rest]: Path): PointsToSet {
  if (step === undefined) {
    escape(flow, values);
    return values;
  }
  const key = flow.constants.string(step);
  // `default.fetch` may be a method of the instances that the host makes.
  flow.watch(values, (value) => value.sort === 'object' && value.closure?.classNode && escape(flow, only(value)));
  if (rest.length === 0) escape(flow, invokeEach(flow, newCall(flow, Arguments.unknown(flow)), values, key));
  return usePath(flow, read(flow, values, key), rest);
}
