import { Arguments, type Call } from '../heap/call.ts';
import { defineValue } from '../heap/members.ts';
import type { Obj } from '../heap/object.ts';
import { NOTHING, only, type PointsToSet } from '../heap/sets.ts';
import { STRING, Slot, Symbols, UNDEFINED } from '../ir/primitives.ts';
import { read, write } from '../semantics/access.ts';
import { arrayOf, asArguments, fillArray } from '../semantics/arrays.ts';
import { callLater, invoke } from '../semantics/calls.ts';
import { callUnknown } from '../semantics/escape.ts';
import { narrowByInstance } from '../semantics/instances.ts';
import { byPosition, iterate } from '../semantics/iteration.ts';
import { whenType } from '../semantics/narrowing.ts';
import {
  awaited,
  constructPromise,
  newPromise,
  promiseFor,
  resolversOf,
  watchSpecies,
  type PromiseParts,
} from '../semantics/promises.ts';
import { Type } from '../syntax/types.ts';
import { whenCalledOnSubclass } from './arrays.ts';
import type { Library } from './library.ts';

const MISSING = only(UNDEFINED);
const NOT_CALLABLE = Type.anySort & ~Type.function;

/** Returns `Promise.prototype.then`. */
export function installPromise(library: Library): Obj {
  const { flow } = library;
  const { promisePrototype: prototype } = flow.realm;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const pending = (): [PromiseParts, PointsToSet, PointsToSet] => {
    const parts = newPromise(flow);
    return [parts, ...resolversOf(flow, parts.fulfilled, parts.rejected)];
  };
  const record = (fields: Readonly<Record<string, PointsToSet>>): Obj => {
    const object = flow.newObject(library.objectPrototype);
    for (const [name, values] of Object.entries(fields)) defineValue(flow, object, flow.constants.string(name), values);
    return object;
  };
  const constructor = library.class('Promise', prototype, (call, instance) => {
    const [{ promise, fulfilled, rejected }, ...resolvers] = pending();
    callLater(flow, at(call, 0), MISSING, resolvers, call, rejected);
    if (!instance) return library.gives(call, promise);
    write(flow, instance, Slot.fulfilled, fulfilled);
    write(flow, instance, Slot.rejected, rejected);
  });
  library.values(prototype, Symbols.toStringTag, only(STRING));

  // As in a `catch`, the reason may always be one that is not followed.
  const reasonsOf = (promises: PointsToSet): PointsToSet =>
    read(flow, promises, Slot.rejected, flow.union(only(flow.unknown)));
  const then = library.methods(prototype, 'then', (call, promise) =>
    library.gives(
      call,
      promiseFor(flow, (handler) => {
        const [values, reasons] = [read(flow, promise, Slot.fulfilled), reasonsOf(promise)];
        const results = flow.union(
          callLater(flow, at(call, 0), MISSING, [values], call, handler),
          callLater(flow, at(call, 1), MISSING, [reasons], call, handler),
        );
        whenType(flow, at(call, 0), NOT_CALLABLE, () => flow.link(values, results));
        whenType(flow, at(call, 1), NOT_CALLABLE, () => flow.link(reasons, handler));
        watchSpecies(flow, promise, (species) =>
          library.gives(call, constructPromise(flow, species, results, reasonsOf(call.result), call)),
        );
        return results;
      }),
    ),
  );
  const thenKey = flow.constants.string('then');
  library.methods(prototype, 'catch', (call, promise) =>
    library.gives(call, invoke(flow, promise, thenKey, [MISSING, at(call, 0)], call)),
  );
  library.methods(prototype, 'finally?', (call, promise) => {
    const passing = (take: (handler: PointsToSet, outcome: PointsToSet) => PointsToSet): PointsToSet =>
      only(
        flow.newNative('finally', (inner) =>
          library.gives(
            inner,
            promiseFor(flow, (handler) => {
              const results = callLater(flow, at(call, 0), MISSING, [], call, handler);
              awaited(flow, results, handler);
              // A subclass's own `then` is asked to pass the outcome on.
              watchSpecies(flow, promise, (species) => {
                const pass = flow.newNative('finally', (last) => library.gives(last, at(inner, 0)));
                const made = flow.union(results, constructPromise(flow, species, results, NOTHING, inner));
                library.gives(inner, invoke(flow, made, thenKey, [only(pass)], inner));
              });
              return take(handler, at(inner, 0));
            }),
          ),
        ),
      );
    const rethrow = (handler: PointsToSet, reasons: PointsToSet): PointsToSet => (flow.link(reasons, handler), NOTHING);
    library.gives(
      call,
      invoke(flow, promise, thenKey, [passing((_handler, values) => values), passing(rethrow)], call),
    );
  });

  type Settle = (call: Call, handler: PointsToSet) => PointsToSet;
  const factory = (names: string, settle: Settle, builtIns: readonly string[] = []): unknown =>
    library.methods(constructor, names, (call, receiver) => {
      whenCalledOnSubclass(flow, call, receiver);
      flow.realm.whenReplaced(builtIns, () => callUnknown(flow, call, receiver));
      library.gives(
        call,
        promiseFor(flow, (handler) => settle(call, handler)),
      );
    });
  // Each item goes through these.
  const combinator = (names: string, settle: Settle): unknown =>
    factory(names, settle, ['Promise.resolve', 'Promise.prototype.then']);
  factory('resolve', (call) => {
    // A promise is handed back itself.
    narrowByInstance(flow, at(call, 0), only(constructor), true, call.result);
    return at(call, 0);
  });
  factory('reject', (call, handler) => {
    flow.link(at(call, 0), handler);
    return NOTHING;
  });
  combinator('race', (call) => iterate(flow, at(call, 0)));
  // The reasons end up in an error of the engine's.
  combinator('any?', (call) => awaited(flow, iterate(flow, at(call, 0))));
  factory('try?', (call, handler) => callLater(flow, at(call, 0), MISSING, call.args.drop(1), call, handler));
  combinator('all', (call, handler) => {
    const { arrays, unordered } = byPosition(flow, at(call, 0));
    const { sets, rest } = asArguments(flow, [], arrays, unordered);
    const results = flow.newArray();
    fillArray(
      flow,
      results,
      new Arguments(
        sets.map((set) => awaited(flow, set, handler)),
        awaited(flow, rest!, handler),
      ),
    );
    return only(results);
  });
  combinator('allSettled?', (call) => {
    const reason = flow.union(only(flow.unknown));
    return only(
      arrayOf(
        flow,
        only(record({ status: only(STRING), value: awaited(flow, iterate(flow, at(call, 0)), reason), reason })),
      ),
    );
  });
  library.methods(constructor, 'withResolvers?', (call, receiver) => {
    whenCalledOnSubclass(flow, call, receiver);
    const [{ promise }, resolve, reject] = pending();
    library.gives(call, record({ promise: only(promise), resolve, reject }));
  });
  return then;
}
