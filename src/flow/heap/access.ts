import type { Call } from '../call.ts';
import { Callees, callValue, isConstructor, newCall } from '../calls.ts';
import { Cell, NOTHING, Use, only, type Value } from '../cell.ts';
import { noteQuotation } from '../conversions.ts';
import type { Flow } from '../flow.ts';
import { escape, giveForeign, isStore } from '../outside.ts';
import { NUMBER, STRING, type Key } from '../primitives.ts';
import { Type } from '../../program/types.ts';
import { Watcher } from '../watcher.ts';
import { invokeInCrowd, lookUpInCrowd, unlistedMethods, watchHooks } from './crowd-lookups.ts';
import { causeOf, lookUp, lookUpDirectly, runHook, watchOwnHooks, writtenValues } from './lookups.ts';
import { announce, define, prototypesOf, watchMembers } from './members.ts';
import { Lookup, Member, Mode, isRead, type Obj } from './object.ts';

/** The object on which a value's members are found. Missing for `undefined` and `null`. */
export function holderOf(flow: Flow, value: Exclude<Value, { sort: 'crowd' }>): Obj | undefined {
  if (value.sort === 'object') return value;
  const { types } = value;
  const { wrappers } = flow.realm;
  if (types & Type.nullish) return undefined;
  return types & Type.string ? wrappers.string : types & Type.number ? wrappers.number : types & Type.symbol ? wrappers.symbol : wrappers.boolean;
}

/** A mixed object shows all that is written through the token, so a lookup of its own would give the token too. An unknown key still finds less on it. */
function isAsGoodAsToken({ mixture: { token } }: Flow, value: Value, key: Key): boolean {
  return value === token || (value.sort === 'object' && value.standIn === token && !key.isWild);
}

export function lookupOn(flow: Flow, value: Value, key: Key, mode: Mode): Lookup | undefined {
  if (value.sort === 'crowd') return lookUpInCrowd(flow, value, key, mode);
  const object = holderOf(flow, value);
  return object && lookUpDirectly(flow, object, key, mode);
}

/** Any use but a write or a call. */
export function access(flow: Flow, value: Value, key: Key, mode: Mode, out: Cell): void {
  if (isAsGoodAsToken(flow, value, key)) return flow.mixture.access(key, mode, out);
  if (isRead(mode) && value === flow.realm.foreign) return giveForeign(flow, out);
  if (value.sort === 'crowd' && key === STRING && mode === Mode.read && !flow.isStrict) {
    flow.add(out, unlistedMethods(flow, lookUpInCrowd(flow, value, key, mode)));
  }
  if (key === STRING && mode === Mode.read && value.sort === 'object' && !value.isPinned && !flow.isStrict) return readByUnknownKey(flow, value, out);
  if (key === STRING && mode === Mode.read && value.sort === 'object' && value.anyMethod) flow.add(out, value.anyMethod);
  const lookup = lookupOn(flow, value, key, mode);
  if (lookup) flow.link(lookup.values, out);
}

/** Applies `access` to each value of a cell. */
class Access extends Watcher {
  private readonly key: Key;
  private readonly mode: Mode;
  private readonly out: Cell;

  constructor(key: Key, mode: Mode, out: Cell) {
    super();
    this.key = key;
    this.mode = mode;
    this.out = out;
  }

  meet(flow: Flow, value: Value): void {
    access(flow, value, this.key, this.mode, this.out);
  }
}

/** An instance that has joined the mixture follows the mixture's rule, which spares its methods. That shows only once the flow stands still. */
function readByUnknownKey(flow: Flow, object: Obj, out: Cell): void {
  const { objectPrototype, arrayPrototype } = flow.realm;
  const readAll = (): void => flow.link(lookUpDirectly(flow, object, STRING, Mode.read).values, out);
  const isPlain = object.prototypes?.values.every((prototype) => prototype === objectPrototype || prototype === arrayPrototype || prototype.sort === 'primitive');
  if (isPlain && object.prototypes!.values.length > 0) readAll();
  else flow.postpone(() => (object.isMixed ? flow.mixture.access(STRING, Mode.read, out) : readAll()));
}

// object.key:  value ∈ cell(object) ⇒ (value, key, read) ∈ capabilities, and cell(value, key) ⊆ out
export function read(flow: Flow, objects: Cell, key: Key, out: Cell = new Cell()): Cell {
  flow.attach(objects, new Access(key, Mode.read, out));
  return out;
}

export function readName(flow: Flow, objects: Cell, name: string): Cell {
  return read(flow, objects, flow.constants.string(name));
}

/** A read whose getters get another receiver: `super.key`, `Reflect.get`. */
export function readFor(flow: Flow, objects: Cell, key: Key, receiver: Cell, out: Cell): void {
  flow.watch(objects, (value) => {
    access(flow, value, key, Mode.read, out);
    if (value.sort !== 'primitive') redirectHooks(flow, value, key, Mode.read, receiver, out, undefined);
  });
}

/** A write whose setters get another receiver: `super.key = value`, `Reflect.set`. */
export function writeFor(flow: Flow, objects: Cell, key: Key, receiver: Cell, values: Cell): void {
  flow.watch(receiver, (target) => {
    const written = assign(flow, target, key);
    if (!written) return;
    flow.link(values, written.value);
    flow.watch(objects, (value) => value.sort === 'primitive' || redirectHooks(flow, value, key, Mode.write, only(target), new Cell(), written));
  });
}

