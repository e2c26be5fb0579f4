import { NONE, plus } from '../../program/lists.ts';
import { Cell, only } from '../cell.ts';
import type { Flow } from '../flow.ts';
import { ANY_KEY, LISTED_KEY, NUMBER, OWN_KEY, STRING, SYMBOL, overlap, type Key } from '../primitives.ts';
import type { Cause } from '../site.ts';
import { test } from './access.ts';
import { meet } from './lookups.ts';
import { Member, Mode, isRead, type Obj } from './object.ts';

export function prepare(object: Obj): void {
  const run = object.prepare;
  if (!run) return;
  object.prepare = undefined;
  run(object);
}

/** Most functions are only called. What concerns their members can wait until something looks at those. */
export function whenPrepared(flow: Flow, object: Obj, run: () => void): void {
  const earlier = object.prepare!;
  const { site } = flow;
  object.prepare = () => {
    earlier(object);
    const outer = flow.site;
    flow.site = site;
    flow.later(run);
    flow.site = outer;
  };
}

export function prototypesOf(object: Obj): Cell {
  prepare(object);
  return (object.prototypes ??= new Cell());
}

/** The member, made if need be. A new one has to be announced. */
export function memberOf(object: Obj, key: Key): Member {
  prepare(object);
  const members = (object.members ??= new Map());
  let member = members.get(key);
  if (!member) {
    members.set(key, (member = new Member(object, key)));
    if (key.isWild) object.wildMembers = plus(object.wildMembers, member);
  }
  return member;
}

/** Shows a new or changed member to all that has looked for it. Doing so twice is harmless. */
export function announce(flow: Flow, member: Member): void {
  const { owner, key } = member;
  flow.spend(1);
  if (owner.lookups) {
    for (const byKey of owner.lookups) {
      if (!byKey) continue;
      if (key.isWild) for (const lookup of Array.from(byKey.values())) meet(flow, lookup, member);
      else if (byKey.has(key)) meet(flow, byKey.get(key)!, member);
    }
    const { wildLookups } = owner;
    if (wildLookups && !key.isWild) for (let index = 0, { length } = wildLookups; index < length; index++) meet(flow, wildLookups[index], member);
  }
  const { site } = flow;
  const { memberWatchers = NONE } = owner;
  for (let index = 0, { length } = memberWatchers; index < length; index++) {
    const watcher = memberWatchers[index];
    flow.site = watcher.site;
    watcher.run(member);
  }
  flow.site = site;
}

/** Makes sure of an own data member, without running setters. */
export function define(flow: Flow, object: Obj, key: Key, isEnumerable: boolean): Member {
  prepare(object);
  const isNew = !object.members?.has(key);
  const member = memberOf(object, key);
  if (isNew || member.isAbsent || (isEnumerable && !member.isEnumerable)) {
    member.isAbsent = false;
    member.isEnumerable ||= isEnumerable;
    announce(flow, member);
  }
  return member;
}

export function defineValue(flow: Flow, object: Obj, key: Key, value: Cell, isEnumerable = true): Member {
  const member = define(flow, object, key, isEnumerable);
  flow.link(value, member.value);
  return member;
}

/** For an object that nothing has looked at yet. */
export function defineCertain(flow: Flow, object: Obj, key: Key, value: Cell, isEnumerable: boolean): Member {
  const member = memberOf(object, key);
  member.isCertain = true;
  member.isEnumerable = isEnumerable;
  flow.link(value, member.value);
  return member;
}

/** One of the cells that a member only gets when it needs it. */
export function partOf(flow: Flow, member: Member, part: 'getters' | 'setters' | 'forwards'): Cell {
  let cell = member[part];
  if (!cell) {
    cell = member[part] = new Cell();
    announce(flow, member);
  }
  return cell;
}

export function lock(flow: Flow, member: Member): void {
  if (member.isLocked) return;
  member.isLocked = true;
  announce(flow, member);
}

/** After this, any write to the object or its heirs may throw. */
export function lockObject(flow: Flow, object: Obj): void {
  prepare(object);
  const isNew = !object.members?.has(ANY_KEY);
  const member = memberOf(object, ANY_KEY);
  if (isNew) member.isAbsent = true;
  lock(flow, member);
}

