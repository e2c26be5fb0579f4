import {
  ANY_KEY,
  FALSE,
  LISTED_KEY,
  NUMBER,
  OWN_KEY,
  STRING,
  SYMBOL,
  TRUE,
  UNDEFINED,
  isHidden,
  overlap,
  type Key,
} from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { NONE, plus } from '../syntax/lists.ts';
import type { Heap } from './heap.ts';
import { markRead, markSeen } from './marks.ts';
import {
  Hook,
  Lookup,
  Mode,
  givesValues,
  isRead,
  prepare,
  receiverOf,
  takesAccessor,
  type Member,
  type MemberWatcher,
  type Obj,
} from './object.ts';
import { only, type PointsToSet, type Value } from './sets.ts';
import type { Cause } from './site.ts';

/** The lookup of a key on an object and its prototypes. */
export function lookUp(heap: Heap, object: Obj, key: Key, mode: Mode, cause?: Cause): Lookup {
  return object.lookups?.[mode]?.get(key) ?? startLookup(heap, object, key, mode, cause);
}

function startLookup(heap: Heap, object: Obj, key: Key, mode: Mode, cause: Cause | undefined): Lookup {
  prepare(object);
  const lookup = new Lookup(
    object,
    key,
    mode,
    cause ?? { site: heap.site, reason: key.isDynamic && key !== NUMBER ? 'computed key' : 'use' },
  );
  ((object.lookups ??= [undefined, undefined])[mode] ??= new Map()).set(key, lookup);
  heap.charge(heap.account, 4);
  const own = object.members?.get(key);
  if (key.isDynamic) {
    object.dynamicLookups = plus(object.dynamicLookups, lookup);
    if (object.members) for (const member of Array.from(object.members.values())) meet(heap, lookup, member);
  } else {
    if (own) meet(heap, lookup, own);
    const { dynamicMembers } = object;
    if (dynamicMembers)
      for (let index = 0, { length } = dynamicMembers; index < length; index++)
        meet(heap, lookup, dynamicMembers[index]);
  }
  if (!own || key.isDynamic) climb(heap, lookup);
  return lookup;
}

/** The same, where the object itself is the receiver. */
export function lookUpDirectly(heap: Heap, object: Obj, key: Key, mode: Mode, written?: Member): Lookup {
  const lookup = lookUp(heap, object, key, mode);
  if (!lookup.isDirect) {
    lookup.isDirect = true;
    lookup.written = written;
    if (lookup.hooks)
      for (const { member } of lookup.hooks.slice()) runHook(heap, lookup, member, receiverOf(object), lookup.values);
  }
  return lookup;
}

/** Shows a new or changed member to all that has looked for it. Doing so twice is harmless. */
export function announce(heap: Heap, member: Member): void {
  const { owner, key } = member;
  if (owner.lookups) {
    for (const byKey of owner.lookups) {
      if (!byKey) continue;
      if (key.isDynamic) for (const lookup of Array.from(byKey.values())) meet(heap, lookup, member);
      else if (byKey.has(key)) meet(heap, byKey.get(key)!, member);
    }
    const { dynamicLookups } = owner;
    if (dynamicLookups && !key.isDynamic)
      for (let index = 0, { length } = dynamicLookups; index < length; index++)
        meet(heap, dynamicLookups[index], member);
  }
  const { memberWatchers, keyWatchers } = owner;
  if (memberWatchers) notify(heap, memberWatchers, member);
  if (keyWatchers)
    notify(heap, key.isDynamic ? [...keyWatchers.values()].flat() : (keyWatchers.get(key) ?? NONE), member);
}

function notify(heap: Heap, watchers: readonly MemberWatcher[], member: Member): void {
  const { owner } = member;
  const { site, account } = heap;
  for (let index = 0, { length } = watchers; index < length; index++) {
    const watcher = watchers[index];
    heap.site = watcher.site;
    heap.account = watcher.account;
    // All packages share the built-ins, so those pay for their own growth.
    if (heap.charge(owner.isBuiltIn ? owner.package : watcher.account, 1)) watcher.run(member);
  }
  heap.site = site;
  heap.account = account;
}

/** One of the sets that a member only gets when it needs it. */
export function partOf(heap: Heap, member: Member, part: 'getters' | 'setters' | 'forwards'): PointsToSet {
  let set = member[part];
  if (!set) {
    set = member[part] = heap.newSet(member.owner.package);
    announce(heap, member);
  }
  return set;
}

export function makeIndefinite(heap: Heap, member: Member): void {
  if (!member.isDefinite) return;
  member.isDefinite = false;
  announce(heap, member);
}

