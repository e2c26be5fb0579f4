import type { Call } from '../heap/call.ts';
import { define } from '../heap/members.ts';
import { derivedOf, type Derived, type Obj } from '../heap/object.ts';
import { NOTHING, mayBeOwn, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { Slot, Symbols, UNDEFINED } from '../ir/primitives.ts';
import { Type } from '../syntax/types.ts';
import { read, readName } from './access.ts';
import { callFunction, newCall } from './calls.ts';
import { construct } from './dispatch.ts';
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
  const takeState = (): void => {
    read(flow, self, Slot.fulfilled, fulfilled);
    read(flow, self, Slot.rejected, rejected);
  };
  let call: Call | undefined;
  flow.watch(readName(flow, self, 'then'), (method) => {
    if (method.types & Type.anySort & ~Type.function) flow.add(fulfilled, object);
    if (method === flow.realm.promiseThen) {
      takeState();
      watchSpecies(flow, self, (species) => constructPromise(flow, species, only(UNDEFINED), NOTHING));
    } else if (method.types & Type.function) {
      // `await` passes over the `then` of a promise whose `constructor` is the built-in one.
      if (!call) flow.watch(readName(flow, self, 'constructor'), (each) => isBuiltIn(each) && takeState());
      flow.dispatch(
        (call ??= Object.assign(newCall(flow, resolversOf(flow, fulfilled, rejected)), { handler: rejected })),
        method,
        self,
      );
    }
  });
  return outcome;
}

const isBuiltIn = (value: Value): boolean => value.sort === 'object' && value.isBuiltIn;

/** Runs for each constructor, other than a built-in one, that a built-in method of these objects makes its result with. */
export function watchSpecies(flow: Flow, objects: PointsToSet, run: (species: Obj) => void): void {
  const isOwn = (value: Value): value is Obj => mayBeOwn(value);
  flow.watch(readName(flow, objects, 'constructor'), (constructor) => {
    if (!isOwn(constructor)) return;
    flow.watch(read(flow, only(constructor), Symbols.species), (species) => {
      if (isOwn(species) && species.types & Type.function) run(species);
    });
  });
}

/** A built-in makes a promise of a subclass, and settles it through the functions that its executor is handed. */
export function constructPromise(
  flow: Flow,
  species: Obj,
  values: PointsToSet,
  reasons: PointsToSet,
  within?: Call,
): PointsToSet {
  const executor = flow.newNative('an executor', (call) => {
    [values, reasons].forEach((outcome, index) =>
      callFunction(flow, call.args.at(flow, index), only(UNDEFINED), [outcome]),
    );
    flow.add(call.result, UNDEFINED);
  });
  const construction = newCall(flow, [only(executor)], within);
  construct(flow, construction, species);
  return construction.result;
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
