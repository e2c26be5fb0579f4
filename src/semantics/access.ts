import { addAnyMethod, lookUp, lookUpDirectly, partOf, runHook, watchHooks, writtenValues } from '../heap/lookups.ts';
import { define, lock, watchMembers } from '../heap/members.ts';
import { Lookup, Member, Mode, isRead, prepare, prototypesOf, type Obj } from '../heap/object.ts';
import { BOOLEAN, NOTHING, only, type PointsToSet, type Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { NUMBER, STRING, SYMBOL, type Key } from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { Type } from '../syntax/types.ts';
import { escape } from './escape.ts';
import type { Flow } from './flow.ts';
import { isConstructor } from './functions.ts';
import { noteTakenApart } from './observer.ts';

/** The object on which a value's members are found. Missing for `undefined` and `null`. */
export function holderOf(flow: Flow, value: Value): Obj | undefined {
  if (value.sort === 'object') return value;
  const { types } = value;
  const { wrappers } = flow.realm;
  if (types & Type.nullish) return undefined;
  return types & Type.string
    ? wrappers.string
    : types & Type.number
      ? wrappers.number
      : types & Type.symbol
        ? wrappers.symbol
        : wrappers.boolean;
}

/** All that a use of a key may give, for any use but a write. */
export function resultOf(flow: Flow, value: Value, key: Key, mode: Mode): PointsToSet {
  const object = holderOf(flow, value);
  if (!object) return NOTHING;
  if (object.isUnknown)
    return mode === Mode.has || mode === Mode.hasOwn || mode === Mode.delete ? BOOLEAN : only(flow.unknown);
  const { values } = lookUpDirectly(flow, object, key, mode);
  if (key.isDynamic ? !object.isBuiltIn : !isRead(mode) || !mayHaveUnlisted(flow, object, key)) return values;
  // A name of the program's own is mostly meant for the other objects in the set.
  if (!flow.isStrict && !key.isDynamic && flow.program.spellings.definedNames.has(key.text)) return values;
  const all = flow.union(values);
  if (key.isDynamic) addAnyMethod(flow, object, key, mode, all);
  else flow.link(flow.realm.unlistedMember, all);
  return all;
}

/** A name that no table lists may be one that a newer engine, or another script, gives to a built-in. */
export function mayHaveUnlisted({ realm, isStrict }: Flow, holder: Obj, key: Key): boolean {
  const { isContainer, isPlatform, hasFixedKey } = holder;
  return (
    (isStrict || (holder !== realm.objectPrototype && holder !== realm.functionPrototype)) &&
    (isContainer || (!!hasFixedKey && !isPlatform)) &&
    (key.isUnheardOf ??= key.form === 'constant' && !key.isNumeric && !realm.knowsName(key.text))
  );
}

export function access(flow: Flow, value: Value, key: Key, mode: Mode, out: PointsToSet): void {
  flow.link(resultOf(flow, value, key, mode), out);
}

/** Applies `access` to each value of a set. */
class Access extends Subscriber<Value, Flow> {
  private readonly key: Key;
  private readonly mode: Mode;
  private readonly out: PointsToSet;
  /** All strings have the same members, and so have all numbers. */
  private primitives = 0;

  constructor(key: Key, mode: Mode, out: PointsToSet) {
    super();
    this.key = key;
    this.mode = mode;
    this.out = out;
  }

  meet(flow: Flow, value: Value): void {
    if (value.sort === 'primitive') {
      if (value.form === 'marker' && (this.key.isDynamic || this.key.isNumeric || this.key.text === 'length'))
        noteTakenApart(flow, value);
      if (this.primitives & value.types) return;
      this.primitives |= value.types & Type.primitive;
    }
    access(flow, value, this.key, this.mode, this.out);
  }
}

// object.key:  value ∈ set(object) ⇒ (value, key) is read, and set(value, key) ⊆ out
export function read(flow: Flow, objects: PointsToSet, key: Key, out: PointsToSet = flow.newSet()): PointsToSet {
  return test(flow, objects, key, Mode.read, out);
}

export function readName(flow: Flow, objects: PointsToSet, name: string): PointsToSet {
  return read(flow, objects, flow.constants.string(name));
}

// key in object, delete object[key]:  value ∈ set(object) ⇒ (value, key) is seen
export function test(
  flow: Flow,
  objects: PointsToSet,
  key: Key,
  mode: Mode,
  out: PointsToSet = flow.newSet(),
): PointsToSet {
  flow.subscribe(objects, new Access(key, mode, out));
  return out;
}

export function deleteKey(flow: Flow, objects: PointsToSet, key: Key): void {
  flow.deletions.note(objects, key);
  test(flow, objects, key, Mode.delete);
}

/** A read whose getters get another receiver: `super.key`, `Reflect.get`. */
export function readFor(flow: Flow, objects: PointsToSet, key: Key, receiver: PointsToSet, out: PointsToSet): void {
  flow.watch(objects, (value) => {
    access(flow, value, key, Mode.read, out);
    if (value.sort === 'object') redirectHooks(flow, value, key, Mode.read, receiver, out, undefined);
  });
}

/** A write whose setters get another receiver: `super.key = value`, `Reflect.set`. */
export function writeFor(flow: Flow, objects: PointsToSet, key: Key, receiver: PointsToSet, values: PointsToSet): void {
  flow.watch(receiver, (target) => {
    const written = assign(flow, target, key);
    if (!written) return;
    flow.link(values, written.value);
    flow.watch(
      objects,
      (value) =>
        value.sort === 'primitive' || redirectHooks(flow, value, key, Mode.write, only(target), flow.newSet(), written),
    );
  });
}

function redirectHooks(
  flow: Flow,
  object: Obj,
  key: Key,
  mode: Mode,
  receiver: PointsToSet,
  out: PointsToSet,
  written: Member | undefined,
): void {
  const redirected = new Lookup(object, key, mode, { reason: 'use', site: flow.site });
  redirected.written = written;
  watchHooks(lookUp(flow, object, key, mode), (hook) => runHook(flow, redirected, hook, receiver, out));
}

// object.key = values:  value ∈ set(object) ⇒ values ⊆ set(value, key)
export function write(flow: Flow, objects: PointsToSet, key: Key, values: PointsToSet, definition?: Site): void {
  flow.subscribe(objects, new Write(key, values, definition));
}

class Write extends Subscriber<Value, Flow> {
  private readonly key: Key;
  private readonly values: PointsToSet;
  /** Set if the program spells the write out, which may so define a member. */
  private readonly definition: Site | undefined;

  constructor(key: Key, values: PointsToSet, definition: Site | undefined) {
    super();
    this.key = key;
    this.values = values;
    this.definition = definition;
  }

  meet(flow: Flow, target: Value): void {
    const { key, values, definition } = this;
    if (target.sort === 'primitive') return writeToPrimitive(flow, target, key, values);
    if (target.isUnknown) {
      noteUnknownWrite(flow, target, key, false);
      return escape(flow, values);
    }
    const member = assign(flow, target, key)!;
    flow.link(values, member.value);
    if (definition) flow.noteDefinition(definition, member);
  }
}

/** Only a setter takes such a write. That is a patch on a built-in, so it has escaped. */
function writeToPrimitive(flow: Flow, target: Value, key: Key, values: PointsToSet): void {
  const holder = holderOf(flow, target);
  if (holder && key.text !== '__proto__')
    watchHooks(lookUp(flow, holder, key, Mode.write), ({ setters }) => setters && escape(flow, values));
}

/** The member that takes what is assigned to `value[key]`. Setters are run with all that it gets. */
export function assign(flow: Flow, value: Value, key: Key): Member | undefined {
  if (value.sort === 'primitive') return undefined;
  if (takesNoMember(flow, value, key)) return escapingMember(flow, value, key);
  return value.holdsOnlyNumbers && (key === NUMBER || key.isNumeric)
    ? flow.realm.numberSink
    : assignOwn(flow, value, key);
}

/** The member that takes a class's field, which meets no setter. */
export function defineField(flow: Flow, owner: Obj, key: Key, isEnumerable = true): Member {
  // A base constructor may return a proxy, or an object that is not ours.
  if (owner.proxy || owner.holdsOnlyNumbers) flow.escapeObject(owner);
  if (takesNoMember(flow, owner, key)) return escapingMember(flow, owner, key);
  const isNew = !owner.members?.get(key)?.isField;
  const member = define(flow, owner, key, isEnumerable);
  if (owner.isBuiltIn) {
    // This also tells that the iterators are patched.
    lock(flow, member);
    flow.realm.onBuiltInWrite(member);
  }
  member.isField = true;
  // It may also have frozen the instance, and the definition then throws.
  if (isNew) flow.fields.push([member, flow.site]);
  return member;
}

/** The built-ins have a budget too. Past it, patches would spread through every package, so they are no longer told apart. */
export const takesNoMembers = ({ isUnknown, isBuiltIn, package: owner }: Obj): boolean =>
  isUnknown || (isBuiltIn && owner.isOpaque);

/** Also where the realm takes the write for a polyfill's. */
export const takesNoMember = (flow: Flow, object: Obj, key: Key): boolean =>
  takesNoMembers(object) || (object.isBuiltIn && flow.realm.isPolyfill(object, key));

function assignOwn(flow: Flow, value: Obj, key: Key): Member {
  const known = value.members?.get(key);
  if (known?.isAssigned) {
    if (value.isBuiltIn) flow.realm.onBuiltInWrite(known);
    return known;
  }
  const member = key.isReserved ? defineReserved(flow, value, key) : define(flow, value, key, true);
  member.isAssigned = true;
  if (value.isBuiltIn) flow.realm.onBuiltInWrite(member);
  if (value.holdsOnlyNumbers && key.isDynamic) flow.link(writtenValues(flow, member, key), flow.realm.numberSink.value);
  lookUpDirectly(flow, value, key, Mode.write, member);
  return member;
}

/** Two assignments make no enumerable member: a constructor's `prototype` is there already, and `__proto__` meets its setter. */
function defineReserved(flow: Flow, object: Obj, key: Key): Member {
  if (key.text === '__proto__') whenSetterMayLack(flow, object, key, () => define(flow, object, key, true));
  return define(
    flow,
    object,
    key,
    key.text === 'constructor' || (key.text === 'prototype' && !(object.closure && isConstructor(object))),
  );
}

function whenSetterMayLack(flow: Flow, object: Obj, key: Key, run: () => void): void {
  watchChain(flow, only(object), (link) => {
    if (link === flow.realm.objectPrototype) return false;
    if (link.sort === 'primitive' || link.proxy || link.isUnknown) return run();
    watchMembers(flow, link, (member) => member.key === key && member.isEnumerable && run());
  });
}

/** Runs once for each object of a set, and for all that they inherit from. `run` returns false to climb no further from there. */
export function watchChain(flow: Flow, first: PointsToSet, run: (link: Value) => boolean | void): void {
  const visited = new Set<Value>();
  const climb = (link: Value): void => {
    if (visited.has(link)) return;
    visited.add(link);
    if (run(link) !== false && link.sort === 'object') flow.watch(prototypesOf(link), climb);
  };
  flow.watch(first, climb);
}

/** What is stored on an unknown object comes back as unknown, so it need not be filed there. */
export function escapingMember(flow: Flow, target: Obj, key: Key, mayBeAccessor = false): Member {
  const member = new Member(flow.newObject(undefined), key);
  member.read = member.seen = { reason: 'escape', site: flow.site };
  escape(flow, writtenValues(flow, member, key));
  noteUnknownWrite(flow, target, key, mayBeAccessor);
  return member;
}

export function noteUnknownWrite(flow: Flow, target: Obj, key: Key, mayBeAccessor: boolean): void {
  // A listing may now give this key. A function's `prototype` is never listed.
  if (key.isReserved && !(key.text === 'prototype' && (target.types & Type.anyObject) === Type.function))
    flow.keysOfEscaped.add(key);
  if (target === flow.unknown) flow.realm.onUnknownWrite(key, mayBeAccessor);
  else if (target.isUnknown) return;
  else if (flow.realm.isPolyfill(target, key)) flow.realm.onPolyfill(target, key, mayBeAccessor);
  else patchWithUnknown(flow, target, key, mayBeAccessor);
}

function patchWithUnknown(flow: Flow, builtIn: Obj, key: Key, mayBeAccessor: boolean): void {
  prepare(builtIn);
  const isExact = key.form === 'keys' || key === NUMBER || key.isReserved || builtIn.members?.has(key);
  const widened = key.isNumeric ? NUMBER : key.types & Type.symbol ? SYMBOL : STRING;
  const member = assignOwn(flow, builtIn, isExact ? key : widened);
  flow.add(member.value, flow.unknown);
  if (!mayBeAccessor || member.getters?.bits) return;
  for (const part of ['getters', 'setters'] as const) flow.add(partOf(flow, member, part), flow.unknown);
  flow.realm.onBuiltInWrite(member);
}
