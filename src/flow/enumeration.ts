import { callFunction } from './calls.ts';
import { Cell, Use, fixedCell, only, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import { access, assign, holderOf } from './heap/access.ts';
import { watchObjects, type Crowd } from './heap/crowd.ts';
import { copyValue, define, defineValue, markRead, markSeen, partOf, prototypesOf, receiverCell, relay, watchMembers } from './heap/members.ts';
import { Mode, type Member, type Obj } from './heap/object.ts';
import { tuning } from './limits.ts';
import { isStore, useValueWholly } from './outside.ts';
import { INDEX_TEXT, INHERITED_TEXT, NUMBER, OWN_KEY, STRING, SYMBOL, UNDEFINED, isHidden, type Key } from './primitives.ts';
import { Type } from '../program/types.ts';

export interface Listing {
  readonly strings: boolean;
  readonly symbols: boolean;
  /** Also the keys that are not enumerable. */
  readonly hidden: boolean;
  /** Nothing reads the keys, so none of them can be used to fetch a method. */
  readonly isOnlyCounted?: boolean;
}

export const ENUMERABLE_STRINGS: Listing = { strings: true, symbols: false, hidden: false };
export const ENUMERABLE_KEYS: Listing = { strings: true, symbols: true, hidden: false };
export const ALL_SYMBOLS: Listing = { strings: false, symbols: true, hidden: true };
export const ALL_KEYS: Listing = { strings: true, symbols: true, hidden: true };
export const COUNTED_KEYS: Listing = { ...ALL_KEYS, isOnlyCounted: true };

export function newKeyList(): Cell {
  return Object.assign(new Cell(), { width: tuning.linksPerList });
}

// Object.keys(object):  value ∈ cell(object), member ∈ own(value) ⇒ (value, member, presence) ∈ capabilities
export function listKeys(flow: Flow, objects: Cell, listing: Listing, out: Cell = newKeyList()): Cell {
  flow.watch(objects, (value) => listKeysOf(flow, value, listing, out));
  return out;
}

/** The same as an array, of which many programs only take the length. */
export function arrayOfKeys(flow: Flow, objects: Cell, listing: Listing): Obj {
  const array = flow.newArray();
  const keys = listKeys(flow, objects, { ...listing, isOnlyCounted: true });
  const elements = defineValue(flow, array, NUMBER, keys);
  if (listing.hidden && listing.strings) flow.when(() => !!elements.read, () => listKeys(flow, objects, listing, keys));
  return array;
}

export function listKeysOf(flow: Flow, value: Value, listing: Listing, out: Cell): void {
  const addAny = (): void => {
    if (listing.strings) flow.add(out, STRING);
    if (listing.symbols) flow.add(out, SYMBOL);
  };
  if (value.sort === 'primitive') return void (value.types & Type.string && addAny());
  if (listing.strings) flow.observer?.onListing(value, out);
  if (value.sort === 'object' && value.inhabitants) listKeys(flow, value.inhabitants, listing, out);
  if (listing.strings && value === flow.realm.foreign) flow.link(listing.hidden ? flow.union(flow.escapedKeys, hiddenReservedKeys(flow)) : flow.escapedKeys, out);
  if (listing.strings && value === flow.mixture.token) flow.mixture.whenEscaped(() => flow.link(flow.escapedKeys, out));
  if (value.sort === 'crowd' || value === flow.mixture.token || value === flow.mixture.store || isStore(value) || value.proxy) {
    addAny();
    seeAllKeys(flow, value, listing);
    if (listing.strings) flow.link(value.sort === 'object' && value.proxy ? flow.union(flow.reservedKeys.own, flow.reservedKeys.inherited) : flow.reservedKeys.own, out);
    if (listing.strings && listing.hidden) flow.link(hiddenReservedKeys(flow), out);
    return;
  }
  if (listing.strings && listing.hidden) for (const key of unfiledKeysOf(flow, value)) flow.add(out, key);
  const cause = { reason: 'listing', site: flow.site } as const;
  watchMembers(flow, value, (member) => {
    const { key } = member;
    if (member.crowdStore) return listKeysOf(flow, member.crowdStore, listing, out);
    if (member.isAbsent || isHidden(key) || !(member.isEnumerable || listing.hidden)) return;
    const isSymbol = (key.types & Type.symbol) !== 0;
    if (key.form !== 'keys' && !(isSymbol ? listing.symbols : listing.strings)) return;
    markSeen(member, cause);
    if (member.forwards) flow.watch(member.forwards, (source) => seeAllKeys(flow, source, listing));
    if (member.forwards && listing.strings) flow.link(flow.reservedKeys.own, out);
    if (key.form === 'keys') return addAny();
    if (key === NUMBER) return flow.add(out, INDEX_TEXT);
    // An unknown key reaches a crowd's method only if a live string spells its name.
    if (!member.isEnumerable && !listing.isOnlyCounted) flow.words.add(key.text);
    flow.add(out, key);
  });
}

/** The own keys of an object that are filed on its prototype, or nowhere. */
export function unfiledKeysOf({ constants }: Flow, { types, closure, native, nativeConstructor }: Obj): Key[] {
  const isSloppy = closure?.routine?.kind === 'function' && !closure.routine.isStrict;
  const names = isSloppy ? ['arguments', 'caller'] : (native ?? nativeConstructor) ? ['length', 'name'] : types & Type.array ? ['length'] : [];
  return names.map((name) => constants.string(name));
}

function hiddenReservedKeys({ constants }: Flow): Cell {
  return fixedCell(constants.string('constructor'), constants.string('prototype'));
}

/** A wholesale use is applied once to a value, so each stands for the widest listing of its kind. */
function wholesaleUseOf({ strings, hidden, isOnlyCounted }: Listing): [use: number, widest: Listing] {
  if (!hidden) return [Use.listKeys, ENUMERABLE_KEYS];
  if (!strings) return [Use.listSymbols, ALL_SYMBOLS];
  return isOnlyCounted ? [Use.countAllKeys, COUNTED_KEYS] : [Use.listAllKeys, ALL_KEYS];
}

function seeAllKeys(flow: Flow, value: Value, asked: Listing): void {
  const [use, listing] = wholesaleUseOf(asked);
  useValueWholly(flow, value, use, (object) => {
    const cause = { reason: 'listing', site: flow.site } as const;
    if (object.proxy) {
      listKeys(flow, object.proxy.target, listing);
      object.proxy.runTrap('ownKeys');
    }
    watchMembers(flow, object, (member) => {
      if (member.crowdStore) return seeAllKeys(flow, member.crowdStore, listing);
      if ((!member.isEnumerable && !listing.hidden) || (!listing.strings && member.key.types & Type.string)) return;
      markSeen(member, cause);
      if (member.key.isReserved && member.isEnumerable) flow.add(object.crowd ? flow.reservedKeys.own : flow.reservedKeys.inherited, member.key);
      if (!member.isEnumerable && !member.builtIn && !listing.isOnlyCounted) flow.words.add(member.key.text);
      if (member.forwards) flow.watch(member.forwards, (source) => seeAllKeys(flow, source, listing));
    });
  });
}

/** `for (key in object)` also lists what is inherited. */
export function listInheritedKeys(flow: Flow, objects: Cell, out: Cell = newKeyList()): Cell {
  const visited = new Set<Value>();
  const visit = (value: Value): void => {
    if (visited.has(value)) return;
    visited.add(value);
    listKeysOf(flow, value, ENUMERABLE_STRINGS, out);
    if (value.sort === 'object') flow.shadows.note(value);
    if (value.sort === 'object' && value !== flow.mixture.token) flow.watch(prototypesOf(value), visit);
    else if (value.sort !== 'primitive') {
      seeInheritedKeys(flow, value);
      flow.link(flow.reservedKeys.inherited, out);
    }
    if (value.sort === 'object' && value.inhabitants) flow.watch(value.inhabitants, visit);
    if (value.sort === 'object' && value.proxy) flow.watch(flow.union(value.proxy.target, value.proxy.runTrap('getPrototypeOf')), visit);
  };
  flow.watch(objects, visit);
  return out;
}

/** A `for…in` that skips what is inherited. A proxy on the way, also one in a crowd, would still notice those keys. */
export function listGuardedKeys(flow: Flow, objects: Cell): Cell {
  const out = newKeyList();
  const visited = new Set<Value>();
  let isWhole = false;
  const addInherited = (): void => flow.add(out, INHERITED_TEXT);
  const visit = (value: Value, isInherited: boolean): void => {
    if (isWhole || value.sort === 'primitive') return;
    if (value.sort === 'crowd' || value.proxy || value.inhabitants) {
      isWhole = true;
      return void listInheritedKeys(flow, objects, out);
    }
    if (value.types & Type.primitive) return addInherited();
    if (isInherited) {
      if (visited.has(value)) return;
      visited.add(value);
      flow.shadows.noteSkipped(value, out);
      watchMembers(flow, value, ({ isEnumerable }) => isEnumerable && addInherited());
    }
    flow.watch(prototypesOf(value), (prototype) => visit(prototype, true));
  };
  flow.watch(objects, (value) => visit(value, false));
  return listKeys(flow, objects, ENUMERABLE_STRINGS, out);
}

function seeInheritedKeys(flow: Flow, value: Value): void {
  useValueWholly(flow, value, Use.listInheritedKeys, (object) => {
    seeAllKeys(flow, object, ENUMERABLE_STRINGS);
    flow.shadows.note(object);
    // Prototype methods written by assignment are listed too, and a listed key may be used to fetch one.
    if (!object.crowd) watchMembers(flow, object, ({ isEnumerable, key }) => isEnumerable && flow.words.add(key.text));
    flow.watch(prototypesOf(object), (prototype) => seeInheritedKeys(flow, prototype));
  });
}

/** How a copy reaches its target: by definition, as in `{ ...source }`, or by assignment. */
export type Store = (key: Key) => Member | undefined;

export const defineOn = (flow: Flow, target: Obj): Store => (key) => define(flow, target, key, true);
export const assignTo = (flow: Flow, target: Value): Store => (key) => assign(flow, target, key);

// { ...source }:  member ∈ own(source) ⇒ cell(source, member) ⊆ cell(target, member), and a use of the copy is a use of the member
export function copyOwnMembers(flow: Flow, sources: Cell, store: Store, skipped?: ReadonlySet<Key>): void {
  flow.watch(sources, (value) => {
    if (value === flow.mixture.token) return copyByName(flow, value, OWN_KEY, store);
    if (value.sort === 'crowd') return copyByName(flow, value, OWN_KEY, store);
    const source = holderOf(flow, value);
    if (!source) return;
    if (source.isAmbient || source.proxy) return copyEagerly(flow, source, store);
    // These gather the members of many objects.
    if (source.isPinned) return copyByName(flow, source, OWN_KEY, store);
    watchMembers(flow, source, (member) => {
      if (member.crowdStore) return copyByName(flow, member.crowdStore, OWN_KEY, store);
      if (!member.isEnumerable || isHidden(member.key) || skipped?.has(member.key)) return;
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
  if (source === flow.realm.wrappers.string) return void flow.add(store(NUMBER)?.value ?? new Cell(), STRING);
  if (Object.values(flow.realm.wrappers).includes(source)) return;
  const copy = store(OWN_KEY);
  seeAllKeys(flow, source, ENUMERABLE_STRINGS);
  access(flow, source, OWN_KEY, Mode.read, copy?.value ?? new Cell());
}

function runGetter(flow: Flow, member: Member): Cell {
  markRead(member, { reason: 'listing', site: flow.site });
  return callFunction(flow, member.getters!, receiverCell(member.owner), []);
}

function runRelayedGetters(flow: Flow, member: Member): void {
  if (member.isLocked && member.forwards && member.key === OWN_KEY) relay(flow, member, OWN_KEY, Mode.runGetters, new Cell());
}

/** `target[key] = source[key]` for keys that are not known: each member of the target is a copy of its namesake. */
export function copyByName(flow: Flow, source: Obj | Crowd, key: Key, store: Store): void {
  const copy = store(key);
  const isLost = flow.isHasty(source) && source.sort === 'object' && source.crowd;
  if (copy) flow.add(partOf(flow, copy, 'forwards'), isLost ? source.crowd! : source);
  runAllGetters(flow, source, key);
}

/** A copy runs its getters, whether or not anything reads the result. */
function runAllGetters(flow: Flow, source: Obj | Crowd, key: Key): void {
  if (source.sort === 'object' && (source === flow.mixture.token || source.proxy || source.isAmbient)) return access(flow, source, key, Mode.read, new Cell());
  if (key !== OWN_KEY) return access(flow, source, key, Mode.runGetters, new Cell());
  useValueWholly(flow, source, Use.runGetters, (object) => {
    watchMembers(flow, object, (member) => {
      if (member.crowdStore) return runAllGetters(flow, member.crowdStore, key);
      if (member.isEnumerable && member.getters) runGetter(flow, member);
      runRelayedGetters(flow, member);
    });
  });
}

/** Runs for each object that a value stands for. */
export function watchEachObject(flow: Flow, cell: Cell, run: (object: Obj) => void): void {
  flow.watch(cell, (value) => {
    if (value.sort === 'object') run(value);
    else if (value.sort === 'crowd') watchObjects(flow, value, run);
  });
}
