import type { Call } from '../heap/call.ts';
import { define } from '../heap/members.ts';
import { derivedOf, type Derived, type Obj } from '../heap/object.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { Slot, UNDEFINED } from '../ir/primitives.ts';
import { Type } from '../syntax/types.ts';
import { read, readName } from './access.ts';
import { newCall } from './calls.ts';
import { raise } from './escape.ts';
import type { Flow } from './flow.ts';
import { leaveUncaught } from './read-only-escape.ts';

// await value:  thenable ∈ set(value) ⇒ call(thenable.then, resolve, reject), and what resolve is given is awaited in turn
export function awaited(
  flow: Flow,
  values: PointsToSet,
  handler?: PointsToSet,
  out: PointsToSet = flow.newSet(),
): PointsToSet {
  flow.watch(values, (value) => {
    if (value.sort === 'primitive') return flow.add(out, value);
    if (value.isUnknown) return flow.add(out, flow.unknown);
    const { fulfilled, rejected } = derivedOf(value).outcome ?? flow.onBehalfOf(value, () => settle(flow, value));
    flow.link(fulfilled, out);
    raise(flow, handler, rejected);
  });
  return out;
}

function settle(flow: Flow, object: Obj): NonNullable<Derived['outcome']> {
  const outcome = (derivedOf(object).outcome = { fulfilled: flow.newSet(), rejected: flow.newSet() });
  const { fulfilled, rejected } = outcome;
  const self = only(object);
  let call: Call | undefined;
  flow.watch(readName(flow, self, 'then'), (method) => {
    if (method.types & Type.anySort & ~Type.function) flow.add(fulfilled, object);
    if (method === flow.realm.promiseThen) {
      read(flow, self, Slot.fulfilled, fulfilled);
      read(flow, self, Slot.rejected, rejected);
      flow.realm.checkSpecies(self, fulfilled, []);
    } else if (method.types & Type.function) {
      flow.dispatch(
        (call ??= Object.assign(newCall(flow, resolversOf(flow, fulfilled, rejected)), { handler: rejected })),
        method,
        self,
      );
    }
  });
  return outcome;
}

/** `resolve` and `reject` for a promise with these outcomes. */
export function resolversOf(flow: Flow, fulfilled: PointsToSet, rejected: PointsToSet): [PointsToSet, PointsToSet] {
  const resolver = (label: string, take: (values: PointsToSet) => unknown): PointsToSet =>
    only(
      flow.newNative(label, (call) => {
        take(call.args.at(flow, 0));
        flow.add(call.result, UNDEFINED);
      }),
    );
  return [
    resolver('resolve', (values) => awaited(flow, values, rejected, fulfilled)),
    resolver('reject', (values) => flow.link(values, rejected)),
  ];
}

export interface PromiseParts {
  readonly promise: Obj;
  readonly fulfilled: PointsToSet;
  readonly rejected: PointsToSet;
}

/** Nothing tells whether a rejection is handled in time, so each counts as uncaught too. */
export function newPromise(flow: Flow): PromiseParts {
  const promise = flow.newContainer(flow.realm.promisePrototype);
  const [fulfilled, rejected] = [
    define(flow, promise, Slot.fulfilled, false).value,
    define(flow, promise, Slot.rejected, false).value,
  ];
  leaveUncaught(flow, rejected);
  return { promise, fulfilled, rejected };
}

/** A promise that is resolved with what `run` gives, or rejected with what is thrown to the handler that `run` gets. */
export function promiseFor(flow: Flow, run: (handler: PointsToSet) => PointsToSet): Obj {
  const { promise, fulfilled, rejected } = newPromise(flow);
  awaited(flow, run(rejected), rejected, fulfilled);
  return promise;
}

export const promiseOf = (flow: Flow, values: PointsToSet): Obj => promiseFor(flow, () => values);
