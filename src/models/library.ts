import type { Call } from '../heap/call.ts';
import { defineDefinite } from '../heap/members.ts';
import { Obj, memberOf, prototypesOf, type Native, type NativeConstructor } from '../heap/object.ts';
import { perPackage } from '../heap/package.ts';
import { ANYTHING_BIT, BOOLEAN, fixedSet, only, type PointsToSet, type Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { NULL, NUMBER, Primitive, STRING, Symbols, UNDEFINED, type Key } from '../ir/primitives.ts';
import { callEach } from '../semantics/calls.ts';
import { convert } from '../semantics/conversions.ts';
import { callUnknown } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { brandOf } from '../semantics/instances.ts';
import { noteUse } from '../semantics/observer.ts';
import { ValueSet } from '../solver/value-set.ts';
import { NONE } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';

const RESULTS: Readonly<Record<string, PointsToSet>> = {
  s: only(STRING),
  n: only(NUMBER),
  b: BOOLEAN,
  u: only(UNDEFINED),
  S: fixedSet(STRING, UNDEFINED),
  N: fixedSet(NUMBER, UNDEFINED),
};

/** Every engine has these, so that a test for one of them has a known answer. */
const OLDEST = new Set(
  'Object Function Array String Number Boolean Date RegExp Error Math JSON prototype constructor length hasOwnProperty toString valueOf call apply create'.split(
    ' ',
  ),
);

const HAS_SPECIES = /^(Array|Promise|RegExp|Map|Set|Uint8Array)\b/;

/** Unlike the language's own objects, those of the host show their members in a listing or a copy. */
export function makeEnumerable({ members }: Obj): void {
  for (const member of members!.values()) member.isEnumerable = true;
}

/** Helps to write down the built-ins. A name that ends in `?` is missing in some engines. */
export class Library {
  readonly flow: Flow;
  readonly names = new Set<string>();
  /** The globals that are described here. */
  readonly globals = new Set<Key>();
  readonly objectPrototype: Obj;
  readonly functionPrototype: Obj;
  readonly global: Obj;

  private readonly boxes = perPackage(() => this.newBox());

  constructor(flow: Flow) {
    this.flow = flow;
    this.objectPrototype = this.object('Object.prototype', NULL);
    this.functionPrototype = this.object('Function.prototype', this.objectPrototype, Type.function);
    this.global = this.object('globalThis', this.objectPrototype);
  }

  object(label: string, prototype: Value = this.objectPrototype, types: number = Type.object): Obj {
    const object = Object.assign(new Obj(types, undefined, this.flow.world), { label, isBuiltIn: true });
    this.flow.add(prototypesOf(object), prototype);
    object.hasFixedKey = (key) => !key.isDynamic && (key.form === 'symbol' || this.names.has(key.text));
    return object;
  }

  /** One value for many instances of a built-in class that holds none of the program's objects. */
  instance(label: string, prototype: Obj): Obj {
    return Object.assign(this.flow.newContainer(prototype), { label, isShared: true });
  }

  /** One of something for each place, whatever context runs it. */
  perSite<Item>(make: () => Item): () => Item {
    const items = new Map<Site | undefined, Item>();
    return () => {
      const { site } = this.flow;
      if (!items.has(site)) items.set(site, make());
      return items.get(site)!;
    };
  }

  /** Stands for the boxed primitives that the current package makes. */
  get box(): Obj {
    return this.boxes(this.flow.account);
  }

  private newBox(): Obj {
    const { flow } = this;
    const box = this.instance('a boxed primitive', this.objectPrototype);
    for (const wrapper of Object.values(flow.realm.wrappers)) flow.add(box.prototypes!, wrapper);
    // A boxed string has these as its own.
    const letters = defineDefinite(flow, box, NUMBER, only(STRING), true);
    const length = defineDefinite(flow, box, flow.constants.string('length'), only(NUMBER), false);
    for (const member of [letters, length]) Object.assign(member, { isDefinite: false, isLocked: true });
    return box;
  }

  function(label: string, native: Native): Obj {
    // A call of unknown code does all that it can do.
    const parts = { label, native, isBuiltIn: true, coveredBy: ANYTHING_BIT, prepare: this.flow.inheritFromFunction };
    return Object.assign(new Obj(Type.function, undefined, this.flow.world), parts);
  }

  values(owner: Obj, names: string | Key, values: PointsToSet): void {
    for (const name of names instanceof Primitive ? [names] : names.split(' '))
      this.member(owner, name, values).isLocked = owner !== this.global;
  }

  methods(owner: Obj, names: string | Key, native: Native): Obj {
    const method = this.function(
      `${owner.label}.${names instanceof Primitive ? names.text : names.split(' ')[0]}`,
      native,
    );
    for (const name of names instanceof Primitive ? [names] : names.split(' ')) this.alias(owner, name, method);
    return method;
  }

  alias(owner: Obj, name: string | Key, method: Obj): void {
    this.member(owner, name, only(method)).isBuiltInMethod = true;
    if (owner !== this.global) this.addAnyMethod(owner);
  }

  /** One function stands for all the methods that a dynamic key may find on a built-in and its prototypes. */
  addAnyMethod(owner: Obj): void {
    const { flow } = this;
    const callAll: Native = (call, receiver) => {
      const holders = new Set<Value>([owner]);
      for (const holder of holders) {
        if (holder.sort === 'primitive' || holder.isUnknown) continue;
        for (const prototype of prototypesOf(holder).values) holders.add(prototype);
        for (const { isBuiltInMethod, key, value } of Array.from(holder.members?.values() ?? NONE)) {
          if (isBuiltInMethod && !key.text.startsWith('__')) callEach(flow, call, value, receiver);
        }
      }
    };
    // What `groups[name][key] = value` stores on it is no patch, and is meant for no other package.
    owner.anyMethod ??= perPackage(() =>
      Object.assign(this.function(`a method of ${owner.label}`, callAll), { isShared: true, package: flow.account }),
    );
  }

  /**
   * Methods that only convert their arguments. A signature such as `tn>s` has a letter per argument, the last of which repeats:
   * `t` to text, `n` to a number, `_` not at all. A `T` in front converts `this` to text. The result is a key of `RESULTS`, or `this`.
   */
  plain(owner: Obj, signatures: Readonly<Record<string, string>>): void {
    for (const [names, signature] of Object.entries(signatures)) {
      const [parameters, result] = signature.split('>');
      const method = this.methods(owner, names, (call, receiver) => {
        if (parameters.startsWith('T')) convert(this.flow, receiver, 'text');
        this.convertArguments(call, parameters.replace('T', ''));
        if (names === 'is') for (const set of call.args.from(0)) noteUse(this.flow, set, 'string method');
        this.flow.link(RESULTS[result] ?? receiver, call.result);
      });
      // A prototype's method throws on a receiver of the wrong kind.
      method.isHarmless =
        owner.label === 'Math' || (parameters === '_' && result === 'b' && !owner.label.endsWith('.prototype'));
    }
  }

  convertArguments({ args }: Call, letters: string): void {
    args.from(0).forEach((set, index) => {
      const possible =
        set === args.rest
          ? letters.slice(Math.min(index, letters.length - 1))
          : (letters[index] ?? letters.at(-1) ?? '');
      if (possible.includes('t')) convert(this.flow, set, 'text');
      if (possible.includes('n')) convert(this.flow, set, 'number');
    });
  }

  /** Defines a class under each of `names`. Where several share one prototype, `instanceof` cannot tell them apart. */
  class(names: string, prototype: Obj, construct: NativeConstructor, call?: Native, owner: Obj = this.global): Obj {
    const constructor = this.object(names.split(' ')[0], this.functionPrototype, Type.function);
    constructor.nativeConstructor = construct;
    constructor.native = call;
    this.addAnyMethod(constructor);
    this.values(constructor, 'prototype', only(prototype));
    this.values(prototype, 'constructor', only(constructor));
    this.values(owner, names, only(constructor));
    if (HAS_SPECIES.test(names))
      memberOf(constructor, Symbols.species).getters = this.flow.union(
        only(this.function('get [Symbol.species]', (call, receiver) => this.gives(call, receiver))),
      );
    if (names.includes(' ')) {
      this.blurBrand(prototype);
      for (const shared of [constructor, prototype]) this.flow.add(shared.prototypes!, shared);
    }
    return constructor;
  }

  blurBrand(prototype: Obj): void {
    const brand = brandOf(this.flow, prototype);
    prototype.members!.get(brand)!.isDefinite = false;
  }

  /** For a built-in whose subclasses are not followed: their instances escape. */
  final(make: (call: Call) => void): NativeConstructor {
    return (call, receiver) => (receiver ? callUnknown(this.flow, call, receiver) : make(call));
  }

  argument(call: Call, index: number): PointsToSet {
    return call.args.at(this.flow, index);
  }

  gives(call: Call, ...results: (Value | PointsToSet)[]): void {
    for (const result of results) {
      if (result instanceof ValueSet) this.flow.link(result, call.result);
      else this.flow.add(call.result, result);
    }
  }

  private member(owner: Obj, name: string | Key, values: PointsToSet): ReturnType<typeof defineDefinite> {
    const text = name instanceof Primitive ? '' : name.replace('?', '');
    const member = defineDefinite(
      this.flow,
      owner,
      name instanceof Primitive ? name : this.flow.constants.string(text),
      values,
      false,
    );
    // An engine that loads modules has all of ES2015.
    member.isDefinite =
      name instanceof Primitive
        ? name === Symbols.iterator && this.flow.program.format === 'es'
        : !name.endsWith('?') && (this.flow.program.format === 'es' || OLDEST.has(name));
    if (text) this.names.add(text);
    if (owner === this.global) this.globals.add(member.key);
    return member;
  }
}
