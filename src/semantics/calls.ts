import { Arguments, Call } from '../heap/call.ts';
import { Mode } from '../heap/object.ts';
import { NOTHING, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { KINDS, type Key } from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { Type } from '../syntax/types.ts';
import { holderOf, mayHaveUnlisted, resultOf } from './access.ts';
import type { Flow } from './flow.ts';

/** A call that the language or a built-in makes. Within another call it counts as nested, and throws to that one's handler. */
export function newCall(flow: Flow, args: readonly PointsToSet[] | Arguments, within?: Call): Call {
  const call = new Call(
    within?.site ?? flow.site,
    args instanceof Arguments ? args : Arguments.of(args),
    flow.newSet(),
  );
  call.handler = within?.handler;
  call.initiator = within?.initiator;
  call.depth = within?.depth ?? 1;
  call.nativeDepth = (within?.nativeDepth ?? 0) + 1;
  return call;
}

export function callFunction(
  flow: Flow,
  callees: PointsToSet,
  receiver: PointsToSet,
  args: readonly PointsToSet[] | Arguments,
  within?: Call,
): PointsToSet {
  return callEach(flow, newCall(flow, args, within), callees, receiver);
}

/** The same for a callback that a built-in runs after `within` has returned, so that it throws to another handler. */
export function callLater(
  flow: Flow,
  callees: PointsToSet,
  receiver: PointsToSet,
  args: readonly PointsToSet[] | Arguments,
  within: Call,
  handler: PointsToSet,
): PointsToSet {
  return callEach(flow, Object.assign(newCall(flow, args, within), { handler }), callees, receiver);
}

// callee(args):  function ∈ set(callee) ⇒ args ⊆ parameters(function), result(function) ⊆ result
export function callEach(flow: Flow, call: Call, callees: PointsToSet, receiver: PointsToSet): PointsToSet {
  flow.subscribe(callees, new Callees(call, receiver));
  return call.result;
}

class Callees extends Subscriber<Value, Flow> {
  private readonly call: Call;
  private readonly receiver: PointsToSet;

  constructor(call: Call, receiver: PointsToSet) {
    super();
    this.call = call;
    this.receiver = receiver;
  }

  meet(flow: Flow, callee: Value): void {
    if (callee.types & Type.function) flow.dispatch(this.call, callee, this.receiver);
  }
}

// object.key(args):  value ∈ set(object), callee ∈ set(value, key) ⇒ call(callee, this: value, args)
export function invokeEach(flow: Flow, call: Call, objects: PointsToSet, key: Key): PointsToSet {
  flow.subscribe(objects, new Receivers(call, key));
  return call.result;
}

class Receivers extends Subscriber<Value, Flow> {
  private readonly call: Call;
  private readonly key: Key;
  /** The types of the constants that it has met. One of a type is as good as any. */
  private constants = 0;

  constructor(call: Call, key: Key) {
    super();
    this.call = call;
    this.key = key;
  }

  meet(flow: Flow, value: Value): void {
    if (value.sort === 'object' || value.form === 'marker' || value.isReserved)
      return invokeOn(flow, value, this.key, this.call);
    const kind = value.types & Type.primitive & ~Type.nullish & ~this.constants;
    this.constants |= kind;
    if (kind !== 0) invokeOn(flow, KINDS[31 - Math.clz32(kind)], this.key, this.call);
  }
}

const isUnbound = ({ contexts, entries, hasUnknownCallee }: Call): boolean =>
  !contexts && entries.length === 0 && !hasUnknownCallee;

export function invokeOn(flow: Flow, value: Value, key: Key, call: Call): void {
  const holder = call.caller && holderOf(flow, value);
  // A call that finds no function anywhere is meant for a member that another script has added.
  if (holder && mayHaveUnlisted(flow, holder, key))
    flow.defer(
      () => flow.dispatch(call, flow.unknown, only(value)),
      () => call.site!.calls!.every(isUnbound),
    );
  if (value.sort === 'primitive' || !value.isUnknown)
    return void callEach(flow, call, resultOf(flow, value, key, Mode.read), only(value));
  if (value.closure && key.text === 'toString' && !call.isConversion) flow.quotations.add(only(value));
  flow.dispatch(call, flow.unknown, NOTHING);
}

/** A method call that the language or a built-in makes. */
export function invoke(flow: Flow, objects: PointsToSet, key: Key, args: PointsToSet[], within?: Call): PointsToSet {
  return invokeEach(flow, newCall(flow, args, within), objects, key);
}
