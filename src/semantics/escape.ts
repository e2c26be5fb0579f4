import type { Call } from '../heap/call.ts';
import { Use, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { Subscriber } from '../solver/value-set.ts';
import type { Flow } from './flow.ts';

/** Unknown code gets these values, and may do anything with them. */
export function escape(flow: Flow, set: PointsToSet): void {
  // Who lets a key or a built-in go decides where it may turn up, so another package's set is watched once more.
  const isOwn = set.owner === flow.account;
  if (isOwn ? set.uses & Use.escape : set.isFixed && set.listed.length === 0) return;
  if (isOwn) set.uses |= Use.escape;
  flow.subscribe(set, new Escaping());
}

class Escaping extends Subscriber<Value, Flow> {
  meet(flow: Flow, value: Value): void {
    if (value.sort === 'object') flow.escapeObject(value);
    else if (value.form === 'marker') flow.observer!.onUse(value, 'escape');
    else if (value.isReserved) for (const keys of [flow.escapedKeys, flow.keysOfEscaped]) keys.add(value);
  }
}

/** The same for what an object inherits from. Every object leads to a built-in that way, which hands over nothing that other code lacks. */
export function escapePrototypes(flow: Flow, prototypes: PointsToSet): void {
  flow.watch(
    prototypes,
    (prototype) => prototype.sort === 'object' && !prototype.isBuiltIn && flow.escapeObject(prototype),
  );
}

/** Also for a rare use of a built-in that has no rule. What the callee throws needs none, since every `catch` expects an unknown value. */
export function callUnknown(flow: Flow, call: Call, receiver: PointsToSet | undefined): void {
  const { sets, rest } = call.args;
  for (const set of sets) escape(flow, set);
  if (rest) escape(flow, rest);
  if (receiver) escape(flow, receiver);
  flow.add(call.result, flow.unknown);
}

/** The same for a member of a built-in, which has that built-in already. */
export function callOnShared(flow: Flow, call: Call, receiver: PointsToSet): void {
  callUnknown(flow, call, undefined);
  flow.watch(receiver, (value) => (value.sort === 'object' && value.isBuiltIn) || escape(flow, only(value)));
}

/** What is thrown goes to a handler, or else is not followed. */
export function raise(flow: Flow, handler: PointsToSet | undefined, values: PointsToSet): void {
  if (handler) flow.link(values, handler);
  else escape(flow, values);
}
