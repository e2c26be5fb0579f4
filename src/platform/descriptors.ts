import { Cell, fixedCell, only, type Value } from '../flow/cell.ts';
import { whenType } from '../flow/comparisons.ts';
import { convert, keysOf, watchKeys } from '../flow/conversions.ts';
import { ALL_KEYS, ENUMERABLE_KEYS, listKeys, unfiledKeysOf } from '../flow/enumeration.ts';
import type { Flow } from '../flow/flow.ts';
import { access, holderOf, read, test } from '../flow/heap/access.ts';
import { copyValue, define, defineValue, isFoundBy, lock, makeUncertain, markRead, markSeen, partOf, watchMembers } from '../flow/heap/members.ts';
import { Mode, type Member, type Obj } from '../flow/heap/object.ts';
import { escape, isStore, onlook } from '../flow/outside.ts';
import { BOOLEAN, INDEX_TEXT, NUMBER, OWN_KEY, STRING, SYMBOL, UNDEFINED, isHidden, overlap, type Key } from '../flow/primitives.ts';
import { Type } from '../program/types.ts';

const ANY_PROPERTY_KEY = fixedCell(STRING, SYMBOL);

/** A key as the value that a program gets for it. */
export function keyAsValue(key: Key): Cell {
  return key.form === 'keys' ? ANY_PROPERTY_KEY : only(key === NUMBER ? INDEX_TEXT : key);
}

/** By owner, the members that a descriptor without `enumerable` has defined. */
const redefined = new WeakMap<Obj, { readonly all: Set<Member>; readonly wild: Member[] }>();

/** Such a descriptor leaves a member enumerable if it was, and it may have been filed under a wider or narrower key. */
function keepEnumerable(flow: Flow, member: Member): void {
  const { owner, key } = member;
  const known = redefined.get(owner);
  const { all, wild } = known ?? { all: new Set<Member>(), wild: [] };
  if (all.has(member) || (!flow.isStrict && (isStore(owner) || owner === flow.mixture.store))) return;
  all.add(member);
  if (key.isWild) wild.push(member);
  const compare = (later: Member, earlier: Member): void => {
    if (earlier.isEnumerable && !later.isEnumerable && (flow.isStrict || !earlier.crowdStore) && overlap(earlier.key, later.key)) define(flow, owner, later.key, true);
  };
  if (known) return ((key.isWild ? [...owner.members!.values()] : owner.wildMembers) ?? []).forEach((earlier) => compare(member, earlier));
  redefined.set(owner, { all, wild });
  watchMembers(flow, owner, (earlier) => (earlier.key.isWild ? all : wild).forEach((later: Member) => compare(later, earlier)));
}

/** The language asks whether a descriptor has each field before it reads it, which a proxy notices. */
export function readDescriptors(flow: Flow, descriptors: Cell): Cell[] {
  const fields = ['value', 'get', 'set', 'enumerable', 'writable', 'configurable'].map((name) => flow.constants.string(name));
  return fields.map((field) => {
    test(flow, descriptors, field, Mode.has);
    return read(flow, descriptors, field);
  });
}

