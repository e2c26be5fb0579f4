import type { ClassNode } from '../../program/ast.ts';
import type { Routine } from '../../program/bindings.ts';
import type { EnumShape } from '../../program/enums.ts';
import type { Call } from '../call.ts';
import { Cell, cellFor, type Value } from '../cell.ts';
import type { Frame } from '../frame.ts';
import type { Key } from '../primitives.ts';
import type { PerRegion, Region } from '../region.ts';
import type { Cause, Site } from '../site.ts';
import { Type } from '../../program/types.ts';
import type { Crowd } from './crowd.ts';

/** Objects are crowded only with others of their family: plain objects, functions, or arrays and built-in containers. */
export type Family = 0 | 1 | 2;
export const Families = { plain: 0, functions: 1, containers: 2 } as const;

/** What a built-in function does with a call. */
export type Native = (call: Call, receiver: Cell) => void;

/** A function or class of the bundle, with the frame that it was made in. */
export class Closure {
  /** Missing for a class without a constructor. */
  readonly routine: Routine | undefined;
  readonly environment: Frame;
  /** The object whose prototype `super` reads. */
  home: Obj | undefined = undefined;
  classNode: ClassNode | undefined = undefined;
  /** For a class: the initializer of its instance fields. */
  fields: Obj | undefined = undefined;
  shared: Frame | undefined = undefined;
  byReceiver: Map<Value, Frame> | undefined = undefined;
  instances: Obj[] | undefined = undefined;

  constructor(routine: Routine | undefined, environment: Frame) {
    this.routine = routine;
    this.environment = environment;
  }
}

export interface ProxyParts {
  readonly target: Cell;
  /** The targets that are not proxies themselves. */
  readonly innermost: Cell;
  /** Calls a trap with the target and further arguments. */
  readonly runTrap: (name: string, ...more: Cell[]) => Cell;
  /** Runs once the handler has the trap. */
  readonly hasTrap: (name: string, run: () => void) => void;
}

export type NativeHubs = Partial<Record<'call' | 'new', Call>>;

/** Results that depend on nothing but the value, worked out once. */
export class Derived {
  text: Cell | undefined = undefined;
  number: Cell | undefined = undefined;
  items: Cell | undefined = undefined;
  asyncItems: Cell | undefined = undefined;
  settled: Cell | undefined = undefined;
  prototypes: Cell | undefined = undefined;
  containers: Map<Site | undefined, Obj> | undefined = undefined;
  brand: Key | undefined = undefined;
  indirectCalls: Map<Site | undefined, number> | undefined = undefined;
  hub: Call | undefined = undefined;
  constructionHub: Call | undefined = undefined;
  nativeHubs: PerRegion<NativeHubs> | undefined = undefined;
}

export const derivedOf = (value: Obj | Crowd): Derived => (value.derived ??= new Derived());

/** The objects made at one place. */
export class Obj {
  readonly sort = 'object';
  readonly types: number;
  /** Non-zero for the few pinned values that so many cells hold that they look them up by bit. */
  bit = 0;
  alone: Cell | undefined = undefined;
  readonly family: Family;
  /** It rides beside the other values of a cell, and is never lost in a crowd. */
  isPinned = false;
  /** For a stand-in for methods fetched by an unknown key: in which cells it turns into `fadesInto`, or else an inert function. */
  fades: 'when mixed' | 'when stored' | undefined = undefined;
  fadesInto: Obj | undefined = undefined;
  /** For a pinned value: the more general one that takes its place beside a crowd. */
  blend: ((part: Obj) => Obj) | undefined = undefined;
  /** For a built-in: what an unknown key finds when it is read off the built-in itself. */
  anyMethod: Obj | undefined = undefined;
  /** It belongs to the language, the platform or other code. */
  isAmbient = false;
  /** It stands for objects of the web platform. */
  isPlatform = false;
  /** For a platform object: the instances of the program's subclasses, which it stands for too. */
  inhabitants: Cell | undefined = undefined;
  /** Several frames have it in common. */
  isShared = false;
  /** It has joined the mixture. */
  isMixed = false;
  /** Once it has escaped or joined the mixture: the value that flows on in its place. */
  standIn: Obj | undefined = undefined;
  crowd: Crowd | undefined = undefined;
  readonly site: Site | undefined;
  /** Missing for a built-in. An instance belongs to the region of its class. */
  region: Region | undefined;
  prototypes: Cell | undefined = undefined;
  members: Map<Key, Member> | undefined = undefined;
  wildMembers: Member[] | undefined = undefined;
  /** By mode, then by key. */
  lookups: (Map<Key, Lookup> | undefined)[] | undefined = undefined;
  wildLookups: Lookup[] | undefined = undefined;
  memberWatchers: { readonly site: Site | undefined; readonly run: (member: Member) => void }[] | undefined = undefined;
  /** Defines the members that it is born with. Most functions are only called, and never need theirs. */
  prepare: ((object: Obj) => void) | undefined = undefined;
  closure: Closure | undefined = undefined;
  native: Native | undefined = undefined;
  /** What `new` does with a built-in. `receiver` is the instance of a subclass. */
  nativeConstructor: ((call: Call, receiver: Cell | undefined, newTarget: Cell) => void) | undefined = undefined;
  /** For a built-in that makes an iterator: what that would yield, so that loops can skip the protocol. */
  yields: ((receiver: Cell) => Cell) | undefined = undefined;
  /** For a built-in: when it has no effect and does not throw. `true` means: given primitives. */
  isHarmless: boolean | 'on a literal' | 'with anything' | 'without arguments' | 'with literals' = false;
  proxy: ProxyParts | undefined = undefined;
  derived: Derived | undefined = undefined;
  /** The wholesale uses that were already applied to it, as `Use` bits. */
  uses = 0;
  /** For the object on which a primitive's members are found: the primitives. */
  wraps: Cell | undefined = undefined;
  enumShape: EnumShape | undefined = undefined;
  label = '';
  /** What is stored under a numeric key is converted. */
  holdsOnlyNumbers = false;
  /** For a built-in, or a value that stands for all errors or dates: the keys that no write under an unknown key replaces. */
  hasFixedKey: ((key: Key) => boolean) | undefined = undefined;

