import { plus } from '../../program/lists.ts';
import { callFunction } from '../calls.ts';
import { Cell, Use, only, type Value } from '../cell.ts';
import type { Flow } from '../flow.ts';
import { ANY_KEY, FALSE, NUMBER, OWN_KEY, TRUE, UNDEFINED, isHidden, overlap, type Key } from '../primitives.ts';
import type { Cause } from '../site.ts';
import { Watcher } from '../watcher.ts';
import { inheritFromCrowd } from './crowd-lookups.ts';
import { forward, isFoundBy, makeUncertain, markRead, markSeen, partOf, prepare, receiverCell, relay } from './members.ts';
import { Hook, Lookup, Mode, isRead, type Member, type Obj } from './object.ts';

export function causeOf(flow: Flow, key: Key): Cause {
  return { site: flow.site, reason: key.isWild && key !== NUMBER ? 'computed key' : 'use' };
}

/** The lookup of a key on an object and its prototypes. */
export function lookUp(flow: Flow, object: Obj, key: Key, mode: Mode, cause?: Cause): Lookup {
  return object.lookups?.[mode]?.get(key) ?? startLookup(flow, object, key, mode, cause ?? causeOf(flow, key));
}

function startLookup(flow: Flow, object: Obj, key: Key, mode: Mode, cause: Cause): Lookup {
  prepare(object);
  const lookup = new Lookup(object, key, mode, cause);
  ((object.lookups ??= [undefined, undefined])[mode] ??= new Map()).set(key, lookup);
  flow.spend(4);
  const own = object.members?.get(key);
  if (key.isWild) {
    object.wildLookups = plus(object.wildLookups, lookup);
    if (object.members) for (const member of Array.from(object.members.values())) meet(flow, lookup, member);
  } else {
    if (own) meet(flow, lookup, own);
    const { wildMembers } = object;
    if (wildMembers) for (let index = 0, { length } = wildMembers; index < length; index++) meet(flow, lookup, wildMembers[index]);
  }
  if (!own || key.isWild) climb(flow, lookup);
  return lookup;
}

/** The same, where the object itself is the receiver. */
export function lookUpDirectly(flow: Flow, object: Obj, key: Key, mode: Mode, written?: Member): Lookup {
  const lookup = lookUp(flow, object, key, mode);
  if (!lookup.isDirect) {
    lookup.isDirect = true;
    lookup.written = written;
    if (lookup.hooks) runHooks(flow, lookup, receiverCell(object));
  }
  return lookup;
}

function runHooks(flow: Flow, lookup: Lookup, receiver: Cell): void {
  const hooks = lookup.hooks!;
  for (let index = 0, { length } = hooks; index < length; index++) runHook(flow, lookup, hooks[index].member, receiver, lookup.values);
}

/** Applies a lookup to one member of its owner, or of a crowd that the owner inherits from. */
export function meet(flow: Flow, lookup: Lookup, member: Member): void {
  const { key, mode } = lookup;
  // A write does not stop at a member that may be removed: that would uncover a setter further up.
  if (member.key === key && member.owner === lookup.owner && (!member.isCertain || mode === Mode.write)) climb(flow, lookup);
  if (!isFoundBy(member, key, mode)) return;
  if (mode === Mode.write && lookup.hooks && hasOverlap(lookup.hooks, member.key)) markSeen(member, lookup);
  if (member.crowdStore) inherit(flow, lookup, lookUp(flow, member.crowdStore, key, mode, lookup));
  else if (useMember(flow, lookup, member, lookup.values)) addHook(flow, lookup, member);
}

const hasOverlap = (hooks: readonly Hook[], key: Key): boolean => hooks.some(({ member }) => overlap(member.key, key));

/** Records the capability and gives the member's data to `out`. Returns whether the member has a hook to run. */
export function useMember(flow: Flow, lookup: Lookup, member: Member, out: Cell): boolean {
  const { key, mode } = lookup;
  if (member.isLocked && member.forwards && !isHidden(key)) relay(flow, member, key, mode, out);
  if (mode === Mode.write) return !isHidden(key) && (member.isLocked || !!(member.setters ?? member.getters ?? member.trap));
  if (member.isAbsent) return false;
  if (isRead(mode)) {
    if (mode !== Mode.peek || member.key !== key || !member.owner.enumShape) markRead(member, lookup);
    flow.link(member.value, out);
    if (member.forwards && !isHidden(key)) forward(flow, member, key, mode, out);
    return !!member.trap || (!!member.getters && !isHidden(key));
  }
  if (mode === Mode.runGetters) {
    if (member.getters) markRead(member, lookup);
    return !!(member.getters ?? member.trap);
  }
  if (mode === Mode.accessors) {
    if (member.getters ?? member.setters) markRead(member, lookup);
    if (member.getters) flow.link(member.getters, out);
    if (member.setters) flow.link(member.setters, out);
    return !!member.trap;
  }
  markSeen(member, lookup);
  flow.add(out, TRUE);
  if (member.key.isWild) flow.add(out, FALSE);
  if (mode === Mode.delete) makeUncertain(flow, member);
  else if (member.forwards) forward(flow, member, key, mode, out);
  return !!member.trap;
}

export function runHook(flow: Flow, lookup: Lookup, member: Member, receiver: Cell, out: Cell): void {
  const outer = flow.site;
  flow.site = lookup.site;
  const { written } = lookup;
  if (member.trap) member.trap(lookup, receiver, out);
  if (written) {
    markSeen(written, lookup);
    if (member.setters ?? member.getters) markRead(member, lookup);
    if (member.setters ?? member.trap) markRead(written, lookup);
    if (member.setters) callAccessor(flow, member, 'setters', receiver, writtenValues(flow, written, member.key));
  } else if (member.getters && (isRead(lookup.mode) || lookup.mode === Mode.runGetters)) {
    flow.link(callAccessor(flow, member, 'getters', receiver), out);
  }
  flow.site = outer;
}

