import { feedHub, newHub, type Call } from '../call.ts';
import { callValue, construct, initialise } from '../calls.ts';
import { Cell, type Value } from '../cell.ts';
import type { Flow } from '../flow.ts';
import { escape } from '../outside.ts';
import { OWN_KEY, STRING, type Key } from '../primitives.ts';
import { Type } from '../../program/types.ts';
import { access } from './access.ts';
import type { Crowd, Definition } from './crowd.ts';
import { addHook, addMissing, causeOf, runHook, useMember } from './lookups.ts';
import { define, isFoundBy, markSeen } from './members.ts';
import { Hook, Lookup, Mode, isRead, type Member, type Obj } from './object.ts';

/** Each call is bound to this many of a method's definitions on its own. The others share one list of arguments. */
const DIRECT_TARGETS = 3;

/** `values` holds what the lookup gives for this definition; only a call keeps those apart. */
type Listener = (definition: Definition, values: Cell) => void;

export class CrowdLookup extends Lookup {
  readonly found: [Definition, Cell][] = [];
  /** The state in which each member was last applied. */
  readonly states = new Map<Member, number>();
  readonly specials: Member[] = [];
  readonly listeners: Listener[] = [];
  /** For a call: the sites, and what they are bound to. */
  readonly calls: Call[] = [];
  readonly targets: [callee: Value, receivers: Cell][] = [];
  closures = 0;
  hub: Call | undefined = undefined;
  /** For a read by an unknown key: stands for the methods that it was not given. */
  unlisted: Obj | undefined = undefined;
}

export function lookUpInCrowd(flow: Flow, anyCrowd: Crowd, key: Key, mode: Mode): CrowdLookup {
  const crowd = anyCrowd.root;
  const byKey = (crowd.lookups[mode] ??= new Map());
  const known = byKey.get(key);
  if (known) return known;
  const cause = causeOf(flow, key);
  const lookup = new CrowdLookup(crowd, key, mode, cause.reason === 'use' ? { reason: 'crowd', site: cause.site } : cause);
  lookup.values.isMixed = true;
  byKey.set(key, lookup);
  if (key.isWild) crowd.wildLookups.push(lookup);
  if (mode === Mode.write) {
    lookup.written = define(flow, crowd.store, key, true);
    lookup.written.isAssigned = true;
  }
  if (mode !== Mode.call && key !== OWN_KEY) addMissing(flow, lookup);
  const candidates = key.isWild ? [...crowd.indexed.values()] : [...(crowd.definitions.get(key) ?? []), ...crowd.wildDefinitions];
  for (const definition of candidates) apply(flow, crowd, lookup, definition);
  return lookup;
}

/** Shows a new or changed definition to the crowd's lookups. */
export function offer(flow: Flow, crowd: Crowd, definition: Definition): void {
  const { key } = definition.member;
  for (const byKey of crowd.lookups) {
    if (!byKey) continue;
    if (key.isWild) for (const lookup of Array.from(byKey.values())) apply(flow, crowd, lookup, definition);
    else if (byKey.has(key)) apply(flow, crowd, byKey.get(key)!, definition);
  }
  if (!key.isWild) crowd.wildLookups.forEach((lookup) => apply(flow, crowd, lookup, definition));
}

function apply(flow: Flow, crowd: Crowd, lookup: CrowdLookup, definition: Definition): void {
  const { member } = definition;
  const { key, mode } = lookup;
  flow.spend(1);
  if (!isFoundBy(member, key, mode)) return;
  const isOwn = isOwnMember(crowd, member);
  if (!isOwn && ((key === OWN_KEY && mode !== Mode.write) || key.form === 'slot' || mode === Mode.hasOwn || mode === Mode.delete)) return;
  if (key === STRING && mode === Mode.read && !flow.isStrict && mayBeMethod(member, isOwn)) {
    const useOnce = (): void => use(flow, lookup, definition);
    flow.words.whenSpelled(member.key.text, useOnce);
    flow.watch(member.value, (value) => (value.types & ~(Type.function | Type.truthy)) === 0 || useOnce());
  } else use(flow, lookup, definition);
}

function isOwnMember(crowd: Crowd, { owner }: Member): boolean {
  // The mixture's store is the one mixed object that is pinned, and that a crowd holds.
  return owner.crowd?.root === crowd || (owner.isMixed && owner.isPinned);
}

function mayBeMethod(member: Member, isOwn: boolean): boolean {
  return !member.key.isWild && !member.getters && !(isOwn && member.isEnumerable);
}