  constructor(types: number, family: Family, site: Site | undefined) {
    this.types = types | Type.truthy;
    this.family = family;
    this.site = site;
    this.region = site?.region;
    if (this.region) this.region.objects++;
  }
}

/**
 * What a program can ask of a key. `accessors` takes the getter and setter themselves, and `runGetters` only runs getters.
 * `peek` is a read that leaves no mark on an enum's member. `call` is a read whose result is called; only crowds tell the two apart.
 */
export const Mode = { read: 0, write: 1, has: 2, hasOwn: 3, delete: 4, accessors: 5, call: 6, runGetters: 7, peek: 8 } as const;
export type Mode = (typeof Mode)[keyof typeof Mode];

export const isRead = (mode: Mode): boolean => mode === Mode.read || mode === Mode.call || mode === Mode.peek;

/** One member of one value, with the capabilities that reach it. */
export class Member {
  readonly owner: Obj;
  readonly key: Key;
  readonly value: Cell;
  getters: Cell | undefined = undefined;
  setters: Cell | undefined = undefined;
  sharedCalls: Partial<Record<'getters' | 'setters', { readonly receivers: Cell; readonly values: Cell; readonly result: Cell }>> | undefined = undefined;
  /** For a wild member: its values with those that it forwards to. */
  allValues: Cell | undefined = undefined;
  /** Stands in for the whole member, on a proxy or a platform object. */
  trap: ((lookup: Lookup, receiver: Cell, out: Cell) => void) | undefined = undefined;
  /** For a wild member: objects whose member of the same name it is a copy of. */
  forwards: Cell | undefined = undefined;
  /** Members that it is a copy of. They are read and seen when it is. */
  origins: Member[] | undefined = undefined;
  /** It is there from its owner's start, and nothing deletes it. */
  isCertain = false;
  isEnumerable = false;
  /** A write may be refused. */
  isLocked = false;
  /** It only stands for a lock, and holds nothing. */
  isAbsent = false;
  isAssigned = false;
  isCopied = false;
  /** `method`: hidden from unknown keys, which find the one member marked `any method` instead. */
  builtIn: 'method' | 'any method' | undefined = undefined;
  /** It shows its owner what was stored through the owner's crowd, or through the mixture. */
  crowdStore: Obj | undefined = undefined;
  /** Its latest version as a hook. */
  hook: Hook | undefined = undefined;
  /** What the mixture has done with it, as bits. */
  served = 0;
  read: Cause | undefined = undefined;
  seen: Cause | undefined = undefined;

  constructor(owner: Obj, key: Key) {
    this.owner = owner;
    this.key = key;
    this.value = cellFor(owner.isMixed ? undefined : owner.region);
    this.value.isStored = true;
  }

  /** Changes whenever the member gains something that a lookup must act on. */
  get state(): number {
    return (this.getters ? 1 : 0) + (this.setters ? 2 : 0) + (this.trap ? 4 : 0) + (this.forwards ? 8 : 0) + (this.isAbsent ? 16 : 0) + (this.isLocked ? 32 : 0);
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
    const version = member.state & 7;
    return member.hook?.version === version ? member.hook : (member.hook = new Hook(member, version));
  }
}

/** One use of one key on one value, which stays open for members that are defined later. */
export class Lookup implements Cause {
  readonly owner: Obj | Crowd;
  readonly key: Key;
  readonly mode: Mode;
  readonly site: Site | undefined;
  readonly reason: Cause['reason'];
  /** What a read gives, or the booleans that a test gives. */
  readonly values = new Cell();
  /** The members found that run code or refuse writes. */
  hooks: Hook[] | undefined = undefined;
  hookListeners: ((hook: Member) => void)[] | undefined = undefined;
  /** The same lookup on values that inherit from the owner. */
  heirs: Lookup[] | undefined = undefined;
  /** The owner is itself accessed, not just inherited from. */
  isDirect = false;
  hasClimbed = false;
  /** For a write: the member that takes the values. */
  written: Member | undefined = undefined;

  constructor(owner: Obj | Crowd, key: Key, mode: Mode, cause: Cause) {
    this.owner = owner;
    this.key = key;
    this.mode = mode;
    this.site = cause.site;
    this.reason = cause.reason;
  }
}