const hasEscaped = (value: Value): boolean => value.sort === 'object' && !value.isPinned && (value.uses & Use.escape) !== 0;

/**
 * A wild accessor answers to every key, so all its uses share one call. One that foreign code may have added needs no call on a
 * receiver that has escaped too: that code has the receiver already, and all that is stored in it.
 */
function callAccessor(flow: Flow, member: Member, part: 'getters' | 'setters', receiver: Cell, value?: Cell): Cell {
  if (member.key === ANY_KEY && hasEscaped(member.owner) && receiver.isFixed && receiver.values.every(hasEscaped)) {
    flow.add(flow.thrown, flow.realm.onlooker);
    return only(flow.realm.foreign);
  }
  if (!member.key.isWild || member.owner.isAmbient) return callFunction(flow, member[part]!, receiver, value ? [value] : []);
  const calls = (member.sharedCalls ??= {});
  if (!calls[part]) {
    const [receivers, values] = [new Cell(), new Cell()];
    calls[part] = { receivers, values, result: callFunction(flow, member[part]!, receivers, value ? [values] : []) };
  }
  flow.link(receiver, calls[part].receivers);
  if (value) flow.link(value, calls[part].values);
  return calls[part].result;
}

/** All that a write may store under `key`, copies included. */
export function writtenValues(flow: Flow, written: Member, key: Key): Cell {
  if (!written.key.isWild) return written.value;
  if (key.isWild && written.allValues) return written.allValues;
  const values = flow.union(written.value);
  if (key.isWild) written.allValues = values;
  // Earlier reads of a filed member have to learn that it may now be a copy.
  if (written.owner.members?.get(written.key) === written) partOf(flow, written, 'forwards');
  else written.forwards ??= new Cell();
  forward(flow, written, key.isWild ? written.key : key, Mode.read, values);
  return values;
}

export function addHook(flow: Flow, lookup: Lookup, member: Member): void {
  const hook = Hook.of(member);
  let pending: Lookup[] | undefined;
  for (let next: Lookup | undefined = lookup; next; next = pending?.pop()) {
    if (next.hooks?.includes(hook)) continue;
    next.hooks = withHook(next.hooks, hook);
    if (next.mode === Mode.write) keepShields(next, member);
    if (next.isDirect) runHook(flow, next, member, receiverCell(next.owner as Obj), next.values);
    if (next.hookListeners) for (const listener of next.hookListeners.slice()) listener(member);
    if (next.heirs) for (const heir of next.heirs) (pending ??= []).push(heir);
  }
}

/** Runs for each hook that a lookup on one object has or gets. */
export function watchOwnHooks(lookup: Lookup, run: (hook: Member) => void): void {
  lookup.hookListeners = plus(lookup.hookListeners, run);
  lookup.hooks?.forEach(({ member }) => run(member));
}

function withHook(hooks: Hook[] | undefined, hook: Hook): Hook[] {
  if (!hooks) return hook.alone;
  for (let index = 0; index < hooks.length; index++) if (hooks[index].member === hook.member) return hooks.with(index, hook);
  return plus(hooks, hook);
}

/** A member between a write and a setter or a lock decides what the write does, so its key must stay. */
function keepShields(lookup: Lookup, hook: Member): void {
  const { members } = lookup.owner as Obj;
  const key = lookup.key.isWild ? hook.key : lookup.key;
  const shield = key.isWild ? undefined : members?.get(key);
  if (shield) markSeen(shield, lookup);
  if (key.isWild && members) for (const member of members.values()) if (isFoundBy(member, lookup.key, Mode.write)) markSeen(member, lookup);
}

function inherit(flow: Flow, heir: Lookup, lookup: Lookup): void {
  if (heir === lookup) return;
  if (heir.mode !== Mode.write) flow.link(lookup.values, heir.values);
  lookup.heirs = plus(lookup.heirs, heir);
  const { hooks } = lookup;
  if (hooks) for (let index = 0, { length } = hooks; index < length; index++) addHook(flow, heir, hooks[index].member);
}

function climb(flow: Flow, lookup: Lookup): void {
  if (lookup.hasClimbed) return;
  lookup.hasClimbed = true;
  const { key, mode } = lookup;
  const { prototypes } = lookup.owner as Obj;
  if (key.form === 'slot' || !prototypes) return;
  if (mode === Mode.hasOwn || mode === Mode.delete) return flow.add(lookup.values, FALSE);
  if ((key === OWN_KEY || key === ANY_KEY) && mode !== Mode.write) return;
  flow.attach(prototypes, new Climb(lookup));
}

class Climb extends Watcher {
  private readonly lookup: Lookup;

  constructor(lookup: Lookup) {
    super();
    this.lookup = lookup;
  }

  meet(flow: Flow, prototype: Value): void {
    const { lookup } = this;
    const { key, mode } = lookup;
    if (prototype.sort === 'object') inherit(flow, lookup, lookUp(flow, prototype, key, mode === Mode.peek ? Mode.read : mode, lookup));
    else if (prototype.sort === 'crowd') inheritFromCrowd(flow, lookup, prototype);
    else addMissing(flow, lookup);
  }
}

export function addMissing(flow: Flow, { mode, key, values }: Lookup): void {
  if (mode !== Mode.write && key.form !== 'slot') flow.link(only(isRead(mode) || mode === Mode.accessors ? UNDEFINED : FALSE), values);
}