export function defineProperty(flow: Flow, objects: Cell, keys: Cell, descriptors: Cell): void {
  const [values, getters, setters, enumerable] = readDescriptors(flow, descriptors);
  const targets = flow.union(objects);
  const apply = (target: Exclude<Value, { sort: 'primitive' }>, key: Key): void => {
    access(flow, target, key, Mode.delete, new Cell());
    const owner = target.sort === 'crowd' ? target.root.store : target === flow.mixture.token ? flow.mixture.store : target;
    if (owner.proxy) {
      owner.proxy.runTrap('defineProperty', keyAsValue(key), descriptors);
      return flow.link(owner.proxy.target, targets);
    }
    if (owner === flow.realm.foreign) flow.realm.onForeignWrite(key, true);
    if (target === flow.mixture.token) flow.realm.onMixedWrite(key, true);
    if (owner.types & Type.primitive) return (owner === flow.realm.onlooker ? onlook : escape)(flow, descriptors);
    const member = defineValue(flow, owner, key, values, false);
    lock(flow, member);
    flow.watch(getters, (getter) => getter.types & Type.function && flow.add(partOf(flow, member, 'getters'), getter));
    flow.watch(setters, (setter) => setter.types & Type.function && flow.add(partOf(flow, member, 'setters'), setter));
    flow.watch(enumerable, ({ types }) => types & Type.truthy && define(flow, owner, key, true));
    whenType(flow, enumerable, Type.undefined, () => keepEnumerable(flow, member));
    if (key.text === 'length') convert(flow, values, 'number');
    if (!owner.isAmbient) return;
    makeUncertain(flow, member);
    flow.realm.onAmbientWrite(member, flow.union(getters, setters));
  };
  flow.watch(targets, (target) => {
    if (target.sort === 'primitive') return;
    if (target.sort === 'object' && target.inhabitants) flow.link(target.inhabitants, targets);
    const applyAll = (): void => watchKeys(flow, keys, (key) => apply(target, key));
    if (flow.rootPatches.isRoot(target)) flow.rootPatches.writeUnlessAmidCrowds(target, applyAll, [targets]);
    else applyAll();
  });
}

export function defineProperties(flow: Flow, objects: Cell, lists: Cell): void {
  const keys = listKeys(flow, lists, ENUMERABLE_KEYS);
  watchKeys(flow, keysOf(flow, keys), (key) => defineProperty(flow, objects, only(key), read(flow, lists, key === STRING ? OWN_KEY : key)));
}

export function describeProperty(flow: Flow, objects: Cell, keys: Cell): Obj {
  const descriptor = flow.newObject(flow.realm.objectPrototype);
  const [value, get, set] = ['value', 'get', 'set'].map((name) => defineValue(flow, descriptor, flow.constants.string(name), only(UNDEFINED)));
  for (const name of ['enumerable', 'writable', 'configurable']) defineValue(flow, descriptor, flow.constants.string(name), BOOLEAN);
  const describeRoughly = (source: Value, key: Key): void => {
    access(flow, source, key, Mode.hasOwn, new Cell());
    access(flow, source, key, Mode.read, value.value);
    for (const accessor of [get, set]) access(flow, source, key, Mode.accessors, accessor.value);
  };
  const describe = (source: Value, key: Key): void => {
    const object = source.sort === 'crowd' ? undefined : holderOf(flow, source);
    if (!object || object.isAmbient) {
      if (object) for (const accessor of [get, set]) flow.add(accessor.value, flow.realm.builtInAccessor);
      return describeRoughly(source, key);
    }
    if (object.proxy) {
      const answers = object.proxy.runTrap('getOwnPropertyDescriptor', keyAsValue(key));
      for (const member of [value, get, set]) read(flow, answers, member.key, member.value);
      return flow.link(object.proxy.target, sources);
    }
    for (const unfiled of unfiledKeysOf(flow, object)) if (key !== OWN_KEY && overlap(key, unfiled)) access(flow, object, unfiled, Mode.read, value.value);
    const cause = { reason: 'use', site: flow.site } as const;
    watchMembers(flow, object, (member) => {
      if (member.isAbsent || isHidden(member.key) || !isFoundBy(member, key, Mode.hasOwn)) return;
      if (member.crowdStore ?? member.forwards) return describeRoughly(member.crowdStore ?? object, key);
      markSeen(member, cause);
      copyValue(flow, member, value);
      if (member.getters ?? member.setters) markRead(member, cause);
      if (member.getters) flow.link(member.getters, get.value);
      if (member.setters) flow.link(member.setters, set.value);
    });
  };
  const sources = flow.union(objects);
  flow.watch(sources, (source) => watchKeys(flow, keys, (key) => describe(source, key)));
  return descriptor;
}

export function describeAll(flow: Flow, objects: Cell): Obj {
  const list = flow.newObject(flow.realm.objectPrototype);
  const keys = keysOf(flow, listKeys(flow, objects, ALL_KEYS));
  watchKeys(flow, keys, (key) => defineValue(flow, list, key, only(describeProperty(flow, objects, only(key)))));
  return list;
}
