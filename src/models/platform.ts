import { Arguments, type Call } from '../heap/call.ts';
import { writtenValues } from '../heap/lookups.ts';
import { defineUnknown, defineValue, watchMembers } from '../heap/members.ts';
import { givesValues, isRead, memberOf, type Member, type Native, type Obj } from '../heap/object.ts';
import { perPackage, type Package } from '../heap/package.ts';
import { BOOLEAN, NOTHING, only, type PointsToSet, type Value } from '../heap/sets.ts';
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
import { readName } from '../semantics/access.ts';
import { arrayOf, tupleOf } from '../semantics/arrays.ts';
import { callLater } from '../semantics/calls.ts';
import { callUnknown, escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { iteratorOf } from '../semantics/iteration.ts';
import { narrowByType, whenType } from '../semantics/narrowing.ts';
import { newPromise } from '../semantics/promises.ts';
import { uncaught } from '../semantics/read-only-escape.ts';
import { readOwnMember } from '../semantics/whole-uses.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';
import { escapeUnlessPlain, takeArguments } from './web-arguments.ts';

/**
 * Members by their space-separated names; `@@name` is a symbol. An attribute is given by its result, and an operation as `parameters > result`.
 * A parameter is a key of `PARAMETERS` in `web-arguments.ts`. Further arguments are only read.
 * A result lists kinds of value and interfaces, and may start with `promise`, `array`, `iterator` or, for one in Node's style, `callback`.
 */
export type Members = Readonly<Record<string, string>>;

export interface Interface {
  /** The parameters of its constructor. Missing if no class of that name is trusted. */
  readonly parameters?: string;
  readonly parent?: string;
  readonly members: Members;
  readonly statics?: Members;
  /** It may inherit from classes that are not listed with it. */
  readonly hasOtherBases?: boolean;
}

export const PRIMITIVES: Readonly<Record<string, PointsToSet>> = {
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

/** Those for which Node gives text. For a name that it does not know, it may give a buffer. */
const ENCODING = /^(utf-?8|hex|base64(url)?|ascii|latin1|binary)$/;

export const wordsOf = (text: string): string[] => text.split(' ').filter(Boolean);

/** An operation, or the result of an attribute. */
type Entry = Obj | string;

type Entries = () => ReadonlyMap<Key, Entry>;

const NO_ENTRIES: ReturnType<Entries> = new Map();

interface Class {
  readonly description: Interface;
  readonly constructor: Obj | undefined;
  readonly prototype: Obj;
  readonly entries: Entries;
  /** The instance that the current place makes. */
  readonly instance: () => Obj;
}

/**
 * Makes the objects that the tables of the web platform and of Node describe. They hold nothing of the program's: what is stored on one escapes,
 * and a member that is not listed is unknown. An instance that escapes becomes unknown, like any other object.
 */
export class Platform {
  readonly library: Library;
  readonly flow: Flow;
  /** Stands for the classes of which only this is known: `instanceof` runs no code of theirs. */
  readonly testedClass: Obj;
  readonly testedPrototype: Obj;
  private readonly buffers: (owner: Package) => Obj;
  private readonly classes = new Map<string, Class>();

  constructor(library: Library, buffers: (owner: Package) => Obj) {
    const { flow } = library;
    this.library = library;
    this.flow = flow;
    this.buffers = buffers;
    const prototype = (this.testedPrototype = this.newShared("a prototype of the platform's", flow.unknown));
    defineUnknown(flow, prototype);
    library.blurBrand(prototype);
    this.testedClass = this.newClass("a class of the platform's", prototype);
  }

  /** The current place's instance of an interface. Its private fields lead to `held`. */
  instanceOf(name: string, held: readonly PointsToSet[] = []): Obj {
    const instance = this.classes.get(name)!.instance();
    for (const set of held) defineValue(this.flow, instance, Slot.keys, set, false);
    return instance;
  }

  /** Runtimes, polyfills and wrappers put members on the platform's functions, as in `fetch.preconnect`. */
  asOperation(operation: Obj, entries: Entries = () => NO_ENTRIES): Obj {
    const inherit = operation.prepare!;
    operation.prepare = () => {
      inherit(operation);
      this.addMembers(operation, entries);
    };
    return operation;
  }

  newOperation(label: string, native: Native, members?: Members): Obj {
    const operation = this.asOperation(this.library.function(label, native), members && this.entriesOf(label, members));
    // Most of Node's are ordinary functions, which `new` may call.
    operation.nativeConstructor = (call, receiver) => callUnknown(this.flow, call, receiver);
    return operation;
  }

  addInterface(name: string, description: Interface): void {
    const { flow, library } = this;
    const { parameters, members, statics } = description;
    const parent = description.parent ? this.classes.get(description.parent) : undefined;
    const entries = this.entriesOf(name, { ...parent?.description.members, ...members });
    const prototype = this.newShared(`${name}.prototype`, parent?.prototype ?? library.objectPrototype);
    const instances = library.perSite(() => perPackage(() => this.newInstance(name)));
    this.addMembers(prototype, entries);
    flow.onEscape.set(prototype, () => defineUnknown(flow, prototype));
    const constructor =
      parameters === undefined
        ? undefined
        : this.newClass(name, prototype, statics, this.nativeOf(`${parameters} > ${name}`));
    if (constructor) library.values(prototype, 'constructor', only(constructor));
    this.classes.set(name, { description, constructor, prototype, entries, instance: () => instances()(flow.account) });
  }

  constructorOf(name: string): Obj | undefined {
    return this.classes.get(name)!.constructor;
  }

  /** It also stands for all that it inherits from, so that it gets what the program patches there. */
  newSingleton(label: string, className: string, members: Members): Obj {
    const object = this.newShared(label, this.library.objectPrototype);
    this.addMembers(object, this.entriesOf(className, members), (key) => key.form === 'brand' || key.isReserved);
    return object;
  }

  /** Without `make`, it may be a page's own class or namespace of that name. */
  newClass(label: string, prototype: Obj, statics: Members = {}, make?: Native): Obj {
    const { flow, library } = this;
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
    return constructor;
  }

  newShared(label: string, prototype: Value, types?: number): Obj {
    return Object.assign(this.library.object(label, prototype, types), { isPlatform: true, hasFixedKey: undefined });
  }

  private newInstance(name: string): Obj {
    const { flow } = this;
    const { description, prototype, entries } = this.classes.get(name)!;
    const instance = Object.assign(flow.newObject(prototype), {
      label: `an instance of ${name}`,
      isPlatform: true,
      isShared: true,
    });
    const cause = { reason: 'escape', site: flow.site } as const;
    this.addMembers(instance, entries, (key) => key.form === 'brand' && !!description.hasOtherBases);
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
      if (!givesValues(mode)) return;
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

  isLeftToLanguage({ types }: Obj, key: Key): boolean {
    const { objectPrototype, functionPrototype } = this.library;
    if (key.isDynamic || isHidden(key)) return !key.isDynamic;
    if (isWellKnown(key)) return !SPREADING_PROTOCOL.test(key.text);
    const holders = types & Type.function ? [functionPrototype, objectPrototype] : [objectPrototype];
    return key.isReserved || key.text === 'then' || holders.some(({ members }) => members!.get(key)?.isBuiltInMethod);
  }

  /** An instance that an attribute gives is a part of its owner, and escapes with it. */
  private attribute(owner: Obj, kind: string): PointsToSet {
    const { flow } = this;
    if (!this.classes.has(kind)) return flow.union(...wordsOf(kind).map((each) => PRIMITIVES[each]));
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
      signature.includes('>') ? this.newOperation(`${label}.${name}`, this.nativeOf(signature)) : signature,
    ];
    return () =>
      (entries ??= new Map(
        Object.entries({ ...COMMON, ...members }).flatMap(([names, signature]) =>
          wordsOf(names).map((name) => entryOf(name, signature)),
        ),
      ));
  }

  keyOf(name: string): Key {
    const { constants } = this.flow;
    return name.startsWith('@@')
      ? (Symbols[name.slice(2) as keyof typeof Symbols] ?? constants.registeredSymbol(name.slice(2)))
      : constants.string(name);
  }

  nativeOf(signature: string): Native {
    const { flow } = this;
    const [parameters, result] = signature.split('>').map(wordsOf);
    if (result[0] === 'callback') return (call, receiver) => this.callBack(parameters, result.slice(1), call, receiver);
    return (call, receiver) => {
      takeArguments(flow, parameters, call.args, call, receiver);
      this.give(result, call, receiver, call.result);
    };
  }

  /** The callback takes the place of any argument that may be left out. */
  private callBack(parameters: readonly string[], result: readonly string[], call: Call, receiver: PointsToSet): void {
    const { flow } = this;
    const { sets, rest } = call.args;
    const callbacks = flow.newSet();
    const withoutCallback = (set: PointsToSet): PointsToSet => {
      const others = flow.newSet();
      narrowByType(flow, set, Type.function, callbacks);
      narrowByType(flow, set, Type.anySort & ~Type.function, others);
      return others;
    };
    takeArguments(
      flow,
      parameters,
      new Arguments(sets.map(withoutCallback), rest && withoutCallback(rest)),
      call,
      receiver,
    );
    const values = this.give(result, call, receiver, flow.union(only(UNDEFINED)));
    callLater(flow, callbacks, only(flow.unknown), [only(flow.unknown), values], call, uncaught(flow));
    // Some give their result at once if there is no callback.
    flow.link(values, call.result);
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
      case 'inflated':
        return this.inflatedWith(call.args.at(flow, 1));
      case 'encoded0':
      case 'encoded1':
      case 'encoded2':
        return this.encodedAs(call.args.at(flow, Number(kind.at(-1))));
      case 'pair':
        return only(tupleOf(flow, only(STRING), only(STRING)));
      default:
        return PRIMITIVES[kind] ?? only(this.instanceOf(kind));
    }
  }

  /** The option `info` adds the engine to the result. */
  private inflatedWith(options: PointsToSet): PointsToSet {
    const { flow } = this;
    const out = flow.union(only(this.buffers(flow.account)));
    whenType(flow, readName(flow, options, 'info'), Type.truthy, () => flow.add(out, flow.unknown));
    return out;
  }

  private encodedAs(encodings: PointsToSet): PointsToSet {
    const { flow } = this;
    const out = flow.newSet();
    flow.watch(encodings, (encoding) => {
      if (encoding !== UNDEFINED) flow.add(out, STRING);
      if (encoding.sort !== 'primitive' || encoding.form !== 'constant' || !ENCODING.test(encoding.text))
        flow.add(out, this.buffers(flow.account));
    });
    return out;
  }
}
