import type { Cell, Value } from './cell.ts';
import { narrowByType } from './comparisons.ts';
import type { Flow } from './flow.ts';
import type { Block, Frame, Register } from './frame.ts';
import type { Site } from './site.ts';
import { Watcher } from './watcher.ts';

/** One step of a block, which is applied to each frame that reaches it. The commonest kinds are classes, as those take half the room of closures. */
export abstract class Rule {
  readonly site: Site;
  next: Rule | undefined = undefined;

  constructor(site: Site) {
    this.site = site;
  }

  abstract apply(flow: Flow, frame: Frame): void;
}

export type Operation = (frame: Frame) => void;

export class Run extends Rule {
  private readonly operation: Operation;

  constructor(site: Site, operation: Operation) {
    super(site);
    this.operation = operation;
  }

  apply(_flow: Flow, frame: Frame): void {
    this.operation(frame);
  }
}

/** Makes a register name the cell that `compute` returns. */
export class Compute extends Rule {
  private readonly register: Register;
  private readonly compute: (frame: Frame) => Cell;

  constructor(site: Site, register: Register, compute: (frame: Frame) => Cell) {
    super(site);
    this.register = register;
    this.compute = compute;
  }

  apply(_flow: Flow, frame: Frame): void {
    frame.cells[this.register] = this.compute(frame);
  }
}

export class Move extends Rule {
  private readonly from: Register;
  private readonly to: Register;

  constructor(site: Site, from: Register, to: Register) {
    super(site);
    this.from = from;
    this.to = to;
  }

  apply(flow: Flow, frame: Frame): void {
    flow.link(frame.cell(this.from), frame.cell(this.to));
  }
}

/** Makes a register name the cell of a variable of this routine, or of one around it. */
export class Fetch extends Rule {
  private readonly register: Register;
  private readonly depth: number;
  private readonly slot: Register;

  constructor(site: Site, register: Register, depth: number, slot: Register) {
    super(site);
    this.register = register;
    this.depth = depth;
    this.slot = slot;
  }

  apply(_flow: Flow, frame: Frame): void {
    frame.cells[this.register] = frame.at(this.depth).cell(this.slot);
  }
}

export type Filter = (frame: Frame, from: Cell, to: Cell) => void;

/** Passes on the values that a filter lets through, or that have one of some types. */
export class Narrow extends Rule {
  private readonly from: Register;
  private readonly to: Register;
  private readonly filter: Filter | number;

  constructor(site: Site, from: Register, to: Register, filter: Filter | number) {
    super(site);
    this.from = from;
    this.to = to;
    this.filter = filter;
  }

  apply(flow: Flow, frame: Frame): void {
    const { filter } = this;
    if (typeof filter === 'number') narrowByType(flow, frame.cell(this.from), filter, frame.cell(this.to));
    else filter(frame, frame.cell(this.from), frame.cell(this.to));
  }
}

export class Return extends Rule {
  private readonly value: Register;

  constructor(site: Site, value: Register) {
    super(site);
    this.value = value;
  }

  apply(flow: Flow, frame: Frame): void {
    flow.link(frame.cell(this.value), frame.result);
  }
}

/** The types for which each way out of a test is taken. */
export type Ways = readonly [first: number, second: number];

/** Reaches each of two blocks once some value takes the way to it. */
export class Branch extends Rule {
  private readonly value: Register;
  private readonly ways: Ways;
  private readonly first: Block;
  private readonly second: Block;

  constructor(site: Site, value: Register, ways: Ways, first: Block, second: Block) {
    super(site);
    this.value = value;
    this.ways = ways;
    this.first = first;
    this.second = second;
  }

  apply(flow: Flow, frame: Frame): void {
    const values = frame.cell(this.value);
    if (values.types & this.ways[0] && values.types & this.ways[1]) this.follow(flow, frame, values.types);
    else this.wait(flow, frame, values);
  }

  private wait(flow: Flow, frame: Frame, values: Cell): void {
    flow.attach(values, new OpenBranch(this, frame));
    if (!this.isDecided) this.doubt(flow, frame);
  }

  private doubt(flow: Flow, frame: Frame): void {
    // A test without values is either never finished or badly modelled. Keeping both ways is right in each case.
    flow.doubt(() => this.isDecided || this.follow(flow, frame, ~0));
  }

  private get isDecided(): boolean {
    return this.first.isLive || this.second.isLive;
  }

  follow(flow: Flow, frame: Frame, types: number): void {
    if (types & this.ways[0]) flow.reach(frame, this.first);
    if (types & this.ways[1]) flow.reach(frame, this.second);
  }
}

class OpenBranch extends Watcher {
  private readonly branch: Branch;
  private readonly frame: Frame;

  constructor(branch: Branch, frame: Frame) {
    super();
    this.branch = branch;
    this.frame = frame;
  }

  meet(flow: Flow, { types }: Value): void {
    this.branch.follow(flow, this.frame, types);
  }
}
