import { GiveUp } from '../program/bundle.ts';
import { Cell, MIXTURE_BIT, NO_VALUES, Use, type Value, type Watcher } from './cell.ts';
import type { Crowd } from './heap/crowd.ts';
import type { Family, Obj } from './heap/object.ts';
import { tuning, type Limits } from './limits.ts';
import { Mixture } from './mixture.ts';
import { KINDS, SYMBOL, NUMBER, STRING, type Primitive } from './primitives.ts';
import type { Site } from './site.ts';
import { Type } from '../program/types.ts';

export interface Task {
  readonly run: () => void;
  readonly site: Site | undefined;
}

const BLURRABLE = Type.string | Type.number;

/** Watchers that start watchers nest; past this depth they wait their turn, so that no input overflows the stack. */
const DEEPEST_NESTING = 60;

/** Moves values between cells until nothing changes. Everything runs in a fixed order. */
export abstract class Solver {
  readonly limits: Limits;
  readonly mixture = new Mixture();
  /** The place on whose behalf the current work is done. */
  site: Site | undefined = undefined;
  steps = 0;
  /** The steps after which it makes haste. */
  patience = Infinity;
  private cells: Cell[] = [];
  private readonly byBit: Value[] = [...KINDS];
  private tasks: Task[] = [];
  private nesting = 0;
  foreignBit = 0;

  constructor(limits: Limits) {
    this.limits = limits;
    this.giveBit(this.mixture.token);
  }

  protected abstract get inertFunction(): Obj;

  protected abstract loseMarker(marker: Primitive): void;

  /** Puts a value into a crowd, or into a new one. Returns the crowd that now holds it. */
  protected abstract lose(value: Obj | Crowd, crowd: Crowd | undefined): Crowd;

  add(cell: Cell, value: Value): void {
    const { bit } = value;
    if (bit !== 0) this.addBits(cell, bit);
    else if (cell.bits & MIXTURE_BIT && !ridesBesideMixture(value)) this.add(this.mixture.values, value);
    else if (value.sort === 'primitive') this.addConstant(cell, value);
    else if (value.sort === 'object') this.addObject(cell, value);
    else this.addCrowd(cell, value.root);
  }

  /** from ⊆ to */
  link(from: Cell, to: Cell): void {
    if (from === to) return;
    if (from.width > to.width + 1) to.width = from.width - 1;
    if (!from.isFixed) {
      const { targets } = from;
      if (!targets) from.targets = [to];
      else if (targets[targets.length - 1] === to) return;
      else targets.push(to);
    }
    const { others } = from;
    const count = others.length;
    this.spend(count + 1);
    this.addBits(to, from.bits & MIXTURE_BIT ? from.bits & (MIXTURE_BIT | this.foreignBit) : from.bits);
    // Crowds go first, since they may stand for the rest.
    if (from.crowds && (from.bits & MIXTURE_BIT) === 0) for (const crowd of from.crowds) this.add(to, crowd);
    for (let index = 0; index < count; index++) {
      const value = others[index];
      if (value.sort !== 'crowd' && !this.isCoveredIn(from, value)) this.add(to, value);
    }
  }

  /** Lets cells look a pinned value up by bit. It must not be in any cell yet. */
  giveBit(object: Obj): void {
    if (object.bit === 0 && this.byBit.length < 30) object.bit = 1 << (this.byBit.push(object) - 1);
  }

  private addBits(cell: Cell, bits: number): void {
    let missing = bits & ~cell.bits;
    if (missing === 0) return;
    if (missing & MIXTURE_BIT) missing = this.mix(cell, missing);
    else if (cell.bits & MIXTURE_BIT) missing = this.divert(missing);
    for (; missing !== 0; missing &= missing - 1) {
      const index = 31 - Math.clz32(missing & -missing);
      cell.bits |= 1 << index;
      this.append(cell, this.byBit[index]);
    }
  }

  /** Hands a cell's values to the mixture. Returns the bits that the cell itself still takes. */
  private mix(cell: Cell, bits: number): number {
    const { values } = this.mixture;
    if (cell === values) return bits & ~MIXTURE_BIT;
    cell.crowds ??= [];
    for (const value of cell.others) if (!ridesBesideMixture(value)) this.add(values, value);
    this.divert(cell.bits);
    return MIXTURE_BIT | this.divert(bits);
  }

  private divert(bits: number): number {
    this.addBits(this.mixture.values, bits & ~(this.foreignBit | MIXTURE_BIT));
    return bits & this.foreignBit;
  }

  /** Runs once for each value that the cell has or gets. */
  watch(cell: Cell, run: (value: Value) => void): void {
    this.listen(cell, run, false);
  }

  /** The same, for a rule that can deal with the mixture's token. */
  watchWhole(cell: Cell, run: (value: Value) => void): void {
    this.listen(cell, run, true);
  }

