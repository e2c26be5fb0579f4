import type { Call } from '../heap/call.ts';
import { isFoundBy, makeIndefinite, partOf } from '../heap/lookups.ts';
import { copyValue, markRead, markSeen } from '../heap/marks.ts';
import { define, defineValue, lock, watchMembers, watchMembersAt } from '../heap/members.ts';
import { Mode, type Member, type Obj } from '../heap/object.ts';
import { BOOLEAN, fixedSet, only, type PointsToSet, type Value } from '../heap/sets.ts';
import {
  INDEX_TEXT,
  NUMBER,
  OWN_KEY,
  STRING,
  SYMBOL,
  UNDEFINED,
  isHidden,
  overlap,
  type Key,
} from '../ir/primitives.ts';
import {
  access,
  defineField,
  escapingMember,
  holderOf,
  noteUnknownWrite,
  read,
  readName,
  resultOf,
  takesNoMember,
  test,
  watchChain,
} from '../semantics/access.ts';
import { convert, keysOf, watchKeys } from '../semantics/conversions.ts';
import { ALL_KEYS, ENUMERABLE_KEYS, listKeys, unfiledKeysOf } from '../semantics/enumeration.ts';
import type { Flow } from '../semantics/flow.ts';
import { whenType } from '../semantics/narrowing.ts';
import { noteTakenApart } from '../semantics/observer.ts';
import { plus } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';

const ANY_PROPERTY_KEY = fixedSet(STRING, SYMBOL);

/** A key as the value that a program gets for it. */
export function keyAsValue(key: Key): PointsToSet {
  return key.form === 'keys' ? ANY_PROPERTY_KEY : only(key === NUMBER ? INDEX_TEXT : key);
}

/** By owner, the members that a descriptor without `enumerable` has defined. */
const redefined = new WeakMap<Obj, { readonly all: Set<Member>; readonly dynamic: Member[] }>();

/** Such a descriptor leaves a member enumerable if it was, and it may have been filed under a wider or narrower key. */
function keepEnumerable(flow: Flow, member: Member): void {
  const { owner, key } = member;
  const known = redefined.get(owner);
  const { all, dynamic } = known ?? { all: new Set<Member>(), dynamic: [] };
  if (all.has(member)) return;
  all.add(member);
  if (key.isDynamic) dynamic.push(member);
  const compare = (later: Member, earlier: Member): void => {
    if (earlier.isEnumerable && !later.isEnumerable && overlap(earlier.key, later.key))
      define(flow, owner, later.key, true);
  };
  if (known)
    return ((key.isDynamic ? [...owner.members!.values()] : owner.dynamicMembers) ?? []).forEach((earlier) =>
      compare(member, earlier),
    );
  redefined.set(owner, { all, dynamic });
  watchMembers(flow, owner, (earlier) =>
    (earlier.key.isDynamic ? all : dynamic).forEach((later: Member) => compare(later, earlier)),
  );
}

/** The language asks whether a descriptor has each field before it reads it, which a proxy notices. */
export function readDescriptors(flow: Flow, descriptors: PointsToSet): PointsToSet[] {
  const fields = ['value', 'get', 'set', 'enumerable', 'writable', 'configurable'].map((name) =>
    flow.constants.string(name),
  );
  watchChain(flow, descriptors, (link) => {
    if (link.sort === 'primitive' || link === flow.realm.objectPrototype) return false;
    if (link.proxy) for (const field of fields) test(flow, only(link), field, Mode.has);
  });
  return fields.map((field) => read(flow, descriptors, field));
}

export function defineProperty(flow: Flow, objects: PointsToSet, keys: PointsToSet, descriptors: PointsToSet): void {
  const [values, getters, setters, enumerable] = readDescriptors(flow, descriptors);
  const targets = flow.union(objects);
  const apply = (owner: Obj, key: Key): void => {
    if (takesNoMember(flow, owner, key)) {
      if (owner.isBuiltIn)
        whenType(flow, flow.union(getters, setters), Type.function, () => noteUnknownWrite(flow, owner, key, true));
      return flow.link(flow.union(values, getters, setters), escapingMember(flow, owner, key).value);
    }
    resultOf(flow, owner, key, Mode.delete);
    if (owner.proxy) {
      owner.proxy.runTrap('defineProperty', keyAsValue(key), descriptors);
      return flow.link(owner.proxy.target, targets);
    }
    const member = defineValue(flow, owner, key, values, false);
    lock(flow, member);
    flow.watch(getters, (getter) => getter.types & Type.function && flow.add(partOf(flow, member, 'getters'), getter));
    flow.watch(setters, (setter) => setter.types & Type.function && flow.add(partOf(flow, member, 'setters'), setter));
    flow.watch(enumerable, ({ types }) => types & Type.truthy && define(flow, owner, key, true));
    whenType(flow, enumerable, Type.undefined, () => keepEnumerable(flow, member));
    if (key.text === 'length') convert(flow, values, 'number');
    if (!owner.isBuiltIn) return;
    makeIndefinite(flow, member);
    flow.realm.onBuiltInWrite(member, flow.union(getters, setters));
  };
  flow.watch(targets, (target) => target.sort === 'object' && watchKeys(flow, keys, (key) => apply(target, key)));
}

