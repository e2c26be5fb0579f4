import { partOf, relay } from '../heap/lookups.ts';
import { copyValue, markRead, markSeen } from '../heap/marks.ts';
import { define, watchMembers } from '../heap/members.ts';
import { Mode, prototypesOf, receiverOf, type Member, type Obj } from '../heap/object.ts';
import { Use, only, type PointsToSet, type Value } from '../heap/sets.ts';
import type { Cause } from '../heap/site.ts';
import {
  ANY_KEY,
  INDEX_TEXT,
  INHERITED_TEXT,
  NUMBER,
  OWN_KEY,
  STRING,
  UNDEFINED,
  isHidden,
  type Key,
} from '../ir/primitives.ts';
import { OWN_TESTS } from '../syntax/own-guards.ts';
import { Type } from '../syntax/types.ts';
import { access, assign, holderOf, resultOf, watchChain } from './access.ts';
import { callFunction } from './calls.ts';
import type { Flow } from './flow.ts';
import { noteTakenApart } from './observer.ts';
import { useObjectWholly } from './whole-uses.ts';

export interface Listing {
  readonly strings: boolean;
  readonly symbols: boolean;
  /** Also the keys that are not enumerable. */
  readonly hidden: boolean;
}

export const ENUMERABLE_STRINGS: Listing = { strings: true, symbols: false, hidden: false };
export const ENUMERABLE_KEYS: Listing = { strings: true, symbols: true, hidden: false };
export const ALL_SYMBOLS: Listing = { strings: false, symbols: true, hidden: true };
export const ALL_KEYS: Listing = { strings: true, symbols: true, hidden: true };

// Object.keys(object):  value ∈ set(object), member ∈ own(value) ⇒ (value, member) is seen
export function listKeys(
  flow: Flow,
  objects: PointsToSet,
  listing: Listing,
  out: PointsToSet = flow.newSet(),
): PointsToSet {
  flow.watch(objects, lister(flow, listing, out));
  return out;
}

function lister(flow: Flow, listing: Listing, out: PointsToSet): (value: Value) => void {
  const cause: Cause = { reason: 'listing', site: flow.site };
  // Copies and proxies may lead back to each other.
  const visited = new Set<Value | Member>();
  const listBehind = (owner: Value | Member, sources: PointsToSet): unknown =>
    visited.has(owner) || (visited.add(owner) && flow.watch(sources, list));
  const addAny = (): void =>
    flow.addBits(out, (listing.strings ? Type.string : 0) | (listing.symbols ? Type.symbol : 0));
  const addUnknown = (): void => {
    addAny();
    if (listing.strings) flow.link(flow.keysOfEscaped.here, out);
    if (listing.strings && listing.hidden)
      for (const name of ['constructor', 'prototype']) flow.add(out, flow.constants.string(name));
  };
  const listMember = (member: Member): void => {
    const { key, owner, forwards } = member;
    if (owner.isUnknown) return addUnknown();
    if (member.isAbsent || isHidden(key) || !(member.isEnumerable || listing.hidden)) return;
    if (key.form !== 'keys' && !(key.types & Type.symbol ? listing.symbols : listing.strings)) return;
    markSeen(member, cause);
    if (forwards) listBehind(member, forwards);
    if (key.form === 'keys') addAny();
    else flow.add(out, key === NUMBER ? INDEX_TEXT : key);
  };
  const list = (value: Value): void => {
    noteTakenApart(flow, value);
    if (value.sort === 'primitive') return void (value.types & Type.string && addAny());
    if (listing.strings) flow.observer?.onListing(value, out);
    if (value.isUnknown) return addUnknown();
    if (value.proxy) {
      addAny();
      const answered = value.proxy.ownKeys();
      if (listing.strings) flow.link(answered, out);
      listBehind(value, value.proxy.target);
    }
    if (listing.strings && listing.hidden) for (const key of unfiledKeysOf(flow, value)) flow.add(out, key);
    watchMembers(flow, value, listMember);
  };
  return list;
}

/** The own keys of an object that are filed on its prototype, or nowhere. */
export function unfiledKeysOf({ constants }: Flow, { types, closure, native, nativeConstructor }: Obj): Key[] {
  const isSloppy = closure?.routine?.kind === 'function' && !closure.routine.isStrict;
  const names = isSloppy
    ? ['arguments', 'caller']
    : (native ?? nativeConstructor)
      ? ['length', 'name']
      : types & Type.array
        ? ['length']
        : [];
  return names.map((name) => constants.string(name));
}

/** `for (key in object)` also lists what is inherited. */
export function listInheritedKeys(flow: Flow, objects: PointsToSet, out: PointsToSet = flow.newSet()): PointsToSet {
  const list = lister(flow, ENUMERABLE_STRINGS, out);
  const chain = flow.union(objects);
  watchChain(flow, chain, (link) => {
    list(link);
    if (link.sort === 'object') flow.shadows.note(link);
    if (link.sort === 'object' && link.proxy)
      flow.link(flow.union(link.proxy.target, link.proxy.runTrap('getPrototypeOf')), chain);
  });
  return out;
}

/**
 * A `for…in` that skips what is inherited. A proxy on the way would still notice those keys.
 * A member under a dynamic key may replace the test for an own key, or be added during the loop under an inherited name.
 */