  private listen(cell: Cell, run: (value: Value) => void, isWhole: boolean): void {
    if (this.nesting > DEEPEST_NESTING) return this.later(() => this.listen(cell, run, isWhole));
    const { site } = this;
    if (!cell.isFixed) {
      if (cell.watchers) cell.watchers.push({ run, site, isWhole });
      else cell.watchers = [{ run, site, isWhole }];
    }
    const { values, sent } = cell;
    this.spend(sent + 1);
    this.nesting++;
    for (let index = 0; index < sent; index++) {
      const value = values[index];
      if (value.bit === MIXTURE_BIT) this.showMixture(run, isWhole);
      else if (!this.isCoveredIn(cell, value)) run(value);
      this.site = site;
    }
    this.nesting--;
  }

  /** Once all its values have escaped, the foreign value says as much as the mixture, at far less cost. */
  private showMixture(run: (value: Value) => void, isWhole: boolean): void {
    const { values, token } = this.mixture;
    if (values.uses & Use.escape) run(this.foreign);
    else if (isWhole) run(token);
    else this.watch(values, run);
  }

  private get foreign(): Value {
    return this.byBit[31 - Math.clz32(this.foreignBit)];
  }

  later(run: () => void): void {
    this.tasks.push({ run, site: this.site });
  }

  union(...cells: Cell[]): Cell {
    const all = new Cell();
    for (const cell of cells) this.link(cell, all);
    return all;
  }

  protected get isBusy(): boolean {
    return this.cells.length > 0 || this.tasks.length > 0;
  }

  protected drain(): void {
    while (this.isBusy) {
      const { tasks } = this;
      this.tasks = [];
      for (const task of tasks) {
        this.site = task.site;
        task.run();
        this.spend(4);
      }
      const { cells } = this;
      this.cells = [];
      for (const cell of cells) this.flush(cell);
    }
  }