function redirectHooks(flow: Flow, value: Exclude<Value, { sort: 'primitive' }>, key: Key, mode: Mode, receiver: Cell, out: Cell, written: Member | undefined): void {
  const proxy = new Lookup(value, key, mode, { reason: 'use', site: flow.site });
  proxy.written = written;
  const run = (hook: Member): void => runHook(flow, proxy, hook, receiver, out);
  if (value.sort === 'crowd') return watchHooks(lookUpInCrowd(flow, value, key, mode === Mode.write ? Mode.has : mode), run);
  watchOwnHooks(lookUp(flow, value, key, mode), run);
}

/** The member that takes what is assigned to `value[key]`. Setters are run with all that it gets. */
export function assign(flow: Flow, value: Value, key: Key): Member | undefined {
  if (value.sort === 'crowd') return lookUpInCrowd(flow, value, key, Mode.write).written;
  if (value.sort === 'primitive') return undefined;
  if (value === flow.mixture.token) return flow.mixture.assign(key);
  if (value === flow.realm.foreign) return escapingMember(flow, key);
  if (value.hasFixedKey && !value.isAmbient && key.isWild && key !== NUMBER) return assignToSingleton(flow, value, key);
  return value.holdsOnlyNumbers && (key.isWild || key.isNumeric) ? flow.realm.numberSink : assignToObject(flow, value, key);
}

/** One value stands for all dates, so only a write that is plainly meant for them replaces a standard method. Each write gets a member to tell. */
function assignToSingleton(flow: Flow, singleton: Obj, key: Key): Member {
  const written = new Member(singleton, key);
  written.read = written.seen = causeOf(flow, key);
  const values = writtenValues(flow, written, key);
  flow.link(values, (singleton.holdsOnlyNumbers ? flow.realm.numberSink : assignToObject(flow, singleton, key)).value);
  flow.realm.onSingletonWrite(written);
  return written;
}

function assignToObject(flow: Flow, value: Obj, key: Key): Member {
  const known = value.members?.get(key);
  if (known?.isAssigned) {
    // Whether a write is meant for a built-in depends on its place.
    if (value.isAmbient && !value.isPlatform) flow.realm.onAmbientWrite(known);
    return known;
  }
  const member = key.isReserved ? defineReserved(flow, value, key) : define(flow, value, key, true);
  member.isAssigned = true;
  if (member.builtIn) announce(flow, member);
  if (value.isAmbient) flow.realm.onAmbientWrite(member);
  lookUpDirectly(flow, value, key, Mode.write, member);
  return member;
}

/** Two assignments make no enumerable member: a constructor's `prototype` is there already, and `__proto__` meets its setter. */
function defineReserved(flow: Flow, object: Obj, key: Key): Member {
  if (key.text === '__proto__') whenSetterMayLack(flow, object, key, () => define(flow, object, key, true));
  return define(flow, object, key, key.text === 'constructor' || (key.text === 'prototype' && !(object.closure && isConstructor(object))));
}

function whenSetterMayLack(flow: Flow, object: Obj, key: Key, run: () => void): void {
  const visited = new Set<Value>([flow.realm.objectPrototype]);
  const climb = (link: Value): void => {
    if (visited.has(link)) return;
    visited.add(link);
    if (link.sort !== 'object' || link.proxy || link.types & Type.primitive || isStore(link)) return run();
    watchMembers(flow, link, (member) => member.key === key && member.isEnumerable && run());
    flow.watch(prototypesOf(link), climb);
  };
  climb(object);
}

/** What is stored on a foreign object comes back as foreign, so it need not be filed. */
function escapingMember(flow: Flow, key: Key): Member {
  const member = new Member(flow.realm.foreign, key);
  member.read = member.seen = { reason: 'escape', site: flow.site };
  escape(flow, writtenValues(flow, member, key));
  flow.realm.onForeignWrite(key, false);
  return member;
}

// object.key = values:  value ∈ cell(object) ⇒ values ⊆ cell(value, key)
export function write(flow: Flow, objects: Cell, key: Key, values: Cell): void {
  flow.watch(objects, (value) => {
    const member = assign(flow, value, key);
    if (member) flow.link(values, member.value);
  });
}

export function deleteKey(flow: Flow, objects: Cell, key: Key): void {
  flow.deletions.note(objects, key);
  test(flow, objects, key, Mode.delete);
}

// key in object, delete object[key]:  value ∈ cell(object) ⇒ (value, key, presence) ∈ capabilities
export function test(flow: Flow, objects: Cell, key: Key, mode: Mode, out: Cell = new Cell()): Cell {
  flow.attach(objects, new Access(key, mode, out));
  return out;
}

// object.key(args):  value ∈ cell(object), callee ∈ cell(value, key) ⇒ call(callee, this: value, args)
export function invokeOn(flow: Flow, value: Value, key: Key, call: Call): void {
  if (isAsGoodAsToken(flow, value, key)) return flow.mixture.invoke(key, call);
  if (value === flow.realm.foreign) return callValue(flow, call, value, NOTHING);
  // In haste, `toString` gets the foreign value in place of a function that has escaped.
  if (value.sort === 'object' && value.closure && value.uses & Use.escape && key.text === 'toString' && !call.isConversion) noteQuotation(flow, call, only(value));
  if (value.sort === 'crowd') return invokeInCrowd(flow, value, key, call);
  const lookup = lookupOn(flow, value, key, Mode.read);
  if (lookup) flow.attach(lookup.values, new Callees(call, only(value)));
}

/** A method call that the language or a built-in makes. */
export function invoke(flow: Flow, objects: Cell, key: Key, args: Cell[], within?: Call): Cell {
  const call = newCall(flow, args, within);
  flow.watch(objects, (value) => invokeOn(flow, value, key, call));
  return call.result;
}
