import type { Call } from '../heap/call.ts';
import type { Member, Obj } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Key } from '../ir/primitives.ts';

/** What the rules need of the world around the program. `src/models` supplies it. */
export interface Realm {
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
  /** Those of `Map` and `Set`. */
  readonly collectionPrototypes: readonly Value[];
  readonly arrayValues: Obj;
  readonly promiseThen: Obj;
  readonly ordinaryHasInstance: Obj;
  readonly importMeta: Obj;
  /** Getter and setter of `arguments.callee` in strict code. */
  readonly thrower: Obj;
  readonly builtInAccessor: Obj;
  /** What a built-in may have under a name that no table lists, since engines and polyfills add members. */
  readonly unlistedMember: PointsToSet;
  /** Where the members of primitives are found. */
  readonly wrappers: Readonly<Record<'string' | 'number' | 'boolean' | 'symbol', Obj>>;
  /** Takes what is stored in a typed array. */
  readonly numberSink: Member;
  /** The regular expressions that the current site makes. */
  regExp(): Obj;
  /** The parsed data that the current site makes: primitives, and objects that hold only more of the same. */
  data(): PointsToSet;
  /** A proxy that passes each use on to the object. Unknown code that gets it does nothing to the object. */
  viewOf(object: Obj): Obj;
  /** The namespace of a module outside the bundle. */
  importExternal(specifier: Value): PointsToSet;
  /** What a `require` function gives for one. */
  requireExternal(specifier: Value, require: Obj): PointsToSet;
  /** Whether a built-in or the platform has a member of this name. */
  knowsName(name: string): boolean;
  /** The program hands a built-in to unknown code. */
  onBuiltInEscape(builtIn: Obj): void;
  onBuiltInWrite(member: Member, accessors?: PointsToSet): void;
  /** The unknown value may be a built-in. */
  onUnknownWrite(key: Key, mayBeAccessor: boolean): void;
  /** Whether the current write to a built-in is taken to leave its standard members as they are. */
  isPolyfill(builtIn: Obj, key: Key): boolean;
  onPolyfill(builtIn: Obj, key: Key, mayBeAccessor: boolean): void;
  /** Applies the summary of a function of the bundle. `followCode` is for the values that it says nothing of. */
  runHelper(call: Call, callee: Obj, followCode: () => void): void;
  /** Runs once the program replaces one of these built-ins, each spelled as in `Object.keys`. */
  whenReplaced(paths: readonly string[], run: () => void): void;
  whenAssigned(object: Obj, key: Key, run: (values: PointsToSet) => void): void;
  whenIteratorsArePatched(run: () => void): void;
  /** A built-in that makes its result through `receiver.constructor` hands it to any constructor but the built-in one. */
  checkSpecies(receiver: PointsToSet, out: PointsToSet, contents: readonly PointsToSet[]): void;
}
