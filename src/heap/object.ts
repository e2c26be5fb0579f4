import type * as ast from 'acorn';
import type { Key } from '../ir/primitives.ts';
import { ValueSet, type Element } from '../solver/value-set.ts';
import type { ClassNode } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import type { EnumShape } from '../syntax/enums.ts';
import { plus } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import type { Call } from './call.ts';
import type { Context } from './context.ts';
import type { Package } from './package.ts';
import { only, type PointsToSet, type Value } from './sets.ts';
import type { Cause, Site } from './site.ts';

/** What a built-in function does with a call. */
export type Native = (call: Call, receiver: PointsToSet) => void;

/** What `new` does with a built-in. `receiver` is the instance of a subclass. */
export type NativeConstructor = (call: Call, receiver: PointsToSet | undefined, newTarget: PointsToSet) => void;

/** A function or class of the bundle, with the context that it was made in. */
export class Closure {
  /** Missing for a class without a constructor. */
  readonly routine: Routine | undefined;
  readonly environment: Context;
  /** The object whose prototype `super` reads. */
  home: Obj | undefined = undefined;
  classNode: ClassNode | undefined = undefined;
  /** For a class: the initializer of its instance fields. */
  fields: Obj | undefined = undefined;
  /** It stands for the async function that its generator function was lowered from. */
  isAsyncTwin = false;
  asyncTwin: Obj | undefined = undefined;
  shared: Context | undefined = undefined;
  /** By the receiver or the key that has a context of its own. */
  copies: Map<Value, Context> | undefined = undefined;
  /** By the `new` that has one of its own. All others share the one without a key. */
  instances: Map<ast.AnyNode | undefined, Obj> | undefined = undefined;

  constructor(routine: Routine | undefined, environment: Context) {
    this.routine = routine;
    this.environment = environment;
  }
}

export interface ProxyParts {
  readonly target: PointsToSet;
  readonly handler: PointsToSet;
  /** The targets that are not proxies themselves. */
  readonly innermost: PointsToSet;
  /** Calls a trap with the target and further arguments. */
  readonly runTrap: (name: string, ...more: PointsToSet[]) => PointsToSet;
  /** Runs once the handler has the trap. */
  readonly hasTrap: (name: string, run: () => void) => void;
  /** Lists the proxy, and gives what its `ownKeys` trap answers. */
  readonly ownKeys: () => PointsToSet;
}

/** Results that depend on nothing but the object, worked out once. */
export class Derived {
  text: PointsToSet | undefined = undefined;
  number: PointsToSet | undefined = undefined;
  items: PointsToSet | undefined = undefined;
  asyncItems: PointsToSet | undefined = undefined;
  outcome: { readonly fulfilled: PointsToSet; readonly rejected: PointsToSet } | undefined = undefined;
  brand: Key | undefined = undefined;
}

export const derivedOf = (object: Obj): Derived => (object.derived ??= new Derived());

/** An abstract object: all that are made at one place, in one context. */
export class Obj implements Element {
  readonly sort = 'object';
  readonly types: number;
  bit = 0;
  coveredBy = 0;
  alone: object | undefined = undefined;
  readonly site: Site | undefined;
  /** An instance belongs to the package of its class. */
  package: Package;
  /** Unknown code has it, or it stands for unknown code's values. Any member of it may then be anything. */
  isUnknown = false;
  /** It belongs to the language, the platform or other code. */
  isBuiltIn = false;
  /** It stands for objects of the web platform. */
  isPlatform = false;
  /** An array, a collection, a promise, an iterator or the like, which a built-in has made. */
  isContainer = false;
  /** For a list, once it is filled: whether its first elements are definitely present. They are until something may set its length. */
  elements: 'none' | 'sure' | 'unsure' = 'none';
  /** Several contexts have it in common. */
  isShared = false;
  /** For an instance that a `new` makes of the program's class: that class. */
  newTarget: Obj | undefined = undefined;
  prototypes: PointsToSet | undefined = undefined;
  members: Map<Key, Member> | undefined = undefined;
  dynamicMembers: Member[] | undefined = undefined;
  /** By mode, then by key. */
  lookups: (Map<Key, Lookup> | undefined)[] | undefined = undefined;
  dynamicLookups: Lookup[] | undefined = undefined;
  memberWatchers: MemberWatcher[] | undefined = undefined;
  /** Those that want one key only. */
  keyWatchers: Map<Key, MemberWatcher[]> | undefined = undefined;
  /** Defines the members that it is born with. Most functions are only called, and never need theirs. */
  prepare: ((object: Obj) => void) | undefined = undefined;
  closure: Closure | undefined = undefined;
  native: Native | undefined = undefined;
  nativeConstructor: NativeConstructor | undefined = undefined;
  /** For a built-in that makes an iterator: what that would yield, so that loops can skip the protocol. */
  yields: ((receiver: PointsToSet) => PointsToSet) | undefined = undefined;
  /** For a built-in: when it has no effect and does not throw. `true` means: given primitives. */
  isHarmless: boolean | 'on a literal' | 'with anything' | 'without arguments' | 'with literals' = false;
  /** For a built-in: one function for all the methods that a dynamic key may find on it. */
  anyMethod: ((user: Package) => Obj) | undefined = undefined;
  /** For a built-in: the keys that no member under a dynamic key stands for. */
  hasFixedKey: ((key: Key) => boolean) | undefined = undefined;
  proxy: ProxyParts | undefined = undefined;
  derived: Derived | undefined = undefined;
  /** The uses that were already applied to all of it, as `Use` bits. */
  uses = 0;
  /** For the object on which a primitive's members are found: the primitives. */
  wraps: PointsToSet | undefined = undefined;
  enumShape: EnumShape | undefined = undefined;
  label = '';
  /** What is stored under a numeric key is converted. */
  holdsOnlyNumbers = false;