/** A call that does nothing else. It goes with the members, if nothing uses those. */
export function defineFields(
  flow: Flow,
  { site, caller }: Call,
  targets: PointsToSet,
  names: PointsToSet,
  isEnumerable: boolean,
  fill: (member: Member) => void,
): void {
  const keys = keysOf(flow, names);
  if (caller) site!.definitions = plus(site!.definitions, { context: caller, subject: targets, other: keys });
  watchKeys(flow, keys, (key) =>
    flow.watch(targets, (target) => {
      if (target.sort === 'primitive') return;
      const member = defineField(flow, target, key, isEnumerable);
      fill(member);
      if (site) flow.noteDefinition(site, member);
    }),
  );
}

/** `Object.defineProperty(object, 'total', { value, writable: true, … })` uses the value only if something uses the member. */
export function defineByLiteral(flow: Flow, call: Call, isEnumerable: boolean): void {
  const [targets, names, descriptors] = call.args.sets;
  const key = flow.constants.string('value');
  for (const name of ['enumerable', 'writable', 'configurable']) readName(flow, descriptors, name);
  defineFields(flow, call, targets, names, isEnumerable, (member) =>
    flow.watch(descriptors, (descriptor) => copyValue(flow, (descriptor as Obj).members!.get(key)!, member)),
  );
}

export function defineProperties(flow: Flow, objects: PointsToSet, lists: PointsToSet): void {
  const keys = listKeys(flow, lists, ENUMERABLE_KEYS);
  watchKeys(flow, keysOf(flow, keys), (key) =>
    defineProperty(flow, objects, only(key), read(flow, lists, key === STRING ? OWN_KEY : key)),
  );
}

export function describeProperty(flow: Flow, objects: PointsToSet, keys: PointsToSet): Obj {
  const descriptor = flow.newObject(flow.realm.objectPrototype);
  const [value, get, set] = ['value', 'get', 'set'].map((name) =>
    defineValue(flow, descriptor, flow.constants.string(name), only(UNDEFINED)),
  );
  for (const name of ['enumerable', 'writable', 'configurable'])
    defineValue(flow, descriptor, flow.constants.string(name), BOOLEAN);
  const describeRoughly = (source: Value, key: Key): void => {
    access(flow, source, key, Mode.hasOwn, flow.newSet());
    access(flow, source, key, Mode.read, value.value);
    access(flow, source, key, Mode.getter, get.value);
    access(flow, source, key, Mode.setter, set.value);
  };
  const describe = (source: Value, key: Key): void => {
    noteTakenApart(flow, source);
    const object = holderOf(flow, source);
    if (!object || object.isBuiltIn || object.isPlatform || object.isUnknown) {
      if (object) for (const accessor of [get, set]) flow.add(accessor.value, flow.realm.builtInAccessor);
      return describeRoughly(source, key);
    }
    if (object.proxy) {
      const answers = object.proxy.runTrap('getOwnPropertyDescriptor', keyAsValue(key));
      for (const member of [value, get, set]) read(flow, answers, member.key, member.value);
      return flow.link(object.proxy.target, sources);
    }
    for (const unfiled of unfiledKeysOf(flow, object))
      if (key !== OWN_KEY && overlap(key, unfiled)) access(flow, object, unfiled, Mode.read, value.value);
    const cause = { reason: 'use', site: flow.site } as const;
    watchMembersAt(flow, object, key, (member) => {
      if (member.isAbsent || isHidden(member.key) || !isFoundBy(member, key, Mode.hasOwn)) return;
      if (member.forwards) return describeRoughly(object, key);
      markSeen(member, cause);
      copyValue(flow, member, value);
      if (member.getters ?? member.setters) markRead(member, cause);
      if (member.getters) flow.link(member.getters, get.value);
      if (member.setters) flow.link(member.setters, set.value);
    });
  };
  const sources = flow.union(objects);
  if (flow.site) flow.observer?.onRead(flow.site, sources, keys, value.value);
  flow.watch(sources, (source) => watchKeys(flow, keys, (key) => describe(source, key)));
  return descriptor;
}

export function describeAll(flow: Flow, objects: PointsToSet): Obj {
  const list = flow.newObject(flow.realm.objectPrototype);
  const keys = keysOf(flow, listKeys(flow, objects, ALL_KEYS));
  watchKeys(flow, keys, (key) => defineValue(flow, list, key, only(describeProperty(flow, objects, only(key)))));
  return list;
}
