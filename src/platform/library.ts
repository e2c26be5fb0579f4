import type * as ast from 'acorn';
import { feedHub, newHub, type Call } from '../flow/call.ts';
import { callValue } from '../flow/calls.ts';
import { Cell, fixedCell, only, type Value } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import type { Flow } from '../flow/flow.ts';
import { defineCertain, memberOf } from '../flow/heap/members.ts';
import { Families, Obj, type Native } from '../flow/heap/object.ts';
import { noteUse } from '../flow/observer.ts';
import { callUnfollowed } from '../flow/outside.ts';
import { BOOLEAN, NULL, NUMBER, Primitive, STRING, Symbols, UNDEFINED, type Key } from '../flow/primitives.ts';
import { PerRegion } from '../flow/region.ts';
import { Type } from '../program/types.ts';

export type Constructor = NonNullable<Obj['nativeConstructor']>;

const RESULTS: Readonly<Record<string, Cell>> = {
  s: only(STRING), n: only(NUMBER), b: BOOLEAN, u: only(UNDEFINED), S: fixedCell(STRING, UNDEFINED), N: fixedCell(NUMBER, UNDEFINED),
};

/** Every engine has these, so that a test for one of them has a known answer. */
const OLDEST = new Set('Object Function Array String Number Boolean Date RegExp Error Math JSON prototype constructor length hasOwnProperty toString valueOf call apply'.split(' '));

const HAS_SPECIES = /^(Array|Promise|RegExp|Map|Set|Uint8Array)\b/;

/** Unlike the language's own objects, those of the host show their members in a listing or a copy. */
export function makeEnumerable({ members }: Obj): void {
  for (const member of members!.values()) member.isEnumerable = true;
}

/** Helps to write down the built-ins. A name that ends in `?` is missing in some engines. */
export class Library {
  readonly flow: Flow;
  readonly names = new Set<string>();
  readonly objectPrototype: Obj;
  readonly functionPrototype: Obj;
  readonly global: Obj;

  /** Set by the model of the platform. */
  onBlend!: (part: Obj) => Obj;
  private readonly blend: Obj['blend'];
  private readonly boxes = new PerRegion(() => this.newBox());

  constructor(flow: Flow) {
    this.flow = flow;
    this.blend = flow.isStrict ? undefined : (part) => this.onBlend(part);
    this.objectPrototype = this.object('Object.prototype', NULL);
    this.functionPrototype = this.object('Function.prototype', this.objectPrototype, Type.function);
    this.global = this.object('globalThis', this.objectPrototype);
  }

  object(label: string, prototype: Value = this.objectPrototype, types: number = Type.object): Obj {
    const object = this.flow.newObject(prototype, types, types === Type.function ? Families.functions : Families.plain);
    object.hasFixedKey = (key) => !key.isWild && (key.form === 'symbol' || this.names.has(key.text));
    return Object.assign(object, { label, isPinned: true, isAmbient: true, blend: this.blend });
  }

  /** One value for all instances of a built-in that holds none of the program's objects. */
  singleton(label: string, prototype: Obj): Obj {
    const object = Object.assign(this.object(label, prototype), { isAmbient: false, blend: undefined });
    object.hasFixedKey = (key) => key.isNumeric || key === NUMBER || prototype.members!.has(key) || this.objectPrototype.members!.has(key);
    this.flow.giveBit(object);
    return object;
  }

  /** Stands for the boxed primitives that the current region makes. */
  get box(): Obj {
    return this.boxes.of(this.flow.site?.region);
  }

  private newBox(): Obj {
    const { flow } = this;
    const box = this.singleton('a boxed primitive', this.objectPrototype);
    for (const wrapper of Object.values(flow.realm.wrappers)) flow.add(box.prototypes!, wrapper);
    // A boxed string has these as its own.
    const letters = defineCertain(flow, box, NUMBER, only(STRING), true);
    const length = defineCertain(flow, box, flow.constants.string('length'), only(NUMBER), false);
    for (const member of [letters, length]) Object.assign(member, { isCertain: false, isLocked: true });
    return box;
  }

  function(label: string, native: Native): Obj {
    const object = new Obj(Type.function, Families.functions, undefined);
    return Object.assign(object, { label, native, isPinned: true, isAmbient: true, blend: this.blend, prepare: this.flow.inheritFromFunction });
  }

  values(owner: Obj, names: string | Key, values: Cell): void {
    for (const name of names instanceof Primitive ? [names] : names.split(' ')) this.member(owner, name, values).isLocked = owner !== this.global;
  }

  methods(owner: Obj, names: string | Key, native: Native): Obj {
    const method = this.function(`${owner.label}.${names instanceof Primitive ? names.text : names.split(' ')[0]}`, native);
    for (const name of names instanceof Primitive ? [names] : names.split(' ')) this.alias(owner, name, method);
    return method;
  }

