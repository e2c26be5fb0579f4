import type { Routine } from '../program/bindings.ts';
import { NONE } from '../program/lists.ts';
import { Cell, mixedCell, only } from './cell.ts';
import { linkUnwinders } from './exceptions.ts';
import type { Flow } from './flow.ts';
import { Unwinder, type Frame } from './frame.ts';
import type { Obj } from './heap/object.ts';
import { tuning } from './limits.ts';
import { UNDEFINED } from './primitives.ts';
import type { Site } from './site.ts';

export class Arguments {
  readonly cells: readonly Cell[];
  /** What may stand at any later position. */
  readonly rest: Cell | undefined;
  private restOrMissing: Cell | undefined = undefined;

  constructor(cells: readonly Cell[], rest?: Cell) {
    this.cells = cells;
    this.rest = rest;
  }

  static of(cells: readonly Cell[]): Arguments {
    return cells.length === 0 ? NO_ARGUMENTS : new Arguments(cells);
  }

  at(flow: Flow, index: number): Cell {
    if (index < this.cells.length) return this.cells[index];
    return this.rest ? (this.restOrMissing ??= flow.union(this.rest, only(UNDEFINED))) : only(UNDEFINED);
  }

  /** The cells from a position on. */
  from(index: number): Cell[] {
    const cells = this.cells.slice(index);
    return this.rest ? [...cells, this.rest] : cells;
  }

  drop(count: number): Arguments {
    return new Arguments(this.cells.slice(count), this.rest);
  }

  /** For a value that stands for anything, and so for a missing argument too. */
  static any(value: Obj): Arguments {
    const args = new Arguments([], only(value));
    args.restOrMissing = args.rest;
    return args;
  }
}

const NO_ARGUMENTS = new Arguments([]);

/** What one call has set up for a built-in, or for a class without a constructor. */
export interface Entry {
  readonly callee: Obj;
  readonly receiver: Cell;
  newTarget: Cell;
  readonly result: Cell;
}

/** A list of arguments and a result, to which any number of callees are bound. */
export class Call {
  readonly site: Site | undefined;
  readonly args: Arguments;
  readonly result: Cell;
  /** The frame that it is written in. */
  caller: Frame | undefined = undefined;
  /** Where its exceptions go. Missing inside a `try`. */
  unwinder: Unwinder | undefined = undefined;
  /** Takes the arguments that foreign code may throw back to the `try` around the call. Other handlers do not see them. */
  thrownBack: Cell | undefined = undefined;
  depth = 0;
  /** How many built-ins lie between it and the program's own call. */
  nativeDepth = 0;
  entries: Entry[] = NONE;
  /** For the call that a class without a constructor makes: the one that it passes on. */
  origin: Call | undefined = undefined;
  /** The frames that take its arguments. */
  frames: Frame[] | undefined = undefined;
  boundFrames: Set<Frame> | undefined = undefined;
  /** Field initializers that run without a constructor. */
  initializers: Routine[] | undefined = undefined;
  /** Its arguments also go to something that `frames` and `entries` do not show. */
  isOpaque = false;
  /** The foreign value is among its callees. */
  isForeign = false;
  /** It is made to convert its receiver. */
  isConversion = false;
  /** For a hub: from this position on, an argument may be missing. */
  fewestArguments = tuning.positions;
  lastHub: Call | undefined = undefined;
  /** For a hub: what has been passed to it as `this`. */
  hubReceiver: Cell | undefined = undefined;

  constructor(site: Site | undefined, args: Arguments, result: Cell = new Cell()) {
    this.site = site;
    this.args = args;
    this.result = result;
  }

  entryOf(callee: Obj): Entry | undefined {
    const { entries } = this;
    for (let index = entries.length - 1; index >= 0; index--) if (entries[index].callee === callee) return entries[index];
    return undefined;
  }
}

/** A call that stands between many callers and many callees, so that they need not be bound in pairs. */
export function newHub(site: Site | undefined): Call {
  const cells: Cell[] = [];
  while (cells.length < tuning.positions) cells.push(mixedCell());
  const hub = new Call(site, new Arguments(cells, mixedCell()), mixedCell());
  hub.hubReceiver = mixedCell();
  hub.unwinder = new Unwinder();
  hub.depth = tuning.helperDepth;
  return hub;
}

export function feedHub(flow: Flow, hub: Call, call: Call): void {
  const { cells, rest } = hub.args;
  (call.origin ?? call).isOpaque = true;
  if (call.lastHub === hub) return;
  call.lastHub = hub;
  const given = call.args.cells;
  for (let index = 0; index < given.length; index++) flow.link(given[index], cells[index] ?? rest!);
  for (; hub.fewestArguments > given.length; hub.fewestArguments--) flow.add(cells[hub.fewestArguments - 1], UNDEFINED);
  if (call.args.rest) for (const cell of hub.args.from(given.length)) flow.link(call.args.rest, cell);
  flow.link(hub.result, call.result);
  if (call.unwinder) linkUnwinders(flow, call.unwinder, hub.unwinder!);
}
