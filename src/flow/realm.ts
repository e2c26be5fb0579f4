import type { Call } from './call.ts';
import type { Cell } from './cell.ts';
import type { Member, Obj } from './heap/object.ts';
import type { Key } from './primitives.ts';
import type { PerRegion } from './region.ts';

/** Who shares a value for outside data. Only data that is new at each call can be kept apart. */
export type DataOwner = 'place' | 'region' | 'all';

/** What the rules need of the world around the program. `src/platform` supplies it. */
export interface Realm {
  /** Whatever code that we cannot see may hold: any primitive, its own objects, and all that has escaped. */
  readonly foreign: Obj;
  /** The same for an onlooker. */
  readonly onlooker: Obj;
  /** What the platform hands over of other scripts: foreign, but an onlooker once it lies beside a crowd. */
  readonly stranger: Obj;
  /** The value that stands for built-ins and platform objects beside a crowd, and what joins the mixture with it. */
  readonly blend: { readonly object: Obj; contents(): Cell };
  readonly global: Obj;
  readonly objectPrototype: Obj;
  readonly functionPrototype: Obj;
  /** What generator functions and async functions inherit from. */
  readonly resumablePrototype: Obj;
  readonly arrayPrototype: Obj;
  readonly errorPrototype: Obj;
  readonly promisePrototype: Obj;
  /** Shared by generators and all built-in iterators. */
  readonly iteratorPrototype: Obj;
  readonly asyncIteratorPrototype: Obj;
  readonly arrayValues: Obj;
  readonly promiseThen: Obj;
  readonly regExps: PerRegion<Obj>;
  readonly importMeta: Obj;
  /** Where the members of primitives are found. */
  readonly wrappers: Readonly<Record<'string' | 'number' | 'boolean' | 'symbol', Obj>>;
  /** Parsed data: primitives, and objects that hold only more of the same. */
  newData(owner: DataOwner): Cell;
  /** Whether a built-in or the platform has a member of this name. */
  knowsName(name: string): boolean;
  readonly builtInAccessor: Obj;
  /** Some function that is taken not to be called: all that matters is that it is there. */
  readonly inertFunction: Obj;
  /** Takes what is stored in a typed array. */
  readonly numberSink: Member;
  onAmbientWrite(member: Member, accessors?: Cell): void;
  /** A write under an unknown key to the value that stands for all dates, errors or the like. */
  onSingletonWrite(member: Member): void;
  /** The foreign value may be a built-in. */
  onForeignWrite(key: Key, mayBeAccessor: boolean): void;
  /** So may the token, if the mixture escapes. */
  onMixedWrite(key: Key, mayBeAccessor: boolean): void;
  /** The callee may be one of Node's own. */
  onForeignCall(call: Call): void;
  /** The program spells out `.prototype` on these values. */
  onPrototypeRead(objects: Cell): void;
  whenAssigned(object: Obj, key: Key, run: (values: Cell) => void): void;
  whenIteratorsArePatched(run: () => void): void;
  /** A built-in that makes its result through `receiver.constructor` hands it to any constructor but the built-in one. */
  checkSpecies(receiver: Cell, out: Cell, contents: readonly Cell[]): void;
  /** Whether a member that nothing defines on these objects may come from code that we cannot see. */
  mayBeForeign(objects: Cell, key: Key): boolean;
}