  alias(owner: Obj, name: string | Key, method: Obj): void {
    this.member(owner, name, only(method)).builtIn = 'method';
    if (!owner.anyMethod && owner !== this.global) this.addAnyMethod(owner);
  }

  /** One function stands for all the methods that an unknown key may find. */
  private addAnyMethod(owner: Obj): void {
    const { flow } = this;
    const callAll: Native = (call, receiver) => {
      for (const { builtIn, key, value } of Array.from(owner.members!.values())) {
        if (builtIn === 'method' && !key.text.startsWith('__')) callValue(flow, call, value.values[0], receiver);
      }
    };
    const hubs = new PerRegion(() => {
      const hub = newHub(flow.site);
      flow.later(() => callAll(hub, hub.hubReceiver!));
      return hub;
    });
    // A call that is written with a computed key gets its own answers. All others share theirs.
    const native: Native = (call, receiver) => {
      const callee = call.caller && (call.site!.node as ast.CallExpression).callee;
      if (callee?.type === 'MemberExpression' && callee.computed) return callAll(call, receiver);
      const hub = hubs.of(call.site?.region);
      feedHub(flow, hub, call);
      flow.link(receiver, hub.hubReceiver!);
    };
    owner.anyMethod = this.function(`a method of ${owner.label}`, native);
    const inherited = this.function(`a method of ${owner.label}`, native);
    const member = memberOf(owner, STRING);
    member.builtIn = 'any method';
    flow.add(member.value, inherited);
    if (!flow.isStrict) Object.assign(inherited, { fades: 'when stored', blend: undefined });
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
        if (parameters.includes('t') || names === 'is') for (const cell of call.args.from(0)) noteUse(this.flow, cell, 'string method');
        this.flow.link(RESULTS[result] ?? receiver, call.result);
      });
      // A prototype's method throws on a receiver of the wrong kind.
      method.isHarmless = owner.label === 'Math' || (parameters === '_' && result === 'b' && !owner.label.endsWith('.prototype'));
    }
  }

  convertArguments({ args }: Call, letters: string): void {
    args.from(0).forEach((cell, index) => {
      const possible = cell === args.rest ? letters.slice(Math.min(index, letters.length - 1)) : (letters[index] ?? letters.at(-1) ?? '');
      if (possible.includes('t')) convert(this.flow, cell, 'text');
      if (possible.includes('n')) convert(this.flow, cell, 'number');
    });
  }

  /** Defines a class under each of `names`. Where several share one prototype, `instanceof` cannot tell them apart. */
  class(names: string, prototype: Obj, construct: Constructor, call?: Native, owner: Obj = this.global): Obj {
    const constructor = this.object(names.split(' ')[0], this.functionPrototype, Type.function);
    constructor.nativeConstructor = construct;
    constructor.native = call;
    this.values(constructor, 'prototype', only(prototype));
    this.values(prototype, 'constructor', only(constructor));
    this.values(owner, names, only(constructor));
    if (HAS_SPECIES.test(names)) memberOf(constructor, Symbols.species).getters = this.flow.union(only(this.function('get [Symbol.species]', (call, receiver) => this.gives(call, receiver))));
    if (names.includes(' ')) {
      this.blurBrand(prototype);
      for (const shared of [constructor, prototype]) this.flow.add(shared.prototypes!, shared);
    }
    return constructor;
  }

  blurBrand(prototype: Obj): void {
    const brand = this.flow.brandOf(prototype);
    prototype.members!.get(brand)!.isCertain = false;
  }

  /** For a built-in whose subclasses are not followed: their instances escape. */
  final(make: (call: Call) => void): Constructor {
    return (call, receiver) => (receiver ? callUnfollowed(this.flow, call, receiver) : make(call));
  }

  argument(call: Call, index: number): Cell {
    return call.args.at(this.flow, index);
  }

  gives(call: Call, ...results: (Value | Cell)[]): void {
    for (const result of results) {
      if (result instanceof Cell) this.flow.link(result, call.result);
      else this.flow.add(call.result, result);
    }
  }

  private member(owner: Obj, name: string | Key, values: Cell): ReturnType<typeof defineCertain> {
    const text = name instanceof Primitive ? '' : name.replace('?', '');
    const member = defineCertain(this.flow, owner, name instanceof Primitive ? name : this.flow.constants.string(text), values, false);
    // An engine that loads modules has all of ES2015.
    member.isCertain = name instanceof Primitive ? false : !name.endsWith('?') && (this.flow.program.format === 'es' || OLDEST.has(name));
    if (text) this.names.add(text);
    return member;
  }
}