function use(flow: Flow, lookup: CrowdLookup, definition: Definition): void {
  const { member } = definition;
  const state = member.state;
  if (lookup.states.get(member) === state) return;
  lookup.states.set(member, state);
  const isCall = lookup.mode === Mode.call;
  const out = isCall ? new Cell() : lookup.values;
  if (useMember(flow, lookup, member, out)) {
    if (lookup.written && !lookup.hooks) for (const [earlier] of lookup.found) markSeen(earlier.member, lookup);
    (lookup.hooks ??= []).push(Hook.of(member));
    runHook(flow, lookup, member, definition.receivers(), out);
  }
  // Without this member, the write might meet a setter or be refused.
  if (lookup.written && lookup.hooks) markSeen(member, lookup);
  if (isCall) flow.watch(out, (callee) => callee.types & Type.function && addTarget(flow, lookup, callee, definition.receivers()));
  if ((member.getters ?? member.setters ?? member.trap) || member.isLocked) {
    lookup.specials.push(member);
    lookup.hookListeners?.forEach((listener) => listener(member));
  }
  lookup.found.push([definition, out]);
  lookup.listeners.forEach((listener) => listener(definition, out));
}

/** Runs for each definition that a lookup finds. */
export function watchDefinitions(lookup: CrowdLookup, listener: Listener): void {
  lookup.listeners.push(listener);
  lookup.found.forEach(([definition, values]) => listener(definition, values));
}

export function inheritFromCrowd(flow: Flow, heir: Lookup, crowd: Crowd): void {
  // Looking for setters must not count as a write to the crowd.
  const mode = isRead(heir.mode) ? Mode.read : heir.mode;
  if (heir.mode !== Mode.write) access(flow, crowd, heir.key, mode, heir.values);
  const lookup = lookUpInCrowd(flow, crowd, heir.key, heir.mode === Mode.write ? Mode.has : mode);
  watchHooks(lookup, (hook) => addHook(flow, heir, hook));
}

/** Runs for each definition that a lookup finds and that runs code or refuses writes. */
export function watchHooks(lookup: CrowdLookup, listener: (hook: Member) => void): void {
  (lookup.hookListeners ??= []).push(listener);
  lookup.specials.forEach((member) => listener(member));
}

// crowd.m(args):  definition ∈ definitions(crowd, m) ⇒ call(definition, this: values that have it, args)
export function invokeInCrowd(flow: Flow, crowd: Crowd, key: Key, call: Call): void {
  const lookup = lookUpInCrowd(flow, crowd, key, Mode.call);
  if (lookup.calls.at(-1) === call) return;
  call.isOpaque = true;
  lookup.calls.push(call);
  if (lookup.hub) feedHub(flow, lookup.hub, call);
  lookup.targets.forEach(([callee, receivers]) => callValue(flow, call, callee, receivers));
}

function addTarget(flow: Flow, lookup: CrowdLookup, callee: Value, receivers: Cell): void {
  if (callee.sort === 'object' && callee.closure && ++lookup.closures > DIRECT_TARGETS) {
    if (!lookup.hub) {
      lookup.hub = newHub(lookup.site);
      lookup.calls.forEach((call) => feedHub(flow, lookup.hub!, call));
    }
    return callValue(flow, lookup.hub, callee, receivers);
  }
  if (lookup.targets.some((target) => target[0] === callee && target[1] === receivers)) return;
  lookup.targets.push([callee, receivers]);
  lookup.calls.forEach((call) => callValue(flow, call, callee, receivers));
}

/** What a read by an unknown key gives in place of the crowd's methods. Calling it, or handing it out, fetches them all. */
export function unlistedMethods(flow: Flow, lookup: CrowdLookup): Obj {
  if (lookup.unlisted) return lookup.unlisted;
  let methods: Cell | undefined;
  const fetchAll = (): Cell => {
    if (methods) return methods;
    const all = (methods = new Cell());
    const reading = new Lookup(lookup.owner, STRING, Mode.read, lookup);
    watchDefinitions(lookUpInCrowd(flow, lookup.owner as Crowd, STRING, Mode.has), ({ member }) => {
      if (mayBeMethod(member, isOwnMember((lookup.owner as Crowd).root, member))) useMember(flow, reading, member, all);
    });
    return all;
  };
  const stand = flow.newNative('a method fetched by an unknown key', (call, receiver) => flow.watch(fetchAll(), (method) => callValue(flow, call, method, receiver)));
  stand.isPinned = true;
  stand.fades = 'when mixed';
  stand.nativeConstructor = (call, instance, newTarget) =>
    flow.watch(fetchAll(), (method) => (instance ? initialise(flow, call, method, newTarget, instance) : construct(flow, call, method)));
  flow.onEscape.set(stand, () => escape(flow, fetchAll()));
  flow.onTypeOf.set(stand, fetchAll);
  return (lookup.unlisted = stand);
}

/** After a merge, the uses of the smaller crowd apply to the larger one. */
export function adoptLookups(flow: Flow, small: Crowd, large: Crowd): void {
  for (const byKey of small.lookups) {
    for (const old of byKey?.values() ?? []) {
      flow.site = old.site;
      const lookup = lookUpInCrowd(flow, large, old.key, old.mode);
      flow.link(lookup.values, old.values);
      for (const call of old.calls) invokeInCrowd(flow, large, old.key, call);
      for (const listener of old.hookListeners ?? []) watchHooks(lookup, listener);
      for (const listener of old.listeners) watchDefinitions(lookup, listener);
    }
  }
}
