import { Arguments } from '../heap/call.ts';
import { markRead } from '../heap/marks.ts';
import { watchMembers } from '../heap/members.ts';
import type { Member, Obj } from '../heap/object.ts';
import { Use, mayBeOwn, only, type PointsToSet } from '../heap/sets.ts';
import type { Cause } from '../heap/site.ts';
import { STRING, Symbols, type Key } from '../ir/primitives.ts';
import { NONE } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import { read, readName, watchChain } from './access.ts';
import { callFunction, newCall } from './calls.ts';
import { receiverFor } from './conversions.ts';
import { escape } from './escape.ts';
import type { Flow } from './flow.ts';
import { brandOf } from './instances.ts';
import { iterate } from './iteration.ts';
import { narrowByMember, whenType } from './narrowing.ts';
import { readOwnMembers, useWholly } from './whole-uses.ts';

export const ERROR_PARTS = ['name', 'message', 'stack', 'cause', 'errors'];

/** For what is logged, and for errors that nothing may catch. */
export function show(flow: Flow, set: PointsToSet): void {
  if (flow.isStrict) escape(flow, set);
  else escapeReadOnly(flow, set);
}

/** The program's own listener for uncaught errors gets them as unknown values, and may do more than read them. */
export function leaveUncaught(flow: Flow, thrown: PointsToSet): void {
  if (flow.program.spellings.hearsUncaught) escape(flow, thrown);
  else show(flow, thrown);
}

/** A handler for a callback that the host calls. */
export function uncaught(flow: Flow): PointsToSet {
  const thrown = flow.newSet();
  leaveUncaught(flow, thrown);
  return thrown;
}

/** Other code reads the data of these values to any depth, and runs their getters and conversions. It calls nothing else, and changes nothing. */
export function escapeReadOnly(flow: Flow, set: PointsToSet): void {
  useWholly(flow, set, Use.readOnlyEscape, readData);
}

/** A function's hidden members are its methods and its prototype, not data. */
const isVisible = ({ isEnumerable, owner }: Member): boolean => isEnumerable || !owner.closure;

function readData(object: Obj, flow: Flow): void {
  if (object.isBuiltIn) return;
  const { constants } = flow;
  const self = only(object);
  const visit = (values: PointsToSet): void => escapeReadOnly(flow, values);
  readOwnMembers(flow, object, 'read-only escape', isVisible, visit);
  if (object.proxy) visit(object.proxy.target);
  read(flow, self, Symbols.toStringTag);
  readName(flow, readName(flow, self, 'constructor'), 'name');
  if (object.types & Type.function) readName(flow, self, 'name');
  readErrorParts(flow, self, visit);
  runGetters(flow, object, visit);
  // Node lists a map or a set through its iterator.
  whenCollectionOverrides(flow, object, Symbols.iterator, () => visit(iterate(flow, self)));
  const conversions = [Symbols.toPrimitive, ...['toString', 'valueOf', 'toJSON'].map((name) => constants.string(name))];
  for (const key of conversions) {
    const call = newCall(flow, [only(STRING)]);
    flow.watch(ownMethods(flow, self, key), (method) => flow.dispatch(call, method, receiverFor(flow, method, object)));
    visit(call.result);
  }
  runCustomInspect(flow, self);
}

export function runCustomInspect(flow: Flow, objects: PointsToSet): void {
  const methods = ownMethods(flow, objects, flow.constants.registeredSymbol('nodejs.util.inspect.custom'));
  escapeReadOnly(flow, callFunction(flow, methods, objects, Arguments.unknown(flow)));
}

/** The built-in conversions read no more than is read here anyway, and that of a function would count as running its text. */
export function ownMethods(flow: Flow, self: PointsToSet, key: Key): PointsToSet {
  const methods = flow.newSet();
  flow.watch(read(flow, self, key), (method) => mayBeOwn(method) && flow.add(methods, method));
  return methods;
}

/** Also those that are inherited, or not enumerable. */
function runGetters(flow: Flow, object: Obj, visit: (values: PointsToSet) => void): void {
  const cause: Cause = { reason: 'read-only escape', site: flow.site };
  watchChain(flow, only(object), (holder) => {
    if (holder.sort === 'primitive' || holder.isBuiltIn) return;
    watchMembers(flow, holder, (member) => {
      if (!member.getters) return;
      markRead(member, cause);
      visit(callFunction(flow, member.getters, only(object), NONE));
    });
  });
}

/** For a map or a set that has a method of the program's under this key. */
export function whenCollectionOverrides(flow: Flow, object: Obj, key: Key, run: () => void): void {
  watchChain(flow, only(object), (holder) => {
    if (flow.realm.collectionPrototypes.includes(holder))
      whenType(flow, ownMethods(flow, only(object), key), Type.function, run);
  });
}

export function readErrorParts(flow: Flow, objects: PointsToSet, visit: (values: PointsToSet) => void): void {
  const errors = flow.newSet();
  narrowByMember(flow, objects, brandOf(flow, flow.realm.errorPrototype), Type.true, errors);
  whenType(flow, errors, Type.anyObject, () => {
    for (const name of ERROR_PARTS) visit(readName(flow, errors, name));
  });
}
