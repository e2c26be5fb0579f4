import { KINDS, type Key, type Primitive } from '../ir/primitives.ts';
import { Solver, type Reorder } from '../solver/solver.ts';
import { blanks } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import { tuning } from '../tuning.ts';
import { Obj, type Mode, type Native } from './object.ts';
import type { Package } from './package.ts';
import { ANYTHING_BIT, fixedSet, only, type PointsToSet, type Value } from './sets.ts';
import type { Site } from './site.ts';

/** The counters that share `PointsToSet.counts`, each as its lowest bit. Objects are only counted up to one. */
const Counter = { objects: 1, numbers: 1 << 2, strings: 1 << 10, keys: 1 << 18 } as const;
const SATURATED = 2;
const UNKNOWN_BITS = Type.anyObject | ANYTHING_BIT;

/** The abstract objects of one analysis, and the rule for what a set holds. What the language does with them is left to a subclass. */
export abstract class Heap extends Solver<Value, Site, Package> {
  /** Whatever code that we do not follow may hold: any primitive, any built-in, its own objects, and all that has escaped. */
  readonly unknown: Obj;
  /** Owns the built-ins. */
  readonly world: Package;
  /** The values that sets record by bit. */
  private readonly general: readonly Value[];
  private readonly setsByBits: (PointsToSet | undefined)[] = blanks(2 * ANYTHING_BIT);

  constructor(world: Package, reorder?: Reorder) {
    super(world, reorder);
    this.world = world;
    this.unknown = this.newUnknown(Type.all, Type.anySort | ANYTHING_BIT);
    // These take the place of the program's objects that have escaped.
    this.general = [...KINDS, ...[Type.object, Type.array, Type.function].map((type) => this.newUnknown(type, type))];
  }

  protected get unknownValues(): Obj[] {
    return [this.unknown, ...this.general.filter((value) => value.sort === 'object')];
  }

  /** Hands an object to unknown code, or stops following it because a set of an opaque package cannot hold it. */
  abstract escapeObject(object: Obj, lostIn?: Package): void;

  /** Calls getters or setters. What they throw escapes. */
  abstract callAccessors(accessors: PointsToSet, receiver: PointsToSet, args: readonly PointsToSet[]): PointsToSet;

  /** Applies a use of a key to each value of a set. */
  abstract access(objects: PointsToSet, key: Key, mode: Mode, out: PointsToSet): void;

  abstract newNative(label: string, native: Native): Obj;

  newObject(prototype: Value | undefined, types: number = Type.object): Obj {
    const object = new Obj(types, this.site, this.account);
    object.prototypes = this.newSet();
    if (prototype) this.add(object.prototypes, prototype);
    return object;
  }

  /** For work that all users of an object share, and that must not depend on which of them came first. */
  onBehalfOf<Result>({ package: owner }: Obj, run: () => Result): Result {
    const { account } = this;
    this.account = owner;
    const result = run();
    this.account = account;
    return result;
  }

  protected override generalOf(bits: number): PointsToSet {
    return (this.setsByBits[bits] ??= this.newGeneralSet(bits));
  }

  protected override admits(set: PointsToSet, value: Value): boolean {
    if (value.sort === 'primitive') return this.admitsConstant(set, value);
    // Their number does not grow with the program.
    if (value.isBuiltIn || !set.owner!.isOpaque) return true;
    if ((set.counts & Counter.objects) === 0 && (set.bits & UNKNOWN_BITS) === 0) {
      set.counts |= Counter.objects;
      return true;
    }
    this.saturate(set);
    this.lose(set, value);
    return false;
  }

  protected override onBits(set: PointsToSet, bits: number): void {
    if (bits & UNKNOWN_BITS && set.counts & Counter.objects) this.saturate(set);
  }

  /** Past a few constants of a type, a set holds "any string" or "any number". Names of members all stay, so that a loop over an object's keys still copies each to its namesake. */
  private admitsConstant(set: PointsToSet, { coveredBy, isMemberName }: Primitive): boolean {
    if (coveredBy === 0) return true;
    const counter = coveredBy === Type.number ? Counter.numbers : isMemberName ? Counter.keys : Counter.strings;
    if (counter === Counter.keys && !set.owner!.isOpaque) return true;
    const hasRoom = ((set.counts / counter) & 0xff) < tuning.keptApart;
    if (hasRoom) set.counts += counter;
    else this.addBits(set, coveredBy);
    return hasRoom;
  }

  private saturate(set: PointsToSet): void {
    if (set.counts & SATURATED) return;
    set.counts |= SATURATED;
    for (const value of set.listed) if (value.sort === 'object' && !value.isBuiltIn) this.lose(set, value);
  }

  /** The one fallback: what is no longer followed escapes, and flows on as unknown. */
  private lose(set: PointsToSet, object: Obj): void {
    this.escapeObject(object, set.owner);
    this.addBits(set, object.types & Type.anyObject);
  }

  private newGeneralSet(bits: number): PointsToSet {
    return bits & ANYTHING_BIT ? only(this.unknown) : fixedSet(...this.general.filter(({ bit }) => bit & bits));
  }

  private newUnknown(types: number, bit: number): Obj {
    return Object.assign(new Obj(types, undefined, this.world), {
      bit,
      isUnknown: true,
      isBuiltIn: true,
      label: 'unknown code',
    });
  }
}