/** Whether a use of `key` can end at this member. */
export function isFoundBy(member: Member, key: Key, mode: Mode): boolean {
  if (
    (key === OWN_KEY || key === LISTED_KEY) &&
    (mode === Mode.write ? member.key.isReserved : !member.isEnumerable && !member.trap)
  )
    return false;
  if (member.isBuiltInMethod && (key === STRING || key === SYMBOL) && isRead(mode) && !member.isPatched) return false;
  if (member.key.isDynamic && !member.trap && member.key !== NUMBER && member.owner.hasFixedKey?.(key)) return false;
  return overlap(key, member.key);
}

/** Applies a lookup to one member of its owner. */
function meet(heap: Heap, lookup: Lookup, member: Member): void {
  const { key, mode } = lookup;
  heap.charge(lookup.owner.package, 1);
  // A write does not stop at a member that may be removed: that would uncover a setter further up.
  if (member.key === key && (!member.isDefinite || (mode === Mode.write && !member.isPermanent))) climb(heap, lookup);
  if (!isFoundBy(member, key, mode)) return;
  if (mode === Mode.write && lookup.hooks && hasOverlap(lookup.hooks, member.key)) markSeen(member, lookup);
  if (useMember(heap, lookup, member)) addHook(heap, lookup, member);
}

const hasOverlap = (hooks: readonly Hook[], key: Key): boolean => hooks.some(({ member }) => overlap(member.key, key));

/** Records the use, and gives the member's data to the lookup. Returns whether the member has a hook to run. */
function useMember(heap: Heap, lookup: Lookup, member: Member): boolean {
  const { key, mode, values: out } = lookup;
  if (member.isLocked && member.forwards && !isHidden(key)) relay(heap, member, key, mode, out);
  if (mode === Mode.write)
    return !isHidden(key) && (member.isLocked || !!(member.setters ?? member.getters ?? member.trap));
  if (member.isAbsent) return false;
  if (isRead(mode)) {
    if (mode !== Mode.peek || member.key !== key || !member.owner.enumShape) markRead(member, lookup);
    heap.link(member.value, out);
    if (member.valuesAt) for (const values of member.valuesAt(key)) heap.link(values, out);
    if (member.forwards && !isHidden(key)) forward(heap, member, key, mode, out);
    return !!member.trap || (!!member.getters && !isHidden(key));
  }
  if (mode === Mode.runGetters) {
    if (member.getters) markRead(member, lookup);
    return !!(member.getters ?? member.trap);
  }
  if (takesAccessor(mode)) {
    const accessors = mode === Mode.getter ? member.getters : member.setters;
    if (member.getters ?? member.setters) markRead(member, lookup);
    if (accessors) heap.link(accessors, out);
    return !!member.trap;
  }
  markSeen(member, lookup);
  heap.add(out, TRUE);
  if (member.key.isDynamic) heap.add(out, FALSE);
  if (mode === Mode.delete) {
    if (!member.isPermanent || !member.isLocked) makeIndefinite(heap, member);
  } else if (member.forwards) forward(heap, member, key, mode, out);
  return !!member.trap;
}

/** Passes a use on to the objects that a dynamic member is a copy of. */
export function forward(heap: Heap, member: Member, key: Key, mode: Mode, out: PointsToSet): void {
  const narrowest =
    !key.isDynamic || member.key === ANY_KEY ? key : key === STRING || key.form === 'keys' ? member.key : key;
  const asked = mode === Mode.hasOwn ? Mode.has : isRead(mode) ? Mode.read : mode;
  heap.access(member.forwards!, narrowest, asked, out);
}

/** A locked member that forwards stands for getters, as in a CommonJS namespace. They run those of their source, and refuse a change to the keys that it has. */
export function relay(heap: Heap, member: Member, key: Key, mode: Mode, out: PointsToSet): void {
  if (mode === Mode.getter)
    heap.add(
      out,
      heap.newNative("a namespace's getter", ({ result }) => forward(heap, member, key, Mode.read, result)),
    );
  else if (mode === Mode.runGetters) forward(heap, member, key, mode, heap.newSet());
  else if (mode === Mode.write || mode === Mode.delete) forward(heap, member, key, Mode.has, heap.newSet());
}

export function runHook(heap: Heap, lookup: Lookup, member: Member, receiver: PointsToSet, out: PointsToSet): void {
  const { site, account } = heap;
  const { written, owner } = lookup;
  heap.site = lookup.site;
  heap.account = owner.package;
  if (member.trap) member.trap(lookup, receiver, out);
  // Unknown code has such a receiver already, and all that is stored in it.
  const isCovered = member.key === ANY_KEY && owner.isUnknown && receiver === only(owner) && !owner.isBuiltIn;
  if (written) {
    markSeen(written, lookup);
    if (member.setters ?? member.getters) markRead(member, lookup);
    if (member.setters ?? member.trap) markRead(written, lookup);
    if (member.setters && !isCovered)
      heap.callAccessors(member.setters, receiver, [writtenValues(heap, written, member.key)]);
  } else if (member.getters && !isCovered && (isRead(lookup.mode) || lookup.mode === Mode.runGetters)) {
    heap.link(heap.callAccessors(member.getters, receiver, NONE), out);
  }
  heap.site = site;
  heap.account = account;
}

