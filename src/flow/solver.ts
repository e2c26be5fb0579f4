import { GiveUp } from '../program/bundle.ts';
import { NONE, plus } from '../program/lists.ts';
import { Cell, LOOSE_TOKEN_BIT, MIXTURE_BIT, fixedCell, only, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Block, Frame } from './frame.ts';
import type { Obj } from './heap/object.ts';
import { tuning, type Limits } from './limits.ts';
import { KINDS } from './primitives.ts';
import type { Site } from './site.ts';
import { Callback, type Watcher } from './watcher.ts';

/** Something to run on behalf of a site, or a block that a frame has reached. */
type Task =
  | { readonly work: () => void; readonly place: Site | undefined }
  | { readonly work: Block; readonly place: Frame };

/** Watchers that start watchers nest; past this depth they wait their turn, so that no input overflows the stack. */
const DEEPEST_NESTING = 60;

/** Moves values between cells until nothing changes. Everything runs in a fixed order. */
export abstract class Solver {
  readonly limits: Limits;
  /** The place on whose behalf the current work is done. */
  site: Site | undefined = undefined;
  steps = 0;
  foreignBit = 0;
  private readonly byBit: Value[] = [...KINDS];
  /** By a set of bits: a cell of those values. The many cells that hold nothing else share its list. */
  private readonly cellsByBits = new Map<number, Cell>();
  private cells: Cell[] = [];
  private tasks: Task[] = [];
  private nesting = 0;
  private lastStock = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  abstract add(cell: Cell, value: Value): void;

  protected abstract addBits(cell: Cell, bits: number): void;

  /** Whether a more general value in the cell makes this one needless. */
  protected abstract isCoveredIn(cell: Cell, value: Value): boolean;

  /** Called before each round, and now and then in a long one. */
  protected abstract takeStock(): void;

  protected abstract runBlock(block: Block, frame: Frame): void;

  /** from ⊆ to */
  link(from: Cell, to: Cell): void {
    if (from === to) return;
    if (from.width > to.width + 1) to.width = from.width - 1;
    if (!from.isFixed && !from.isSaturated && !addTarget(from, to)) return;
    const { values, bits } = from;
    if (bits & MIXTURE_BIT) return this.passMixture(from, to);
    const count = values.length;
    this.spend(1);
    this.addBits(to, bits);
    // Crowds go first, since they may stand for the rest.
    if (from.crowds) for (const crowd of from.crowds) this.add(to, crowd);
    for (let index = 0; index < count; index++) {
      const value = values[index];
      if (value.bit !== 0) continue;
      this.steps++;
      if (value.sort !== 'crowd' && !this.isCoveredIn(from, value)) this.add(to, value);
    }
  }

  /** Lets cells look a pinned value up by bit. It must not be in any cell yet: a link would not pass it on from there. */
  giveBit(object: Obj): void {
    if (object.bit !== 0 || this.byBit.length >= 30) return;
    object.bit = 1 << (this.byBit.push(object) - 1);
    // The token has the next bit too, for where it lies loose.
    if (object.bit === MIXTURE_BIT) this.byBit.push(object);
    // One that was made earlier lacks the bit.
    object.alone = undefined;
  }

  /** Runs once for each value that the cell has or gets. */
  watch(this: Flow, cell: Cell, run: (value: Value) => void): void {
    this.attach(cell, new Callback(run));
  }

  attach(this: Flow, cell: Cell, watcher: Watcher): void {
    if (this.nesting > DEEPEST_NESTING) return this.attachLater(cell, watcher);
    const site = (watcher.site = this.site);
    const { values, sent } = cell;
    if (!cell.isFixed && (cell.isQueued || !cell.isSaturated)) addWatcher(cell, watcher);
    // The token stands for all that came before it.
    const mixedFrom = cell.bits & MIXTURE_BIT && !cell.isFixed ? values.length - (cell.rider ? 2 : 1) : 0;
    this.spend(Math.max(sent - mixedFrom, 0) + 1);
    this.nesting++;
    for (let index = mixedFrom; index < sent; index++) {
      const value = values[index];
      if (!this.isCoveredIn(cell, value)) watcher.meet(this, value);
      this.site = site;
    }
    this.nesting--;
  }

  later(run: () => void): void {
    this.tasks.push({ work: run, place: this.site });
  }

