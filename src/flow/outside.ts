import { Arguments, type Call } from './call.ts';
import { callFunction, callValue, construct, newCall, whenNewMatters } from './calls.ts';
import { Cell, Use, only, type Value } from './cell.ts';
import { narrowByMember, narrowByType, whenType } from './comparisons.ts';
import { openOutward } from './exceptions.ts';
import type { Flow } from './flow.ts';
import { invoke, read } from './heap/access.ts';
import { watchObjects, type Crowd } from './heap/crowd.ts';
import { announce, forward, makeUncertain, markRead, markSeen, memberOf, prototypesOf, receiverCell, watchMembers, whenPrepared } from './heap/members.ts';
import { Families, Mode, type Member, type Obj } from './heap/object.ts';
import { ANY_KEY, OWN_KEY, Slot, Symbols } from './primitives.ts';
import type { Cause, Reason } from './site.ts';
import { Watcher } from './watcher.ts';
import { Type } from '../program/types.ts';

/** The uses that read no more of an object than joining the mixture does, but for a few names. */
const PART_OF_MIXING = Use.onlook | Use.show | Use.clone | Use.serialise | Use.serialiseMembers | Use.listKeys | Use.runGetters;

type WholeUse = (object: Obj, flow: Flow) => void;

/** Applies a wholesale use once to each object that a cell holds, directly or in a crowd. */
export function useWholly(flow: Flow, cell: Cell, use: number, apply: WholeUse): void {
  if (cell.uses & use) return;
  if (cell.isFixed && cell.values.length === 1) return useValueWholly(flow, cell.values[0], use, apply);
  if (!cell.isFixed) cell.uses |= use;
  flow.attach(cell, new Wholesale(use, apply));
}

class Wholesale extends Watcher {
  private readonly use: number;
  private readonly apply: WholeUse;

  constructor(use: number, apply: WholeUse) {
    super();
    this.use = use;
    this.apply = apply;
  }

  meet(flow: Flow, value: Value): void {
    useValueWholly(flow, value, this.use, this.apply);
  }
}

export function useValueWholly(flow: Flow, value: Value, use: number, apply: WholeUse): void {
  if (value.sort === 'primitive') {
    if (value.form === 'marker' && use & (Use.escape | Use.serialise | Use.clone)) flow.observer!.onUse(value, 'data');
    else if (value.isReserved && use === Use.escape) flow.add(flow.escapedKeys, value);
    return;
  }
  if (value.isMixed && use & PART_OF_MIXING) return useValueWholly(flow, flow.mixture.token, use, apply);
  if ((value.uses & use) === 0) startUse(flow, value, use, apply);
}

function startUse(flow: Flow, value: Obj | Crowd, use: number, apply: WholeUse): void {
  const { token, population } = flow.mixture;
  value.uses |= use;
  if (value === token && (use & PART_OF_MIXING) === 0) flow.later(() => population.watch((object) => useValueWholly(flow, object, use, apply)));
  if (value.sort === 'object' && value.inhabitants) useWholly(flow, value.inhabitants, use, apply);
  if (use === Use.escape) {
    flow.escapes.push({ value, site: flow.site });
    if (value === token) shareReservedKeys(flow);
    if (value.region && !value.isMixed) value.region.lost++;
    // A function stays itself, so that the program's own calls of it hand nothing out.
    if (value.sort === 'object' && value.family !== Families.functions && !value.isMixed) value.standIn = flow.realm.foreign;
  } else if (use === Use.onlook) flow.looks.push({ value, site: flow.site });
  flow.later(() => (value.sort === 'object' ? apply(value, flow) : watchObjects(flow, value, (object) => useValueWholly(flow, object, use, apply))));
}

/** From here on, the token stands for the foreign value too, and so for the keys that foreign code may hand back. */
function shareReservedKeys(flow: Flow): void {
  const { mixture, escapedKeys } = flow;
  flow.link(mixture.reservedKeys, escapedKeys);
  flow.link(escapedKeys, mixture.reservedKeys);
}

/**
 * What to look a wholesale use's methods up on: the object, or else, just once, its crowd if the use applies to all of that.
 * Lookups on each of a crowd's values would all find the same mixture.
 */
export function subjectOf(object: Obj, use: number): Cell | undefined {
  const crowd = object.crowd?.root;
  if (!crowd || (crowd.uses & use) === 0) return isStore(object) ? undefined : only(object);
  if (crowd.lookedUp & use) return undefined;
  crowd.lookedUp |= use;
  return only(crowd);
}