export function listGuardedKeys(flow: Flow, objects: PointsToSet): PointsToSet {
  const out = flow.newSet();
  const ancestors = flow.newSet();
  let isWhole = false;
  const addInherited = (): void => flow.add(out, INHERITED_TEXT);
  const listAll = (): void => {
    if (!isWhole) flow.later(() => listInheritedKeys(flow, objects, out));
    isWhole = true;
  };
  const isPlain = (value: Value): value is Obj => {
    if (value.sort === 'primitive') return false;
    if (value.proxy) listAll();
    if (value.isUnknown) addInherited();
    else if (!value.isBuiltIn && !isWhole)
      watchMembers(flow, value, ({ key, isAbsent }) => key !== NUMBER && !isAbsent && mayHideTest(key) && listAll());
    return !value.proxy && !value.isUnknown;
  };
  flow.realm.whenReplaced(OWN_TESTS, listAll);
  flow.watch(objects, (value) => isPlain(value) && flow.link(prototypesOf(value), ancestors));
  watchChain(flow, ancestors, (ancestor) => {
    if (!isPlain(ancestor)) return;
    flow.shadows.noteSkipped(ancestor, out);
    watchMembers(flow, ancestor, ({ isEnumerable }) => isEnumerable && addInherited());
  });
  return listKeys(flow, objects, ENUMERABLE_STRINGS, out);
}

const mayHideTest = (key: Key): boolean => key.isDynamic || key.text === 'hasOwnProperty';

/** How a copy reaches its target: by definition, as in `{ ...source }`, or by assignment. */
export type Store = (key: Key) => Member | undefined;

export const defineOn =
  (flow: Flow, target: Obj): Store =>
  (key) =>
    define(flow, target, key, true);
export const assignTo =
  (flow: Flow, target: Value): Store =>
  (key) =>
    assign(flow, target, key);

// { ...source }:  member ∈ own(source) ⇒ set(source, member) ⊆ set(target, member), and a use of the copy is a use of the member
export function copyOwnMembers(
  flow: Flow,
  sources: PointsToSet,
  store: Store,
  skipped?: ReadonlySet<Key>,
  hiddenKeys = 0,
): void {
  flow.watch(sources, (value) => {
    noteTakenApart(flow, value);
    const source = holderOf(flow, value);
    if (!source) return;
    if (source.isBuiltIn || source.isPlatform || source.isUnknown || source.proxy)
      return copyEagerly(flow, source, store);
    if (hiddenKeys & Type.string)
      for (const key of unfiledKeysOf(flow, source))
        access(flow, source, key, Mode.read, store(key)?.value ?? flow.newSet());
    watchMembers(flow, source, (member) => {
      const isListed = member.isEnumerable || (!member.isAbsent && member.key.types & hiddenKeys);
      if (!isListed || isHidden(member.key) || skipped?.has(member.key)) return;
      if (member.key === ANY_KEY && source.isUnknown) copyEscapedKeys(flow, store);
      const copy = store(member.key.form === 'keys' ? OWN_KEY : member.key);
      if (!copy) return;
      copyValue(flow, member, copy);
      if (member.forwards) flow.link(member.forwards, partOf(flow, copy, 'forwards'));
      runRelayedGetters(flow, member);
      if (member.getters) flow.link(runGetter(flow, member), copy.value);
      if (member.setters) flow.link(only(UNDEFINED), copy.value);
    });
  });
}

function copyEagerly(flow: Flow, source: Obj, store: Store): void {
  if (source === flow.realm.wrappers.string) return void flow.add(store(NUMBER)?.value ?? flow.newSet(), STRING);
  if (Object.values(flow.realm.wrappers).includes(source)) return;
  if (source.isUnknown) copyEscapedKeys(flow, store);
  const copy = store(OWN_KEY);
  listKeys(flow, only(source), ENUMERABLE_STRINGS);
  access(flow, source, OWN_KEY, Mode.read, copy?.value ?? flow.newSet());
}

/** A dynamic key stands for none of the reserved ones, which an escaped object may have too. */
function copyEscapedKeys(flow: Flow, store: Store): void {
  flow.watch(flow.keysOfEscaped.here, (key) => flow.add(store(key as Key)?.value ?? flow.newSet(), flow.unknown));
}

function runGetter(flow: Flow, member: Member): PointsToSet {
  markRead(member, { reason: 'listing', site: flow.site });
  return callFunction(flow, member.getters!, receiverOf(member.owner), []);
}

function runRelayedGetters(flow: Flow, member: Member): void {
  if (member.isLocked && member.forwards && member.key === OWN_KEY)
    relay(flow, member, OWN_KEY, Mode.runGetters, flow.newSet());
}

/** `target[key] = source[key]` for keys that are not known: each member of the target is a copy of its namesake. */
export function copyByName(flow: Flow, source: Obj, key: Key, store: Store): void {
  const copy = store(key);
  if (copy) flow.add(partOf(flow, copy, 'forwards'), source);
  runAllGetters(flow, source, key);
}

/** A copy runs its getters, whether or not anything reads the result. */
function runAllGetters(flow: Flow, source: Obj, key: Key): void {
  if (source.proxy || source.isBuiltIn) return void resultOf(flow, source, key, Mode.read);
  if (key !== OWN_KEY) return void resultOf(flow, source, key, Mode.runGetters);
  useObjectWholly(flow, source, Use.runGetters, (object) =>
    watchMembers(flow, object, (member) => {
      if (member.isEnumerable && member.getters) runGetter(flow, member);
      runRelayedGetters(flow, member);
    }),
  );
}
