import { NONE } from '../program/lists.ts';
import { Type } from '../program/types.ts';
import { LOOSE_TOKEN_BIT, MIXTURE_BIT, Use, type Cell, type Value } from './cell.ts';
import type { Crowd } from './heap/crowd.ts';
import type { Family, Obj } from './heap/object.ts';
import { tuning } from './limits.ts';
import { NUMBER, STRING, SYMBOL, type Primitive } from './primitives.ts';
import type { Site } from './site.ts';
import { Solver } from './solver.ts';

const BLURRABLE = Type.string | Type.number;

/** Decides what a cell takes in: a value itself, or a more general one that stands for it. */
export abstract class Admission extends Solver {
  /** Whether any region is in haste. */
  isInHaste = false;
  /** The bits of the values that have joined the mixture. */
  private mixedBits = Type.primitive | MIXTURE_BIT | LOOSE_TOKEN_BIT;
  /** By family: the crowd that took a cell's objects when it overflowed. */
  private readonly overflows = new Map<Cell, (Crowd | undefined)[]>();

  protected abstract get inertFunction(): Obj;

  protected abstract get fetchedMethods(): Obj;

  protected abstract loseMarker(marker: Primitive): void;

  /** Puts a value into a crowd, or into a new one. Returns the crowd that now holds it. */
  protected abstract lose(value: Obj | Crowd, crowd: Crowd | undefined): Crowd;

  /** Stops following a value on its own. Returns the value that stands for it from now on. */
  protected abstract mix(value: Value): Obj;

  /** What belongs to no region goes by all of them. */
  isHasty(part: Obj | Crowd | Site | undefined): boolean {
    return part?.region ? part.region.isInHaste : this.isInHaste;
  }

  override add(cell: Cell, value: Value): void {
    const { bit } = value;
    if (bit !== 0) this.addBits(cell, bit === MIXTURE_BIT && !cell.isMixed && !this.isHasty(this.site) ? LOOSE_TOKEN_BIT : bit);
    else if (cell.bits & MIXTURE_BIT) this.addToMixed(cell, value);
    else if (value.sort === 'primitive') this.addConstant(cell, value);
    else if (value.sort === 'object') this.addObject(cell, value);
    else this.addCrowd(cell, value.root);
  }

  protected override addBits(cell: Cell, bits: number): void {
    let missing = bits & ~cell.bits;
    if (missing === 0) return;
    if (missing & MIXTURE_BIT && (!cell.isCalm || cell.isMixed)) this.addToken(cell);
    else if (missing & (MIXTURE_BIT | LOOSE_TOKEN_BIT)) {
      missing &= ~(MIXTURE_BIT | LOOSE_TOKEN_BIT);
      if ((cell.bits & (MIXTURE_BIT | LOOSE_TOKEN_BIT)) === 0) this.addLooseToken(cell);
    }
    if (cell.bits & MIXTURE_BIT) this.mixBits(missing | cell.bits);
    else if (missing !== 0) this.appendBits(cell, missing);
  }

  protected override isCoveredIn(cell: Cell, value: Value): boolean {
    if (cell.bits & MIXTURE_BIT) return value.bit !== MIXTURE_BIT && value !== cell.rider;
    if (value.bit !== 0) return false;
    if (cell.bits & this.foreignBit && value.sort === 'object' && this.isHasty(value) && this.isAsGoodAsForeign(cell, value)) return true;
    if (value.sort === 'crowd') return value.parent !== undefined && !!cell.crowds?.includes(value.root);
    if (value.sort === 'primitive') return (cell.bits & value.types & BLURRABLE) !== 0 && !value.isReserved && value.form !== 'marker';
    return cell.crowds !== undefined && isLostIn(cell, value);
  }

  private mixBits(bits: number): void {
    let fresh = bits & ~this.mixedBits;
    this.mixedBits |= fresh;
    for (; fresh !== 0; fresh &= fresh - 1) this.mix(this.lowestOf(fresh));
  }

  private addToken(cell: Cell): void {
    const { values } = cell;
    const count = values.length;
    cell.crowds ??= NONE;
    this.append(cell, this.lowestOf(MIXTURE_BIT));
    for (let index = 0; index < count; index++) if (values[index].bit === 0) this.addToMixed(cell, values[index]);
  }

  /** A library that is handed a mixed value goes on following its own objects. */
  private addLooseToken(cell: Cell): void {
    this.append(cell, this.lowestOf(MIXTURE_BIT));
    cell.bits ^= MIXTURE_BIT | LOOSE_TOKEN_BIT;
    if (!cell.crowds) this.blend(cell);
  }

  /** A stand-in for fetched methods must reach the call that follows its read. Anything else joins. */
  private addToMixed(cell: Cell, value: Value): void {
    this.mix(value);
    if (value.sort !== 'object' || value.fades !== 'when mixed' || cell.isSaturated) return;
    this.append(cell, this.fetchedMethods);
  }

  /** The foreign value stands for all that has escaped, and calling it does all that a built-in method can. */
  private isAsGoodAsForeign(cell: Cell, object: Obj): boolean {
    if (object.isAmbient) return (cell.bits & this.foreignBit) !== 0 && !cell.isUnbounded && !!object.native && !object.nativeConstructor;
    return (object.uses & Use.escape) !== 0 && !object.fades && object.crowd?.store !== object;
  }