/** Reads own members one by one, so that their values do not meet in a cell. */
export function readOwnMembers(flow: Flow, object: Obj, reason: Reason, wants: (member: Member) => boolean, runsGetters: boolean, visit: (values: Cell) => void): void {
  const cause: Cause = { reason, site: flow.site };
  watchMembers(flow, object, (member) => {
    if (member.crowdStore) return visit(only(member.crowdStore));
    if (!isReadable(member) || !wants(member)) return;
    visit(readOwnMember(member, cause));
    if (member.getters && runsGetters) visit(callFunction(flow, member.getters, receiverCell(object), []));
    if (member.forwards) visit(readForwarded(flow, member));
  });
  if (object.proxy) visit(read(flow, only(object), OWN_KEY));
}

const isReadable = ({ isAbsent, builtIn }: Member): boolean => !isAbsent && !builtIn;

function readOwnMember(member: Member, cause: Cause): Cell {
  markRead(member, cause);
  markSeen(member, cause);
  return member.value;
}

function readForwarded(flow: Flow, member: Member): Cell {
  const values = new Cell();
  forward(flow, member, member.key, Mode.read, values);
  forward(flow, member, member.key, Mode.has, new Cell());
  return values;
}

export const isStore = (object: Obj): boolean => object.crowd?.store === object;

/** Code that we cannot see gets these values, and may do anything with them. */
export function escape(flow: Flow, cell: Cell): void {
  useWholly(flow, cell, Use.escape, escapeObject);
}

function escapeObject(object: Obj, flow: Flow): void {
  flow.onEscape.get(object)?.();
  if (object.isAmbient || object.fades) return;
  // What is done to a mixed function by way of the token never prepares it.
  if (object.closure && object.prepare && !flow.mixture.population.hides(object)) whenPrepared(flow, object, () => escapeMembers(flow, object));
  else escapeMembers(flow, object);
  if ((object.types & Type.function) === 0) return;
  if (flow.isStrict) openOutward(flow, flow.strayExceptions);
  escape(flow, callFromOutside(flow, object, flow.realm.foreign));
  whenNewMatters(flow, object, () => constructFromOutside(flow, object));
}

function constructFromOutside(flow: Flow, object: Obj): void {
  const construction = newCall(flow, Arguments.any(flow.realm.foreign));
  construction.unwinder = flow.outside;
  construct(flow, construction, object);
  escape(flow, construction.result);
}

function escapeMembers(flow: Flow, object: Obj): void {
  const cause: Cause = { reason: 'escape', site: flow.site };
  watchMembers(flow, object, (member) => escapeMember(flow, member, cause));
  if (object.proxy) escape(flow, read(flow, only(object), OWN_KEY));
  if (isStore(object)) return;
  escape(flow, prototypesOf(object));
  standInFor(flow, object, flow.realm.foreign);
}

function escapeMember(flow: Flow, member: Member, cause: Cause): void {
  if (member.crowdStore) escape(flow, only(member.crowdStore));
  else if (isReadable(member)) {
    escape(flow, readOwnMember(member, cause));
    if (member.forwards) escape(flow, readForwarded(flow, member));
  }
  makeUncertain(flow, member);
  if (member.key.isReserved && member.isEnumerable) flow.add(flow.escapedKeys, member.key);
  if (member.getters) escape(flow, member.getters);
  if (member.setters) escape(flow, member.setters);
  // Promises and generators hand their exceptions to whoever holds them.
  if (member.key === Slot.settled || member.key === Slot.sent) openOutward(flow, flow.strayExceptions);
}

/** Any member of `object` may be a value or an accessor of `outsider`. */
export function standInFor(flow: Flow, object: Obj, outsider: Obj): void {
  const member = memberOf(object, ANY_KEY);
  member.isAbsent = false;
  member.isEnumerable = true;
  for (const cell of [member.value, (member.getters ??= new Cell()), (member.setters ??= new Cell())]) flow.add(cell, outsider);
  announce(flow, member);
}

function callFromOutside(flow: Flow, callee: Obj, outsider: Obj): Cell {
  const call = newCall(flow, Arguments.any(outsider));
  if (outsider === flow.realm.foreign) call.unwinder = flow.outside;
  callValue(flow, call, callee, only(outsider));
  return call.result;
}

export function callForeign(flow: Flow, call: Call, receiver: Cell | undefined): void {
  const { thrownBack } = call;
  for (const cell of call.args.from(0)) {
    escape(flow, cell);
    if (thrownBack) narrowByType(flow, cell, Type.anyObject, thrownBack);
  }
  if (receiver) escape(flow, receiver);
  giveForeign(flow, call.result);
}

/** Foreign code has run, and may have thrown. */
export function giveForeign(flow: Flow, out: Cell): void {
  flow.add(out, flow.realm.foreign);
  flow.add(flow.thrown, flow.realm.onlooker);
}