  protected runLater(block: Block, frame: Frame): void {
    this.tasks.push({ work: block, place: frame });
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

  /** Values go first: a rule that finds its cells settled can often spare a watcher, and the signs for haste show before more copies are made. */
  protected drain(this: Flow): void {
    while (this.isBusy) {
      this.takeStock();
      this.lastStock = this.steps;
      this.flushAll();
      const { tasks } = this;
      this.tasks = [];
      for (let index = 0; index < tasks.length; index++) {
        this.takeStockIfDue();
        this.perform(tasks[index]);
        if ((index + 1) % tuning.tasksPerFlush === 0) this.flushAll();
      }
    }
  }

  private flushAll(this: Flow): void {
    while (this.cells.length > 0) {
      const { cells } = this;
      this.cells = [];
      for (const cell of cells) {
        this.takeStockIfDue();
        this.flush(cell);
      }
    }
  }

  private perform({ work, place }: Task): void {
    const before = this.steps;
    // A block charges each of its rules to that rule's region.
    const site = (this.site = typeof work === 'function' ? (place as Site | undefined) : undefined);
    if (typeof work === 'function') work();
    else this.runBlock(work, place as Frame);
    this.spend(4);
    if (site) site.region!.steps += this.steps - before;
  }

  private takeStockIfDue(): void {
    if (this.steps < this.lastStock + tuning.stepsPerStock) return;
    this.lastStock = this.steps;
    this.takeStock();
  }

  protected append(cell: Cell, value: Value): void {
    const { values } = cell;
    // `plus` changes only a list of more than three in place, so cells can share a shorter one as it is.
    this.grow(cell, values.length === 0 ? only(value).values : plus(cell.sharesValues && values.length > 3 ? values.slice() : values, value), value.bit, value.types);
    cell.sharesValues = false;
  }

  /** Adds values that the cell lacks, each of which has a bit. */
  protected appendBits(cell: Cell, bits: number): void {
    // The order of a list matters only if a part of it has been passed on.
    const isUnheard = cell.sent === 0 || (!cell.targets && !cell.lastWatcher);
    if (cell.values.length > 0 && !(cell.sharesValues && isUnheard)) {
      for (let rest = bits; rest !== 0; rest &= rest - 1) this.append(cell, this.lowestOf(rest));
      return;
    }
    const all = this.cellOfBits(cell.bits | bits);
    this.grow(cell, all.values, bits, all.types);
    cell.sharesValues = true;
  }

  protected lowestOf(bits: number): Value {
    return this.byBit[31 - Math.clz32(bits & -bits)];
  }

  private cellOfBits(bits: number): Cell {
    let cell = this.cellsByBits.get(bits);
    if (!cell) {
      const values: Value[] = [];
      for (let rest = bits; rest !== 0; rest &= rest - 1) values.push(this.lowestOf(rest));
      this.cellsByBits.set(bits, (cell = fixedCell(...values)));
    }
    return cell;
  }

  private grow(cell: Cell, values: Value[], bits: number, types: number): void {
    if (cell.isFixed) throw new Error('A fixed cell cannot grow.');
    cell.values = values;
    cell.bits |= bits;
    cell.types |= types;
    if (cell.isQueued) return;
    if (cell.targets || cell.lastWatcher) {
      cell.isQueued = true;
      this.cells.push(cell);
    } else cell.sent = values.length;
  }

  private passMixture({ rider }: Cell, to: Cell): void {
    this.spend(1);
    this.addBits(to, MIXTURE_BIT);
    if (rider) this.add(to, rider);
  }

  private attachLater(this: Flow, cell: Cell, watcher: Watcher): void {
    this.later(() => this.attach(cell, watcher));
  }

  private flush(this: Flow, cell: Cell): void {
    const { values, targets, lastWatcher } = cell;
    const firstWatcher = lastWatcher?.next;
    const from = cell.sent;
    const to = (cell.sent = values.length);
    // Whoever starts to listen from here on is handed these values at once.
    const targetCount = Array.isArray(targets) ? targets.length : targets ? 1 : 0;
    cell.isQueued = false;
    this.spend(to - from + targetCount);
    let bits = 0;
    for (let index = from; index < to; index++) bits |= values[index].bit;
    if (cell.bits & MIXTURE_BIT) bits &= MIXTURE_BIT;
    else if (bits & MIXTURE_BIT) bits ^= MIXTURE_BIT | LOOSE_TOKEN_BIT;
    for (let target = 0; bits !== 0 && target < targetCount; target++) this.addBits(targetAt(targets!, target), bits);
    for (let index = from; index < to; index++) {
      const value = values[index];
      if (this.isCoveredIn(cell, value)) continue;
      if (value.bit === 0) {
        this.steps += targetCount;
        if (value.sort !== 'primitive' && value.region) value.region.steps += 2 * targetCount;
        for (let target = 0; target < targetCount; target++) this.add(targetAt(targets!, target), value);
      }
      if (lastWatcher) this.notify(firstWatcher!, lastWatcher, value);
    }
  }

  private notify(this: Flow, first: Watcher, last: Watcher, value: Value): void {
    for (let watcher = first; ; watcher = watcher.next) {
      const { site } = watcher;
      this.site = site;
      const before = this.steps++;
      watcher.meet(this, value);
      if (site) site.region!.steps += this.steps - before;
      if (watcher === last) return;
    }
  }
}

export function targetsOf({ targets }: Cell): readonly Cell[] {
  return Array.isArray(targets) ? targets : targets ? [targets] : NONE;
}

const targetAt = (targets: Cell | Cell[], index: number): Cell => (Array.isArray(targets) ? targets[index] : targets);

function addWatcher(cell: Cell, watcher: Watcher): void {
  const { lastWatcher } = cell;
  if (lastWatcher) {
    watcher.next = lastWatcher.next;
    lastWatcher.next = watcher;
  }
  cell.lastWatcher = watcher;
}

/** Returns false if it repeats the cell's last link. */
function addTarget(from: Cell, to: Cell): boolean {
  const { targets } = from;
  if (targets === to || (Array.isArray(targets) && targets[targets.length - 1] === to)) return false;
  from.targets = Array.isArray(targets) ? plus(targets, to) : targets ? [targets, to] : to;
  return true;
}
