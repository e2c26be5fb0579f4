import type { Call } from '../heap/call.ts';
import { writtenValues } from '../heap/lookups.ts';
import { defineUnknown, defineValue, watchMembers } from '../heap/members.ts';
import { Mode, isRead, memberOf, type Member, type Native, type Obj } from '../heap/object.ts';
import { perPackage, type Package } from '../heap/package.ts';
import { BOOLEAN, NOTHING, only, type PointsToSet } from '../heap/sets.ts';
import {
  ANY_KEY,
  NULL,
  NUMBER,
  STRING,
  Slot,
  Symbols,
  UNDEFINED,
  isHidden,
  isWellKnown,
  type Key,
} from '../ir/primitives.ts';
import { arrayOf, tupleOf } from '../semantics/arrays.ts';
import { callUnknown, escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { iteratorOf } from '../semantics/iteration.ts';
import { newPromise } from '../semantics/promises.ts';
import { readOwnMember } from '../semantics/whole-uses.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';
import { escapeUnlessPlain, takeArguments } from './web-arguments.ts';
import {
  GLOBAL_OPERATIONS,
  INTERFACES,
  SINGLETONS,
  TESTED_CLASSES,
  type Members,
  type Singleton,
} from './web-table.ts';

const PRIMITIVES: Readonly<Record<string, PointsToSet>> = {
  string: only(STRING),
  number: only(NUMBER),
  boolean: BOOLEAN,
  null: only(NULL),
  undefined: only(UNDEFINED),
};

/** What loggers and serialisers ask of any object. Some runtimes have these where the standard does not. */
const COMMON: Members = { 'toJSON @@nodejs.util.inspect.custom': '> unknown', '@@toStringTag': 'string' };

/** Protocols that runtimes go on adding to their objects. */
const SPREADING_PROTOCOL = /iterator|dispose/i;

const wordsOf = (text: string): string[] => text.split(' ').filter(Boolean);

/** An operation, or the result of an attribute. */
type Entry = Obj | string;

type Entries = () => ReadonlyMap<Key, Entry>;

const NO_ENTRIES: ReturnType<Entries> = new Map();

interface Class {
  readonly prototype: Obj;
  readonly entries: Entries;
  /** The instance that the current place makes. */
  readonly instance: () => Obj;
}

/**
 * The part of the web platform that `web-table.ts` lists. Its objects hold nothing of the program's: what is stored on one escapes,
 * and a member that is not listed is unknown. An instance that escapes becomes unknown, like any other object.
 */
export class Web {
  private readonly library: Library;
  private readonly flow: Flow;
  private readonly buffers: (owner: Package) => Obj;
  private readonly classes = new Map<string, Class>();

  constructor(library: Library, buffers: (owner: Package) => Obj) {
    const { flow, global } = library;
    this.library = library;
    this.flow = flow;
    this.buffers = buffers;
    for (const name of Object.keys(INTERFACES)) this.installInterface(name);
    for (const [name, singleton] of Object.entries(SINGLETONS)) this.installSingleton(name, singleton);
    for (const [names, signature] of Object.entries(GLOBAL_OPERATIONS))
      this.asOperation(library.methods(global, optional(names), this.nativeOf(signature)));
    const prototype = this.newShared("a prototype of the platform's", flow.unknown);
    defineUnknown(flow, prototype);
    library.blurBrand(prototype);
    this.installClass(TESTED_CLASSES, prototype);
    // Named elements hide its members.
    library.values(global, 'document?', only(flow.unknown));
  }

  /** The current place's instance of an interface. Its private fields lead to `held`. */
  instanceOf(name: string, held: readonly PointsToSet[] = []): Obj {
    const instance = this.classes.get(name)!.instance();
    for (const set of held) defineValue(this.flow, instance, Slot.keys, set, false);
    return instance;
  }

  /** Runtimes, polyfills and wrappers put members on the platform's functions, as in `fetch.preconnect`. */
  asOperation(operation: Obj): Obj {
    const inherit = operation.prepare!;
    operation.prepare = () => {
      inherit(operation);
      this.addMembers(operation, () => NO_ENTRIES);
    };
    return operation;
  }

  private installInterface(name: string): void {
    const { flow, library } = this;
    const { parameters, parent, members, statics } = INTERFACES[name];
    const entries = this.entriesOf(name, { ...(parent && INTERFACES[parent].members), ...members });
    const prototype = this.newShared(
      `${name}.prototype`,
      parent ? this.classes.get(parent)!.prototype : library.objectPrototype,
    );
    const instances = library.perSite(() => perPackage(() => this.newInstance(name)));
    this.addMembers(prototype, entries);
    this.classes.set(name, { prototype, entries, instance: () => instances()(flow.account) });
    flow.onEscape.set(prototype, () => defineUnknown(flow, prototype));
    if (parameters !== undefined)
      library.values(
        prototype,
        'constructor',
        only(this.installClass(name, prototype, statics, this.nativeOf(`${parameters} > ${name}`))),
      );
  }

  /** It also stands for all that it inherits from, so that it gets what the program patches there. */
  private installSingleton(name: string, { globals, members }: Singleton): void {
    const { library } = this;
    const object = this.newShared(globals.split(' ')[0], library.objectPrototype);
    this.addMembers(object, this.entriesOf(name, members), (key) => key.form === 'brand' || key.isReserved);
    library.values(library.global, optional(globals), only(object));
    this.installClass(name, object);
  }

  /** Without `make`, it may be a page's own class or namespace of that name. */
  private installClass(names: string, prototype: Obj, statics: Members = {}, make?: Native): Obj {
    const { flow, library } = this;
    const label = names.includes(' ') ? "a class of the platform's" : names;
    const constructor = this.newShared(
      label,
      library.functionPrototype,
      make ? Type.function : Type.function | Type.object,
    );
    this.addMembers(constructor, this.entriesOf(label, statics));
    // The platform may use any member of a subclass.
    constructor.nativeConstructor = (call, receiver, newTarget) =>
      make && !receiver ? make(call, NOTHING) : callUnknown(flow, call, receiver && flow.union(receiver, newTarget));
    constructor.native = (call, receiver) => callUnknown(flow, call, receiver);
    library.values(constructor, 'prototype', only(prototype));
    library.values(library.global, optional(names), only(constructor));
    return constructor;
  }

  private newShared(label: string, prototype: Obj, types?: number): Obj {
    return Object.assign(this.library.object(label, prototype, types), { isPlatform: true, hasFixedKey: undefined });
  }

  private newInstance(name: string): Obj {
    const { flow } = this;
    const { prototype, entries } = this.classes.get(name)!;
    const instance = Object.assign(flow.newObject(prototype), {
      label: `an instance of ${name}`,
      isPlatform: true,
      isShared: true,
    });
    const cause = { reason: 'escape', site: flow.site } as const;
    this.addMembers(instance, entries);
    escapeUnlessPlain(flow, instance);
    watchMembers(flow, instance, (member) => {
      if (member.key === ANY_KEY || isHidden(member.key)) return;
      readOwnMember(flow, member, cause, (values) => escape(flow, values));
      for (const accessors of [member.getters, member.setters]) if (accessors) escape(flow, accessors);
    });
    return instance;
  }

  private addMembers(object: Obj, entries: Entries, isAlwaysUnknown?: (key: Key) => boolean): void {
    const { flow } = this;
    const trap: Member['trap'] = ({ owner, key, mode, written }, _receiver, out) => {
      // An instance answers for its prototypes.
      if (owner !== object && owner.isPlatform) return;
      if (written) return escape(flow, writtenValues(flow, written, key));
      if (!isRead(mode) && mode !== Mode.accessors) return;
      // The table says nothing of the program's heirs.
      const entry = owner === object && isRead(mode) ? entries().get(key) : undefined;
      if (entry) return flow.link(typeof entry === 'string' ? this.attribute(object, entry) : only(entry), out);
      if (!isAlwaysUnknown?.(key) && this.isLeftToLanguage(object, key)) return;
      flow.add(out, flow.unknown);
      const held = object.members!.get(Slot.keys);
      if (held) escape(flow, held.value);
    };
    Object.assign(memberOf(object, ANY_KEY), { isEnumerable: true, trap });
  }

  private isLeftToLanguage({ types }: Obj, key: Key): boolean {
    const { objectPrototype, functionPrototype } = this.library;
    if (key.isDynamic || isHidden(key)) return !key.isDynamic;
    if (isWellKnown(key)) return !SPREADING_PROTOCOL.test(key.text);
    const holders = types & Type.function ? [functionPrototype, objectPrototype] : [objectPrototype];
    return key.isReserved || key.text === 'then' || holders.some(({ members }) => members!.get(key)?.isBuiltInMethod);
  }

  /** An instance that an attribute gives is a part of its owner, and escapes with it. */
  private attribute(owner: Obj, kind: string): PointsToSet {
    const { flow } = this;
    if (!this.classes.has(kind)) return PRIMITIVES[kind];
    if (owner.isBuiltIn) return only(flow.unknown);
    return (
      owner.members!.get(Slot.values)?.value ??
      flow.onBehalfOf(owner, () => defineValue(flow, owner, Slot.values, only(this.newInstance(kind)), false).value)
    );
  }

  /** Made when the program first reads a member. */
  private entriesOf(label: string, members: Members): Entries {
    let entries: Map<Key, Entry> | undefined;
    const entryOf = (name: string, signature: string): [Key, Entry] => [
      this.keyOf(name),
      signature.includes('>')
        ? this.asOperation(this.library.function(`${label}.${name}`, this.nativeOf(signature)))
        : signature,
    ];
    return () =>
      (entries ??= new Map(
        Object.entries({ ...COMMON, ...members }).flatMap(([names, signature]) =>
          wordsOf(names).map((name) => entryOf(name, signature)),
        ),
      ));
  }

  private keyOf(name: string): Key {
    const { constants } = this.flow;
    return name.startsWith('@@')
      ? (Symbols[name.slice(2) as keyof typeof Symbols] ?? constants.registeredSymbol(name.slice(2)))
      : constants.string(name);
  }

  private nativeOf(signature: string): Native {
    const [parameters, result] = signature.split('>').map(wordsOf);
    return (call, receiver) => {
      takeArguments(this.flow, parameters, call, receiver);
      this.give(result, call, receiver, call.result);
    };
  }

  private give([kind, ...rest]: readonly string[], call: Call, receiver: PointsToSet, out: PointsToSet): PointsToSet {
    const { flow } = this;
    if (kind === 'promise') {
      const { promise, fulfilled, rejected } = newPromise(flow);
      this.give(rest, call, receiver, fulfilled);
      flow.add(rejected, flow.unknown);
      flow.add(out, promise);
    } else if (kind === 'array' || kind === 'iterator') {
      flow.add(out, (kind === 'array' ? arrayOf : iteratorOf)(flow, this.give(rest, call, receiver, flow.newSet())));
    } else {
      for (const each of [kind, ...rest]) flow.link(this.valuesOf(each, call, receiver), out);
    }
    return out;
  }

  private valuesOf(kind: string, call: Call, receiver: PointsToSet): PointsToSet {
    const { flow } = this;
    switch (kind) {
      case 'this':
        return receiver;
      case 'argument':
        return call.args.at(flow, 0);
      case 'unknown':
        return only(flow.unknown);
      case 'data':
        return flow.realm.data();
      case 'buffer':
        return only(this.buffers(flow.account));
      case 'pair':
        return only(tupleOf(flow, only(STRING), only(STRING)));
      default:
        return PRIMITIVES[kind] ?? only(this.instanceOf(kind));
    }
  }
}

/** Some runtime lacks each of the platform's globals. */
function optional(names: string): string {
  return wordsOf(names)
    .map((name) => `${name}?`)
    .join(' ');
}