export function makeUncertain(flow: Flow, member: Member): void {
  if (!member.isCertain) return;
  member.isCertain = false;
  announce(flow, member);
}

/** From now on the object has the store's members as its own. The window replaces an earlier one that was filed under the same key. */
export function openWindow(flow: Flow, object: Obj, filedUnder: Key, store: Obj): void {
  const window = new Member(object, ANY_KEY);
  window.crowdStore = store;
  window.isEnumerable = true;
  const earlier = object.wildMembers?.indexOf(object.members?.get(filedUnder) ?? window) ?? -1;
  (object.members ??= new Map()).set(filedUnder, window);
  if (earlier < 0) object.wildMembers = plus(object.wildMembers, window);
  else object.wildMembers![earlier] = window;
  announce(flow, window);
}

/** Runs for each own member, and again when one changes. */
export function watchMembers(flow: Flow, object: Obj, run: (member: Member) => void): void {
  prepare(object);
  object.memberWatchers = plus(object.memberWatchers, { site: flow.site, run });
  if (!object.members) return;
  // Those that are added on the way are announced.
  let left = object.members.size;
  flow.spend(left);
  for (const member of object.members.values()) {
    if (left-- === 0) return;
    run(member);
  }
}

/** Whether a use of `key` can end at this member. */
export function isFoundBy(member: Member, key: Key, mode: Mode): boolean {
  if ((key === OWN_KEY || key === LISTED_KEY) && (mode === Mode.write ? member.key.isReserved : !member.isEnumerable && !member.trap)) return false;
  // A class's prototype cannot be replaced.
  if (member.crowdStore && key.isReserved && key.text === 'prototype' && member.owner.closure?.classNode) return false;
  if (member.builtIn === 'any method') return key === STRING || key === SYMBOL;
  if (member.builtIn === 'method' && (key === STRING || key === SYMBOL) && !member.isAssigned) return false;
  if (member.key.isWild && !member.trap && member.key !== NUMBER && member.owner.hasFixedKey?.(key)) return false;
  return overlap(key, member.key);
}

export function markRead(member: Member, cause: Cause): void {
  if (!member.read) spread(member, 'read', cause);
}

export function markSeen(member: Member, cause: Cause): void {
  if (!member.seen) spread(member, 'seen', cause);
}

function spread(first: Member, use: 'read' | 'seen', cause: Cause): void {
  first[use] = cause;
  if (!first.origins) return;
  const pending = [...first.origins];
  for (let member = pending.pop(); member; member = pending.pop()) {
    if (member[use]) continue;
    member[use] = cause;
    for (const origin of member.origins ?? []) pending.push(origin);
  }
}

/** Copying a member does not use it; using the copy does. */
export function copyValue(flow: Flow, origin: Member, copy: Member): void {
  if (origin === copy || copy.origins?.at(-1) === origin) return;
  origin.isCopied = true;
  copy.origins = plus(copy.origins, origin);
  flow.link(origin.value, copy.value);
  if (copy.read) markRead(origin, copy.read);
  if (copy.seen) markSeen(origin, copy.seen);
}

/** Passes a use on to the objects that a wild member is a copy of. */
export function forward(flow: Flow, member: Member, key: Key, mode: Mode, out: Cell): void {
  const narrowest = !key.isWild || member.key === ANY_KEY ? key : key === STRING || key.form === 'keys' ? member.key : key;
  const asked = mode === Mode.hasOwn ? Mode.has : isRead(mode) ? Mode.read : mode;
  test(flow, member.forwards!, narrowest, asked, out);
}

/** A locked member that forwards stands for getters, as in a CommonJS namespace. They run those of their source, and refuse a change to the keys that it has. */
export function relay(flow: Flow, member: Member, key: Key, mode: Mode, out: Cell): void {
  if (mode === Mode.accessors) flow.add(out, flow.newNative("a namespace's getter", ({ result }) => forward(flow, member, key, Mode.read, result)));
  else if (mode === Mode.runGetters) forward(flow, member, key, mode, new Cell());
  else if (mode === Mode.write || mode === Mode.delete) forward(flow, member, key, Mode.has, new Cell());
}

export function receiverCell(object: Obj): Cell {
  if (object.wraps) return object.wraps;
  return only(object.crowd?.store === object ? object.crowd : object);
}
