import { Type } from '../program/types.ts';
import type { Crowd } from './heap/crowd.ts';
import type { Obj } from './heap/object.ts';
import { NONE } from './lists.ts';
import type { Primitive } from './primitives.ts';
import type { Site } from './site.ts';

export type Value = Primitive | Obj | Crowd;

export interface Watcher {
  readonly run: (value: Value) => void;
  readonly site: Site | undefined;
}

/** The first bit after those of the primitive kinds. */
export const MIXTURE_BIT = Type.primitive + 1;

/** A set of values that only grows. The solver alone changes it. */
export class Cell {
  values: Value[] = NONE;
  /** The union of its values' types. */
  types = 0;
  /** Which of the values with a `bit` it holds. */
  bits = 0;
  /** Its values without a `bit`. */
  others: Value[] = NONE;
  /** How many of its values have been passed on. */
  sent = 0;
  /** Where the mixture's token stands in `values`. It stands for all that came before. */
  mixedFrom = 0;
  /** The one value that may follow the token: the stand-in for methods that an unknown key has fetched. */
  rider: Obj | undefined = undefined;
  targets: Cell[] | undefined = undefined;
  watchers: Watcher[] | undefined = undefined;
  isQueued = false;
  /** It will never grow, so it need not remember who listens. */
  isFixed = false;
  /** It sums up many unrelated values. */
  isMixed = false;
  /** Its pinned values are never blended, however many. */
  isUnbounded = false;
  /** It holds the values of a member. */
  isStored = false;
  /** The crowds among its values. */
  crowds: Crowd[] | undefined = undefined;
  /** By family: the crowd that took this cell's objects when it overflowed. */
  overflow: (Crowd | undefined)[] | undefined = undefined;
  /** Over how many more links a list of keys may pass without being capped. */
  width = 0;
  /** The wholesale uses that were already applied to it, as `Use` bits. */
  uses = 0;
}

/** Uses that apply to every value of a cell or member of a crowd, and need doing only once. */
export const Use = {
  escape: 1,
  onlook: 2,
  show: 4,
  text: 8,
  number: 16,
  serialise: 32,
  clone: 64,
  listKeys: 128,
  listAllKeys: 256,
  listInheritedKeys: 512,
  runGetters: 1024,
  lock: 2048,
  intlOptions: 4096,
  anyOperation: 8192,
  serialiseMembers: 16384,
  mix: 32768,
} as const;

export function fixedCell(...values: Value[]): Cell {
  const cell = new Cell();
  cell.values = values;
  cell.sent = values.length;
  cell.isFixed = true;
  cell.others = values.every(({ bit }) => bit === 0) ? values : values.filter(({ bit }) => bit === 0);
  if (values.some((value) => value.sort === 'crowd' || value.bit === MIXTURE_BIT)) cell.crowds = values.filter((value) => value.sort === 'crowd');
  for (const value of values) {
    cell.types |= value.types;
    cell.bits |= value.bit;
  }
  return cell;
}

export function mixedCell(): Cell {
  const cell = new Cell();
  cell.isMixed = true;
  return cell;
}

/** The cell that holds just this value. */
export function only(value: Value): Cell {
  return (value.alone ??= fixedCell(value));
}

export const NOTHING: Cell = fixedCell();