  private addConstant(cell: Cell, value: Primitive): void {
    if (cell.crowds && value.form === 'symbol') return this.add(cell, SYMBOL);
    if (cell.crowds && value.form === 'marker') return this.loseMarker(value);
    const kind = value.types & BLURRABLE;
    const mayBlur = kind !== 0 && !value.isReserved && value.form !== 'marker';
    if (mayBlur && (cell.bits & kind) !== 0) return;
    const { values } = cell;
    if (values.includes(value)) return;
    const limit = kind === Type.number ? tuning.numbersPerCell : cell.width > 0 ? tuning.keysPerList : tuning.stringsPerCell;
    if (mayBlur && values.length >= limit) {
      let count = 0;
      for (const other of values) if (other.sort === 'primitive' && other.bit === 0 && (other.types & kind) !== 0 && other.form !== 'marker') count++;
      if (count >= limit) return this.add(cell, kind === Type.number ? NUMBER : STRING);
    }
    this.append(cell, value);
  }

  private addObject(cell: Cell, object: Obj): void {
    const isInHaste = this.isHasty(object);
    if (isInHaste && this.isAsGoodAsForeign(cell, object)) return this.addBits(cell, this.foreignBit);
    if (object.isPinned) return this.addPinned(cell, object);
    if (object.standIn) return this.add(cell, object.standIn);
    const { family } = object;
    const { values } = cell;
    if (isLostIn(cell, object) || values.includes(object)) return;
    const overflow = this.overflowOf(cell, family);
    if (isInHaste) return overflow || object.crowd || cell.bits & LOOSE_TOKEN_BIT || this.isFull(cell) ? this.add(cell, this.mix(object)) : this.append(cell, object);
    if (overflow) return void this.lose(object, overflow);
    const room = cell.crowds && hasFamily(cell.crowds, family) ? tuning.valuesBesideCrowd : Infinity;
    const limit = Math.min(room, this.limits.valuesPerCell);
    let count = 0;
    if (values.length >= limit) {
      for (const other of values) if (other.sort === 'object' && other.family === family && !other.isPinned && !isLostIn(cell, other)) count++;
    }
    if (count < limit || (cell.width > 0 && count < tuning.keysPerList)) this.append(cell, object);
    else this.crowdOut(cell, family, object);
  }

  private overflowOf(cell: Cell, family: Family): Crowd | undefined {
    return cell.isMixed ? this.overflows.get(cell)?.[family] : undefined;
  }

  private isFull({ values }: Cell): boolean {
    const limit = Math.min(tuning.valuesInHaste, this.limits.valuesPerCell);
    let count = 0;
    if (values.length >= limit) for (const other of values) if (other.sort !== 'primitive' && !other.isPinned) count++;
    return count >= limit;
  }

  private addPinned(cell: Cell, object: Obj): void {
    // A crowd's store stands in for those of the crowds that it has taken in.
    if (object.crowd?.parent) return this.add(cell, object.crowd.root.store);
    const hasFaded = object.fades && (cell.isMixed || (cell.isStored && (object.fades === 'when stored' || this.isHasty(this.site))));
    if (hasFaded) return this.add(cell, object.fadesInto ?? this.inertFunction);
    if (object.blend && cell.crowds) return this.add(cell, object.blend(object));
    if (cell.values.includes(object)) return;
    this.append(cell, object);
    const limit = this.isHasty(this.site) ? tuning.builtInsInHaste : tuning.builtInsPerCell;
    if (object.blend && !cell.isUnbounded && cell.values.length > limit && cell.values.filter(isBlendable).length > limit) this.blend(cell);
  }

  /** From now on the cell counts as mixed company. Returns its list of crowds. */
  private blend(cell: Cell): Crowd[] {
    const crowds = (cell.crowds = []);
    for (const other of cell.values) if (isBlendable(other)) this.add(cell, other.blend!(other));
    return crowds;
  }

  private addCrowd(cell: Cell, crowd: Crowd): void {
    if (this.isHasty(crowd)) return crowd.uses & Use.escape ? this.addBits(cell, this.foreignBit) : this.add(cell, this.mix(crowd));
    const overflow = this.overflowOf(cell, crowd.family);
    if (overflow) return void this.lose(crowd, overflow);
    let count = 0;
    for (const other of cell.crowds ?? []) {
      if (other.family !== crowd.family) continue;
      if (other.root === crowd) return;
      if (other.root === other) count++;
    }
    if (count < Math.min(tuning.crowdsPerCell, this.limits.valuesPerCell)) this.appendCrowd(cell, crowd);
    else this.crowdOut(cell, crowd.family, crowd);
  }

  private crowdOut(cell: Cell, family: Family, newcomer: Obj | Crowd): void {
    let crowd = this.lose(newcomer, undefined);
    for (const value of cell.values) {
      if (value.sort !== 'primitive' && value.family === family && !value.isPinned) crowd = this.lose(value, crowd);
    }
    if (!this.overflows.has(cell)) this.overflows.set(cell, []);
    this.overflows.get(cell)![family] = crowd;
    cell.isMixed = true;
    this.appendCrowd(cell, crowd);
  }

  private appendCrowd(cell: Cell, crowd: Crowd): void {
    this.append(cell, crowd);
    (cell.crowds ?? this.blend(cell)).push(crowd);
  }
}

const hasFamily = (crowds: readonly Crowd[], family: Family): boolean => crowds.some((crowd) => crowd.family === family);

const isBlendable = (value: Value): value is Obj => value.sort === 'object' && value.bit === 0 && !!value.blend;

/** Whether a crowd in the cell already stands for the value. */
export function isLostIn({ crowds }: Cell, value: Value): boolean {
  if (value.sort !== 'object' || !crowds) return false;
  if (value.blend) return true;
  const root = value.isPinned ? undefined : value.crowd?.root;
  for (let index = 0; root && index < crowds.length; index++) if (crowds[index].root === root) return true;
  return false;
}