  constructor(types: number, site: Site | undefined, owner: Package) {
    this.types = types | Type.truthy;
    this.site = site;
    this.package = owner;
  }
}

export interface MemberWatcher {
  readonly site: Site | undefined;
  readonly account: Package;
  readonly run: (member: Member) => void;
}

/**
 * What a program can ask of a key. `getter` and `setter` take that function itself, and `runGetters` only runs getters.
 * `peek` is a read that leaves no mark on an enum's member.
 */
export const Mode = {
  read: 0,
  write: 1,
  has: 2,
  hasOwn: 3,
  delete: 4,
  getter: 5,
  setter: 6,
  runGetters: 7,
  peek: 8,
} as const;
export type Mode = (typeof Mode)[keyof typeof Mode];

export const isRead = (mode: Mode): boolean => mode === Mode.read || mode === Mode.peek;

export const takesAccessor = (mode: Mode): boolean => mode === Mode.getter || mode === Mode.setter;
/** Any other use gives a boolean, or nothing. */
export const givesValues = (mode: Mode): boolean => isRead(mode) || takesAccessor(mode);

/** One member of one object, with the uses that reach it. */
export class Member {
  readonly owner: Obj;
  readonly key: Key;
  readonly value: PointsToSet;
  getters: PointsToSet | undefined = undefined;
  setters: PointsToSet | undefined = undefined;
  /** For a dynamic member: its values with those that it forwards to. */
  allValues: PointsToSet | undefined = undefined;
  /** For a dynamic member: further values, which depend on the key that finds it. */
  valuesAt: ((key: Key) => readonly PointsToSet[]) | undefined = undefined;
  /** Stands in for the whole member, on a proxy or a platform object. */
  trap: ((lookup: Lookup, receiver: PointsToSet, out: PointsToSet) => void) | undefined = undefined;
  /** For a dynamic member: objects whose member of the same name it is a copy of. */
  forwards: PointsToSet | undefined = undefined;
  /** Members that it is a copy of. They are read and seen when it is. */
  origins: Member[] | undefined = undefined;
  /** It is definitely present: there from its owner's start, and nothing deletes it. */
  isDefinite = false;
  isEnumerable = false;
  /** A write may be refused. */
  isLocked = false;
  /** It only stands for a lock, and holds nothing. */
  isAbsent = false;
  isAssigned = false;
  isField = false;
  isCopied = false;
  /** A dynamic key finds its owner's `anyMethod` in its place. */
  isBuiltInMethod = false;
  /** It finds the member too, since the app has patched that. */
  isPatched = false;
  /** The host or a compiler has made it, so no edit removes it. If it is locked too, neither can the program. */
  isPermanent = false;
  /** Its latest version as a hook. */
  hook: Hook | undefined = undefined;
  read: Cause | undefined = undefined;
  seen: Cause | undefined = undefined;

  constructor(owner: Obj, key: Key) {
    this.owner = owner;
    this.key = key;
    this.value = new ValueSet(owner.package);
  }
}

/** A member that runs code or refuses writes. One that gains a getter or a setter counts as a new hook. */
export class Hook {
  readonly member: Member;
  readonly version: number;
  /** Shared by the many lookups that find no other. */
  readonly alone: Hook[] = [this];

  private constructor(member: Member, version: number) {
    this.member = member;
    this.version = version;
  }

  static of(member: Member): Hook {
    const version = (member.getters ? 1 : 0) + (member.setters ? 2 : 0) + (member.trap ? 4 : 0);
    return member.hook?.version === version ? member.hook : (member.hook = new Hook(member, version));
  }
}

/** One use of one key on one object, which stays open for members that are defined later. */
export class Lookup implements Cause {
  readonly owner: Obj;
  readonly key: Key;
  readonly mode: Mode;
  readonly site: Site | undefined;
  readonly reason: Cause['reason'];
  /** What a read gives, or the booleans that a test gives. */
  readonly values: PointsToSet;
  /** The members found that run code or refuse writes. */
  hooks: Hook[] | undefined = undefined;
  hookListeners: ((hook: Member) => void)[] | undefined = undefined;
  /** The same lookup on objects that inherit from the owner. */
  heirs: Lookup[] | undefined = undefined;
  /** The owner is itself accessed, not just inherited from. */
  isDirect = false;
  hasClimbed = false;
  /** For a write: the member that takes the values. */
  written: Member | undefined = undefined;

  constructor(owner: Obj, key: Key, mode: Mode, cause: Cause) {
    this.owner = owner;
    this.key = key;
    this.mode = mode;
    this.site = cause.site;
    this.reason = cause.reason;
    this.values = new ValueSet(owner.package);
  }
}

export function prepare(object: Obj): void {
  const run = object.prepare;
  if (!run) return;
  object.prepare = undefined;
  run(object);
}

export function prototypesOf(object: Obj): PointsToSet {
  prepare(object);
  return (object.prototypes ??= new ValueSet(object.package));
}

/** The member, made if need be. A new one has to be announced. */
export function memberOf(object: Obj, key: Key): Member {
  prepare(object);
  const members = (object.members ??= new Map());
  let member = members.get(key);
  if (!member) {
    members.set(key, (member = new Member(object, key)));
    if (key.isDynamic) object.dynamicMembers = plus(object.dynamicMembers, member);
  }
  return member;
}

/** The `this` of an accessor that is found on the object. */
export const receiverOf = (object: Obj): PointsToSet => object.wraps ?? only(object);