  /** Once values have mixed this much, keeping the rest apart would take long and save little. */
  get isInHaste(): boolean {
    return this.steps > this.patience;
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.limits.steps) throw new GiveUp(`its analysis takes more than ${this.limits.steps.toLocaleString('en')} steps`);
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
    for (let target = 0; bits !== 0 && target < targetCount; target++) this.addBits(targets![target], bits);
    for (let index = from; index < to; index++) {
      const value = values[index];
      if (this.isCoveredIn(cell, value)) continue;
      if (value.bit === 0) {
        this.steps += targetCount;
        for (let target = 0; target < targetCount; target++) this.add(targets![target], value);
      }
      this.steps += watcherCount;
      for (let position = 0; position < watcherCount; position++) {
        const watcher: Watcher = watchers![position];
        this.site = watcher.site;
        if (value.bit === MIXTURE_BIT) this.showMixture(watcher.run, watcher.isWhole);
        else watcher.run(value);
      }
    }
  }

  /** Whether a more general value in the cell makes this one needless. */
  private isCoveredIn(cell: Cell, value: Value): boolean {
    if (cell.bits & MIXTURE_BIT) return (value.bit & (MIXTURE_BIT | this.foreignBit)) === 0 && !ridesBesideMixture(value);
    if (value.bit !== 0) return false;
    if (cell.bits & this.foreignBit && value.sort === 'object' && this.isInHaste && this.isAsGoodAsForeign(cell, value)) return true;
    if (value.sort === 'crowd') return value.parent !== undefined && !!cell.crowds?.includes(value.root);
    if (value.sort === 'primitive') return (cell.bits & value.types & BLURRABLE) !== 0 && !value.isReserved && value.form !== 'marker';
    return cell.crowds !== undefined && isLostIn(cell, value);
  }

  /** The foreign value stands for all that has escaped, and calling it does all that a built-in method can. */
  private isAsGoodAsForeign(cell: Cell, object: Obj): boolean {
    if (object.isAmbient) return (cell.bits & this.foreignBit) !== 0 && !cell.isUnbounded && !!object.native && !object.nativeConstructor;
    return (object.uses & Use.escape) !== 0 && !object.fades && object.crowd?.store !== object;
  }

  private append(cell: Cell, value: Value): void {
    if (cell.isFixed) throw new Error('A fixed cell cannot grow.');
    if (cell.values === NO_VALUES) cell.values = [value];
    else cell.values.push(value);
    if (value.bit === 0) {
      if (cell.others === NO_VALUES) cell.others = [value];
      else cell.others.push(value);
    }
    cell.types |= value.types;
    if (value.sort === 'crowd') (cell.crowds ?? this.blend(cell)).push(value);
    if (cell.isQueued) return;
    if (cell.targets || cell.watchers) {
      cell.isQueued = true;
      this.cells.push(cell);
    } else cell.sent = cell.values.length;
  }

  private addConstant(cell: Cell, value: Primitive): void {
    if (cell.crowds && value.form === 'symbol') return this.add(cell, SYMBOL);
    if (cell.crowds && value.form === 'marker') return this.loseMarker(value);
    const kind = value.types & BLURRABLE;
    const mayBlur = kind !== 0 && !value.isReserved && value.form !== 'marker';
    if (mayBlur && (cell.bits & kind) !== 0) return;
    if (mayBlur && cell === this.mixture.values) return this.add(cell, kind === Type.number ? NUMBER : STRING);
    const values = cell.others;
    if (values.includes(value)) return;
    const limit = kind === Type.number ? tuning.numbersPerCell : cell.width > 0 ? tuning.keysPerList : tuning.stringsPerCell;
    if (mayBlur && values.length >= limit) {
      let count = 0;
      for (const other of values) if (other.sort === 'primitive' && (other.types & kind) !== 0 && other.form !== 'marker') count++;
      if (count >= limit) return this.add(cell, kind === Type.number ? NUMBER : STRING);
    }
    this.append(cell, value);
  }

  private addObject(cell: Cell, object: Obj): void {
    if (this.isInHaste && this.isAsGoodAsForeign(cell, object)) return this.addBits(cell, this.foreignBit);
    const values = cell.others;
    if (object.isPinned) {
      // A crowd's store stands in for those of the crowds that it has taken in.
      if (object.crowd?.parent) return this.add(cell, object.crowd.root.store);
      const hasFaded = object.fades && (cell.isMixed || (cell.isStored && (object.fades === 'when stored' || this.isInHaste)));
      if (hasFaded) this.add(cell, object.fadesInto ?? this.inertFunction);
      else if (object.blend && cell.crowds) this.add(cell, object.blend(object));
      else if (!values.includes(object)) this.addPinned(cell, object);
      return;
    }
    if (object.standIn) return this.add(cell, object.standIn);
    const { family } = object;
    const overflow = cell.overflow?.[family];
    if (overflow) return void this.lose(object, overflow);
    if (isLostIn(cell, object) || values.includes(object)) return;
    const { isInHaste } = this;
    if (isInHaste && object.crowd) return this.addCrowd(cell, object.crowd.root);
    const room = cell === this.mixture.values ? 0 : isInHaste ? tuning.valuesInHaste : cell.crowds?.some((crowd) => crowd.family === family) ? tuning.valuesBesideCrowd : Infinity;
    const limit = Math.min(room, this.limits.valuesPerCell);
    let count = 0;
    if (values.length >= limit) {
      for (const other of values) if (other.sort === 'object' && other.family === family && !other.isPinned && !isLostIn(cell, other)) count++;
    }
    if (count < limit || (cell.width > 0 && count < tuning.keysPerList && !isInHaste)) this.append(cell, object);
    else this.crowdOut(cell, family, object);
  }

  private addPinned(cell: Cell, object: Obj): void {
    this.append(cell, object);
    const limit = this.isInHaste ? tuning.valuesInHaste : tuning.builtInsPerCell;
    if (object.blend && !cell.isUnbounded && cell.others.length > limit && cell.others.filter((other) => other.sort === 'object' && other.blend).length > limit) this.blend(cell);
  }

  /** From now on the cell counts as mixed company. Returns its list of crowds. */
  private blend(cell: Cell): Crowd[] {
    const crowds = (cell.crowds = []);
    for (const other of cell.others) if (other.sort === 'object' && other.blend) this.add(cell, other.blend(other));
    return crowds;
  }

  private addCrowd(cell: Cell, crowd: Crowd): void {
    if (crowd.uses & Use.escape && this.isInHaste && cell !== this.mixture.values) return this.addBits(cell, this.foreignBit);
    if (crowd.size >= tuning.crowdInHaste && this.isInHaste && cell !== this.mixture.values) {
      this.add(this.mixture.values, crowd);
      return this.addBits(cell, MIXTURE_BIT);
    }
    const overflow = cell.overflow?.[crowd.family];
    if (overflow) return void this.lose(crowd, overflow);
    let count = 0;
    for (const other of cell.crowds ?? []) {
      if (other.family !== crowd.family) continue;
      if (other.root === crowd) return;
      if (other.root === other) count++;
    }
    if (count < Math.min(tuning.crowdsPerCell, this.limits.valuesPerCell)) this.append(cell, crowd);
    else this.crowdOut(cell, crowd.family, crowd);
  }

  private crowdOut(cell: Cell, family: Family, newcomer: Obj | Crowd): void {
    let crowd = this.lose(newcomer, undefined);
    for (const value of cell.values) {
      if (value.sort !== 'primitive' && value.family === family && !value.isPinned) crowd = this.lose(value, crowd);
    }
    (cell.overflow ??= [undefined, undefined, undefined])[family] = crowd;
    cell.isMixed = true;
    this.append(cell, crowd);
  }
}

/** What has escaped, and the stand-ins that must reach the call that follows their read. */
function ridesBesideMixture(value: Value): boolean {
  return value.sort === 'object' && !!(value.standIn ?? value.fadesInto ?? value.fades === 'when mixed');
}

/** Whether a crowd in the cell already stands for the value. */
export function isLostIn({ crowds }: Cell, value: Value): boolean {
  if (value.sort !== 'object' || !crowds) return false;
  if (value.blend) return true;
  const root = value.isPinned ? undefined : value.crowd?.root;
  for (let index = 0; root && index < crowds.length; index++) if (crowds[index].root === root) return true;
  return false;
}
