import { NONE, plus } from '../program/lists.ts';
import { Type } from '../program/types.ts';
import type { Crowd } from './heap/crowd.ts';
import type { Obj } from './heap/object.ts';
import type { Primitive } from './primitives.ts';
import type { Watcher } from './watcher.ts';
import type { Region } from './region.ts';

export type Value = Primitive | Obj | Crowd;

/** The first bit after those of the primitive kinds. */
export const MIXTURE_BIT = Type.primitive + 1;
/** A cell with this bit holds the mixture's token as one value among others, which do not join. */
export const LOOSE_TOKEN_BIT = MIXTURE_BIT << 1;

/** These lie above the `Use` bits. */
const QUEUED = 1 << 18;
const FIXED = 1 << 19;
const MIXED = 1 << 20;
const UNBOUNDED = 1 << 21;
const STORED = 1 << 22;
const CALM = 1 << 23;
const SHARING = 1 << 24;
const WIDTH_SHIFT = 25;

/** A set of values that only grows. The solver alone changes it. A large app has a million, so each field counts. */
export class Cell {
  values: Value[] = NONE;
  /** The union of its values' types. */
  types = 0;
  /** Which of the values with a `bit` it holds. */
  bits = 0;
  /** How many of its values have been passed on. */
  sent = 0;
  /** Most cells have just one. */
  targets: Cell | Cell[] | undefined = undefined;
  lastWatcher: Watcher | undefined = undefined;
  /** The crowds among its values. */
  crowds: Crowd[] | undefined = undefined;
  /** The wholesale uses that were already applied to it, as `Use` bits. The flags below share the field. */
  uses = 0;

  get isQueued(): boolean { return (this.uses & QUEUED) !== 0; }
  set isQueued(isSet: boolean) { this.setFlag(QUEUED, isSet); }

  /** It will never grow, so it need not remember who listens. */
  get isFixed(): boolean { return (this.uses & FIXED) !== 0; }
  set isFixed(isSet: boolean) { this.setFlag(FIXED, isSet); }

  /** It sums up many unrelated values. */
  get isMixed(): boolean { return (this.uses & MIXED) !== 0; }
  set isMixed(isSet: boolean) { this.setFlag(MIXED, isSet); }

  /** Its pinned values are never blended, however many. */
  get isUnbounded(): boolean { return (this.uses & UNBOUNDED) !== 0; }
  set isUnbounded(isSet: boolean) { this.setFlag(UNBOUNDED, isSet); }

  /** It holds the values of a member. */
  get isStored(): boolean { return (this.uses & STORED) !== 0; }
  set isStored(isSet: boolean) { this.setFlag(STORED, isSet); }

  /** Its list of values is that of other cells too. */
  get sharesValues(): boolean { return (this.uses & SHARING) !== 0; }
  set sharesValues(isSet: boolean) { this.setFlag(SHARING, isSet); }

  /** It was made for a region that was not in haste, so the token only ever lies loose in it. */
  get isCalm(): boolean {
    return (this.uses & CALM) !== 0;
  }

  /** Over how many more links a list of keys may pass without being capped. */
  get width(): number { return this.uses >> WIDTH_SHIFT; }
  set width(links: number) { this.uses = (this.uses & ((1 << WIDTH_SHIFT) - 1)) | (links << WIDTH_SHIFT); }

  /** The one value that may follow the mixture's token: the stand-in for methods that an unknown key has fetched. */
  get rider(): Value | undefined {
    if ((this.bits & MIXTURE_BIT) === 0 || this.isFixed) return undefined;
    const last = this.values[this.values.length - 1];
    return last.bit === MIXTURE_BIT ? undefined : last;
  }

  /** It holds the token and can take no rider, so all that it gets from now on joins the mixture. */
  get isSaturated(): boolean {
    return (this.bits & MIXTURE_BIT) !== 0 && ((this.uses & (MIXED | STORED)) !== 0 || this.rider !== undefined);
  }

  private setFlag(flag: number, isSet: boolean): void {
    this.uses = isSet ? this.uses | flag : this.uses & ~flag;
  }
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
  listSymbols: 65536,
  countAllKeys: 131072,
} as const;

export function fixedCell(...values: Value[]): Cell {
  const cell = new Cell();
  cell.values = values;
  cell.sent = values.length;
  cell.isFixed = true;
  for (const value of values) {
    if (value.sort === 'crowd') cell.crowds = plus(cell.crowds, value);
    else if (value.bit === MIXTURE_BIT) cell.crowds ??= NONE;
    cell.types |= value.types;
    cell.bits |= value.bit;
  }
  return cell;
}

export function cellFor(region: Region | undefined): Cell {
  const cell = new Cell();
  if (region && !region.isInHaste) cell.uses = CALM;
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