/** For a rare use of a built-in that has no rule. Mixed values have every use made of them, so they join the mixture and do not escape. */
export function callUnfollowed(flow: Flow, call: Call, receiver: Cell | undefined): void {
  if (flow.isStrict) return callForeign(flow, call, receiver);
  flow.doubt(() => {
    if (isReachedAmidCrowds(flow, call, receiver) || call.args.from(0).some(({ crowds }) => crowds)) flow.mixture.entrust(call, receiver);
    else callForeign(flow, call, receiver);
  });
}

/** Another script that is only reached by way of mixed values is taken to be an onlooker. What it is given does not matter. */
export function callStranger(flow: Flow, call: Call, receiver: Cell | undefined): void {
  flow.doubt(() => (isReachedAmidCrowds(flow, call, receiver) ? callOnlooker : callForeign)(flow, call, receiver));
}

export function callOnlooker(flow: Flow, call: Call, receiver: Cell | undefined): void {
  for (const cell of [...call.args.from(0), ...(receiver ? [receiver] : [])]) onlook(flow, cell);
  flow.add(call.result, flow.realm.onlooker);
}

/** For what the platform is rarely given. A mixed cell has every use made of it, so its values are only looked at. */
export function escapeUnlessMixed(flow: Flow, cell: Cell): void {
  if (flow.isStrict) escape(flow, cell);
  else flow.doubt(() => (cell.isMixed || cell.crowds ? onlook : escape)(flow, cell));
}

function isReachedAmidCrowds(flow: Flow, { site, hubReceiver, caller }: Call, receiver?: Cell): boolean {
  return !!(hubReceiver ?? receiver?.crowds) || !!site?.visits?.some(({ subject }) => subject.crowds) || (flow.isHasty(site) && !caller);
}

const isVisible = ({ isEnumerable, key }: Member): boolean => isEnumerable || key.form === 'slot';
export const ERROR_PARTS = ['name', 'message', 'stack', 'cause', 'errors'];

/** An onlooker reads own enumerable members deeply, and calls the functions that it finds. */
export function onlook(flow: Flow, cell: Cell): void {
  if (flow.isStrict) return escape(flow, cell);
  useWholly(flow, cell, Use.onlook, lookAt);
}

function lookAt(object: Obj, flow: Flow): void {
  if (object.isAmbient || object.fades) return;
  readOwnMembers(flow, object, 'onlooker', isVisible, true, (values) => {
    onlook(flow, values);
    flow.watch(values, (value) => callAsMethod(flow, value, object));
  });
  const self = subjectOf(object, Use.onlook);
  if (self) readErrorParts(flow, self, (values) => onlook(flow, values));
  if (object.types & Type.function) onlook(flow, callFromOutside(flow, object, flow.realm.onlooker));
}

/** An onlooker calls a function where it finds it, so `this` leads to the holder's methods. */
function callAsMethod(flow: Flow, callee: Value, holder: Obj): void {
  const usesThis = callee.sort === 'crowd' ? callee.family === Families.functions : callee.sort === 'object' && callee.closure?.routine?.usesThis;
  if (usesThis) onlook(flow, callFunction(flow, only(callee), receiverCell(holder), Arguments.any(flow.realm.onlooker)));
}

/** What `console` does: it reads as an onlooker does, but calls only what asks to be called. */
export function show(flow: Flow, cell: Cell): void {
  useWholly(flow, cell, Use.show, (object) => {
    if ((object.isAmbient && object !== flow.mixture.token) || object.fades) return;
    const showAll = (values: Cell): void => show(flow, values);
    readOwnMembers(flow, object, 'onlooker', isVisible, false, showAll);
    if (object.proxy) showAll(object.proxy.target);
    const self = subjectOf(object, Use.show);
    if (!self) return;
    read(flow, self, Symbols.toStringTag);
    read(flow, read(flow, self, flow.constants.string('constructor')), flow.constants.string('name'));
    if (object.family === Families.functions) read(flow, self, flow.constants.string('name'));
    readErrorParts(flow, self, showAll);
    showAll(invoke(flow, self, flow.registeredSymbol('nodejs.util.inspect.custom'), Array.from({ length: 3 }, () => only(flow.realm.onlooker))));
  });
}

export function readErrorParts(flow: Flow, objects: Cell, visit: (values: Cell) => void): void {
  const errors = new Cell();
  narrowByMember(flow, objects, flow.brandOf(flow.realm.errorPrototype), ({ types }) => (types & Type.true) !== 0, errors);
  whenType(flow, errors, Type.anyObject, () => {
    for (const name of ERROR_PARTS) visit(read(flow, errors, flow.constants.string(name)));
  });
}
