import { GiveUp } from '../program/bundle.ts';
import { Cell, MIXTURE_BIT, only, type Value } from './cell.ts';
import type { Obj } from './heap/object.ts';
import type { Limits } from './limits.ts';
import { plus } from './lists.ts';
import { KINDS } from './primitives.ts';
import type { Site } from './site.ts';

export interface Task {
  readonly run: () => void;
  readonly site: Site | undefined;
}

/** Watchers that start watchers nest; past this depth they wait their turn, so that no input overflows the stack. */
const DEEPEST_NESTING = 60;

/** Moves values between cells until nothing changes. Everything runs in a fixed order. */
export abstract class Solver {
  readonly limits: Limits;
  /** The place on whose behalf the current work is done. */
  site: Site | undefined = undefined;
  steps = 0;
  foreignBit = 0;
  protected readonly byBit: Value[] = [...KINDS];
  private cells: Cell[] = [];
  private tasks: Task[] = [];
  private nesting = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  abstract add(cell: Cell, value: Value): void;

  protected abstract addBits(cell: Cell, bits: number): void;

  /** Whether a more general value in the cell makes this one needless. */
  protected abstract isCoveredIn(cell: Cell, value: Value): boolean;

  /** Called before each round. */
  protected abstract takeStock(): void;

  /** from ⊆ to */
  link(from: Cell, to: Cell): void {
    if (from === to) return;
    if (from.width > to.width + 1) to.width = from.width - 1;
    if (!from.isFixed) {
      const { targets } = from;
      if (targets && targets[targets.length - 1] === to) return;
      from.targets = plus(targets, to);
    }
    const { others, bits } = from;
    if (bits & MIXTURE_BIT) return this.passMixture(from, to);
    const count = others.length;
    this.spend(count + 1);
    this.addBits(to, bits);
    // Crowds go first, since they may stand for the rest.
    if (from.crowds) for (const crowd of from.crowds) this.add(to, crowd);
    for (let index = 0; index < count; index++) {
      const value = others[index];
      if (value.sort !== 'crowd' && !this.isCoveredIn(from, value)) this.add(to, value);
    }
  }

  /** Lets cells look a pinned value up by bit. It must not be in any cell yet, but for its own members. */
  giveBit(object: Obj): void {
    if (object.bit !== 0 || this.byBit.length >= 30) return;
    object.bit = 1 << (this.byBit.push(object) - 1);
    // One that was made earlier lacks the bit.
    object.alone = undefined;
  }

  /** Runs once for each value that the cell has or gets. */
  watch(cell: Cell, run: (value: Value) => void): void {
    if (this.nesting > DEEPEST_NESTING) return this.watchLater(cell, run);
    const { site } = this;
    if (!cell.isFixed) cell.watchers = plus(cell.watchers, { run, site });
    const { values, sent, mixedFrom } = cell;
    this.spend(Math.max(sent - mixedFrom, 0) + 1);
    this.nesting++;
    for (let index = mixedFrom; index < sent; index++) {
      const value = values[index];
      if (!this.isCoveredIn(cell, value)) run(value);
      this.site = site;
    }
    this.nesting--;
  }

  later(run: () => void): void {
    this.tasks.push({ run, site: this.site });
  }

  /** For a task that charges its steps to regions itself. */
  protected laterUncharged(run: () => void): void {
    this.tasks.push({ run, site: undefined });
  }

  union(...cells: Cell[]): Cell {
    const all = new Cell();
    for (const cell of cells) this.link(cell, all);
    return all;
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.limits.steps) throw new GiveUp(`its analysis takes more than ${this.limits.steps.toLocaleString('en')} steps`);
  }

  protected get isBusy(): boolean {
    return this.cells.length > 0 || this.tasks.length > 0;
  }

  protected drain(): void {
    while (this.isBusy) {
      this.takeStock();
      const { tasks } = this;
      this.tasks = [];
      for (const task of tasks) {
        this.site = task.site;
        const before = this.steps;
        task.run();
        this.spend(4);
        if (task.site) task.site.region!.steps += this.steps - before;
      }
      const { cells } = this;
      this.cells = [];
      for (const cell of cells) this.flush(cell);
    }
  }

  protected append(cell: Cell, value: Value): void {
    if (cell.isFixed) throw new Error('A fixed cell cannot grow.');
    const { values, others } = cell;
    // Short lists are never changed, so cells share them.
    cell.values = values.length === 0 ? only(value).values : plus(values, value);
    if (value.bit === 0) cell.others = others === values ? cell.values : others.length === 0 ? only(value).values : plus(others, value);
    else if (others === values && cell.values === values) cell.others = values.slice(0, -1);
    cell.bits |= value.bit;
    cell.types |= value.types;
    if (cell.isQueued) return;
    if (cell.targets || cell.watchers) {
      cell.isQueued = true;
      this.cells.push(cell);
    } else cell.sent = cell.values.length;
  }

  private passMixture({ rider }: Cell, to: Cell): void {
    this.spend(1);
    this.addBits(to, MIXTURE_BIT);
    if (rider) this.add(to, rider);
  }

  private watchLater(cell: Cell, run: (value: Value) => void): void {
    this.later(() => this.watch(cell, run));
  }

  private flush(cell: Cell): void {
    const { values, targets, watchers } = cell;
    const from = cell.sent;
    const to = (cell.sent = values.length);
    // Whoever starts to listen from here on is handed these values at once.
    const targetCount = targets ? targets.length : 0;
    const watcherCount = watchers ? watchers.length : 0;
    cell.isQueued = false;
    this.spend(to - from + targetCount);
    let bits = 0;
    for (let index = from; index < to; index++) bits |= values[index].bit;
    if (cell.bits & MIXTURE_BIT) bits &= MIXTURE_BIT;
    for (let target = 0; bits !== 0 && target < targetCount; target++) this.addBits(targets![target], bits);
    for (let index = from; index < to; index++) {
      const value = values[index];
      if (this.isCoveredIn(cell, value)) continue;
      if (value.bit === 0) {
        this.steps += targetCount;
        if (value.sort !== 'primitive' && value.region) value.region.steps += 2 * targetCount;
        for (let target = 0; target < targetCount; target++) this.add(targets![target], value);
      }
      for (let position = 0; position < watcherCount; position++) {
        const watcher = watchers![position];
        this.site = watcher.site;
        const before = this.steps++;
        watcher.run(value);
        if (watcher.site) watcher.site.region!.steps += this.steps - before;
      }
    }
  }
}