/** All that a write may store under `key`, copies included. */
export function writtenValues(heap: Heap, written: Member, key: Key): PointsToSet {
  if (!written.key.isDynamic) return written.value;
  if (key.isDynamic && written.allValues) return written.allValues;
  const values = heap.newSet(written.owner.package);
  heap.link(written.value, values);
  if (key.isDynamic) written.allValues = values;
  partOf(heap, written, 'forwards');
  forward(heap, written, key.isDynamic ? written.key : key, Mode.read, values);
  return values;
}

function addHook(heap: Heap, lookup: Lookup, member: Member): void {
  const hook = Hook.of(member);
  let pending: Lookup[] | undefined;
  for (let next: Lookup | undefined = lookup; next; next = pending?.pop()) {
    if (next.hooks?.includes(hook)) continue;
    next.hooks = withHook(next.hooks, hook);
    if (next.mode === Mode.write) keepShields(next, member);
    if (next.isDirect) runHook(heap, next, member, receiverOf(next.owner), next.values);
    if (next.hookListeners) for (const listener of next.hookListeners.slice()) listener(member);
    if (next.heirs) for (const heir of next.heirs) (pending ??= []).push(heir);
  }
}

/** Runs for each hook that a lookup has or gets. */
export function watchHooks(lookup: Lookup, run: (hook: Member) => void): void {
  lookup.hookListeners = plus(lookup.hookListeners, run);
  lookup.hooks?.forEach(({ member }) => run(member));
}

function withHook(hooks: Hook[] | undefined, hook: Hook): Hook[] {
  if (!hooks) return hook.alone;
  for (let index = 0; index < hooks.length; index++)
    if (hooks[index].member === hook.member) return hooks.with(index, hook);
  return plus(hooks, hook);
}

/** A member between a write and a setter or a lock decides what the write does, so its key must stay. */
function keepShields(lookup: Lookup, hook: Member): void {
  const { members } = lookup.owner;
  const key = lookup.key.isDynamic ? hook.key : lookup.key;
  const shield = key.isDynamic ? undefined : members?.get(key);
  if (shield) markSeen(shield, lookup);
  if (key.isDynamic && members)
    for (const member of members.values()) if (isFoundBy(member, lookup.key, Mode.write)) markSeen(member, lookup);
}

function climb(heap: Heap, lookup: Lookup): void {
  if (lookup.hasClimbed) return;
  lookup.hasClimbed = true;
  const {
    key,
    mode,
    owner: { prototypes },
  } = lookup;
  if (key.form === 'slot' || !prototypes) return;
  if (mode === Mode.hasOwn || mode === Mode.delete) return heap.add(lookup.values, FALSE);
  if ((key === OWN_KEY || key === ANY_KEY) && mode !== Mode.write) return;
  heap.subscribe(prototypes, new Climb(lookup));
}

/** Carries a lookup on to each prototype. */
class Climb extends Subscriber<Value, Heap> {
  private readonly heir: Lookup;

  constructor(heir: Lookup) {
    super();
    this.heir = heir;
  }

  meet(heap: Heap, prototype: Value): void {
    const { heir } = this;
    const { key, mode, owner, values } = heir;
    if (prototype.sort === 'primitive')
      return mode === Mode.write ? undefined : heap.add(values, givesValues(mode) ? UNDEFINED : FALSE);
    if (!owner.isBuiltIn) addAnyMethod(heap, prototype, key, mode, values);
    const lookup = lookUp(heap, prototype, key, mode === Mode.peek ? Mode.read : mode, heir);
    if (heir === lookup) return;
    if (mode !== Mode.write) heap.link(lookup.values, values);
    lookup.heirs = plus(lookup.heirs, heir);
    const { hooks } = lookup;
    if (hooks)
      for (let index = 0, { length } = hooks; index < length; index++) addHook(heap, heir, hooks[index].member);
  }
}

/** What a dynamic key finds in place of a built-in's methods. */
export function addAnyMethod(heap: Heap, { anyMethod }: Obj, key: Key, mode: Mode, out: PointsToSet): void {
  if (anyMethod && (key === STRING || key === SYMBOL) && isRead(mode)) heap.add(out, anyMethod(out.owner!));
}
