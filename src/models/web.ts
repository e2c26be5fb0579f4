import type { Call } from '../heap/call.ts';
import { writtenValues } from '../heap/lookups.ts';
import { defineUnknown, defineValue, watchMembers } from '../heap/members.ts';
import { Mode, isRead, memberOf, type Lookup, type Native, type NativeConstructor, type Obj } from '../heap/object.ts';
import { perPackage, type Package } from '../heap/package.ts';
import { BOOLEAN, NOTHING, only, type PointsToSet } from '../heap/sets.ts';
import { ANY_KEY, NULL, NUMBER, STRING, Slot, UNDEFINED, isHidden, isWellKnown, type Key } from '../ir/primitives.ts';
import { read } from '../semantics/access.ts';
import { arrayOf, tupleOf } from '../semantics/arrays.ts';
import { callUnknown, escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { iteratorOf } from '../semantics/iteration.ts';
import { newPromise } from '../semantics/promises.ts';
import { readOwnMember } from '../semantics/whole-uses.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';
import { escapeUnlessPlain, takeArguments } from './web-arguments.ts';
import { GLOBAL_OPERATIONS, INTERFACES, SINGLETONS, TESTED_CLASSES, type Members } from './web-table.ts';

const PRIMITIVES: Readonly<Record<string, PointsToSet>> = { string: only(STRING), number: only(NUMBER), boolean: BOOLEAN, null: only(NULL), undefined: only(UNDEFINED) };

/** What loggers and serialisers ask of any object. Some runtimes have these where the standard does not. */
const COMMON: Members = { toJSON: '> data', '[Symbol.toStringTag]': 'string', '[Symbol.for("nodejs.util.inspect.custom")]': '> string' };

/** Protocols that runtimes go on adding to their objects. */
const SPREADING_PROTOCOL = /iterator|dispose/i;

const wordsOf = (text: string): string[] => text.split(' ').filter(Boolean);

/** An operation, or the result of an attribute. */
type Entry = Obj | readonly string[];

type Entries = () => ReadonlyMap<string, Entry>;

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
    for (const [names, members] of Object.entries(SINGLETONS)) library.values(global, optional(names), only(this.newShared(names, library.objectPrototype, this.entriesOf(names, members))));
    for (const [names, signature] of Object.entries(GLOBAL_OPERATIONS)) library.methods(global, optional(names), this.operation(signature));
    const prototype = library.object("a prototype of the platform's", flow.unknown);
    prototype.hasFixedKey = undefined;
    defineUnknown(flow, prototype);
    library.blurBrand(prototype);
    this.installClass(TESTED_CLASSES, prototype, {}, (call) => callUnknown(flow, call, undefined));
    // Named elements hide its members.
    library.values(global, 'document?', only(flow.unknown));
  }

  /** The current place's instance of an interface. Its private fields lead to `held`. */
  instanceOf(name: string, held: readonly PointsToSet[] = []): Obj {
    const instance = this.classes.get(name)!.instance();
    for (const set of held) defineValue(this.flow, instance, Slot.keys, set, false);
    return instance;
  }

  private installInterface(name: string): void {
    const { flow, library } = this;
    const { parameters, parent, members, statics = {} } = INTERFACES[name];
    const entries = this.entriesOf(name, { ...(parent && INTERFACES[parent].members), ...members });
    const prototype = this.newShared(`${name}.prototype`, parent ? this.classes.get(parent)!.prototype : library.objectPrototype, entries);
    const instances = library.perSite(() => perPackage(() => this.newInstance(name)));
    this.classes.set(name, { prototype, entries, instance: () => instances()(flow.account) });
    flow.onEscape.set(prototype, () => defineUnknown(flow, prototype));
    if (parameters === undefined) return;
    const construct = this.operation(`${parameters} > ${name}`);
    library.values(prototype, 'constructor', only(this.installClass(name, prototype, statics, (call) => construct(call, NOTHING))));
  }

  private installClass(names: string, prototype: Obj, statics: Members, make: (call: Call) => void): Obj {
    const { flow, library } = this;
    const label = names.includes(' ') ? "a class of the platform's" : names;
    const constructor = this.newShared(label, library.functionPrototype, this.entriesOf(label, statics), Type.function);
    // The platform may use any member of a subclass.
    const construct: NativeConstructor = (call, receiver, newTarget) => (receiver ? callUnknown(flow, call, flow.union(receiver, newTarget)) : make(call));
    constructor.nativeConstructor = construct;
    constructor.native = (call, receiver) => callUnknown(flow, call, receiver);
    library.values(constructor, 'prototype', only(prototype));
    library.values(library.global, optional(names), only(constructor));
    return constructor;
  }

  private newShared(label: string, prototype: Obj, entries: Entries, types: number = Type.object): Obj {
    const object = Object.assign(this.library.object(label, prototype, types), { hasFixedKey: undefined });
    const isPrototype = label.endsWith('.prototype');
    this.addMembers(object, (lookup, out) => {
      const { key, owner } = lookup;
      // An instance answers for its prototypes.
      if (owner.isPlatform && owner !== object) return;
      // The table does not say what a singleton inherits from.
      if (!isPrototype && types === Type.object && (key.form === 'brand' || key.isReserved)) this.flow.add(out, this.flow.unknown);
      else this.use(object, entries, lookup, out);
    });
    return object;
  }

  private newInstance(name: string): Obj {
    const { flow } = this;
    const { prototype, entries } = this.classes.get(name)!;
    const instance = Object.assign(flow.newObject(prototype), { label: `an instance of ${name}`, isShared: true });
    const cause = { reason: 'escape', site: flow.site } as const;
    this.addMembers(instance, (lookup, out) => this.use(instance, entries, lookup, out));
    escapeUnlessPlain(flow, instance);
    watchMembers(flow, instance, (member) => {
      if (member.key === ANY_KEY || isHidden(member.key)) return;
      readOwnMember(flow, member, cause, (values) => escape(flow, values));
      for (const accessors of [member.getters, member.setters]) if (accessors) escape(flow, accessors);
    });
    return instance;
  }

  private addMembers(object: Obj, use: (lookup: Lookup, out: PointsToSet) => void): void {
    object.isPlatform = true;
    Object.assign(memberOf(object, ANY_KEY), { isEnumerable: true, trap: (lookup: Lookup, _receiver: PointsToSet, out: PointsToSet) => use(lookup, out) });
  }

  private use(object: Obj, entries: Entries, { key, mode, written }: Lookup, out: PointsToSet): void {
    const { flow } = this;
    if (isHidden(key)) return;
    if (written) return escape(flow, writtenValues(flow, written, key));
    if (!isRead(mode) && mode !== Mode.accessors) return;
    const entry = key.isDynamic || mode === Mode.accessors || (key.form === 'symbol') !== key.text.startsWith('[') ? undefined : entries().get(key.text);
    if (entry && 'sort' in entry) flow.add(out, entry);
    else if (entry) flow.link(this.attribute(object, entry), out);
    else if (!this.isLeftToLanguage(object, key)) {
      flow.add(out, flow.unknown);
      if (!object.isBuiltIn) escape(flow, read(flow, only(object), Slot.keys));
    }
  }

  private isLeftToLanguage({ types }: Obj, key: Key): boolean {
    const { objectPrototype, functionPrototype } = this.library;
    if (key.isDynamic) return false;
    if (isWellKnown(key)) return !SPREADING_PROTOCOL.test(key.text);
    const holders = types & Type.function ? [functionPrototype, objectPrototype] : [objectPrototype];
    return key.isReserved || key.text === 'then' || holders.some(({ members }) => members!.get(key)?.isBuiltInMethod);
  }

  /** An instance that an attribute gives is a part of its owner, and escapes with it. */
  private attribute(owner: Obj, [kind]: readonly string[]): PointsToSet {
    const { flow } = this;
    if (!this.classes.has(kind)) return PRIMITIVES[kind];
    if (owner.isBuiltIn) return only(flow.unknown);
    return owner.members!.get(Slot.values)?.value ?? flow.onBehalfOf(owner, () => defineValue(flow, owner, Slot.values, only(this.newInstance(kind)), false).value);
  }

  /** Made when the program first reads a member. */
  private entriesOf(label: string, members: Members): Entries {
    let entries: Map<string, Entry> | undefined;
    return () => (entries ??= new Map(Object.entries({ ...COMMON, ...members }).flatMap(([names, signature]) => wordsOf(names).map((name): [string, Entry] => (
      [name, signature.includes('>') ? this.library.function(`${label}.${name}`, this.operation(signature)) : wordsOf(signature)]
    )))));
  }

  private operation(signature: string): Native {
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
      case 'this': return receiver;
      case 'argument': return call.args.at(flow, 0);
      case 'unknown': return only(flow.unknown);
      case 'data': return flow.realm.data();
      case 'buffer': return only(this.buffers(flow.account));
      case 'pair': return only(tupleOf(flow, only(STRING), only(STRING)));
      default: return PRIMITIVES[kind] ?? only(this.instanceOf(kind));
    }
  }
}

/** Some runtime lacks each of the platform's globals. */
function optional(names: string): string {
  return wordsOf(names).map((name) => `${name}?`).join(' ');
}
