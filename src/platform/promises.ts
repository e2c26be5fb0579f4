import { arrayOf, asArguments, fillArray } from '../flow/arrays.ts';
import { Arguments, type Call } from '../flow/call.ts';
import { callFunction } from '../flow/calls.ts';
import { Cell, only } from '../flow/cell.ts';
import { narrowByInstance } from '../flow/comparisons.ts';
import { raise } from '../flow/exceptions.ts';
import { invoke, read } from '../flow/heap/access.ts';
import { define, defineValue } from '../flow/heap/members.ts';
import type { Obj } from '../flow/heap/object.ts';
import { byPosition, iterate } from '../flow/iteration.ts';
import { STRING, Slot, Symbols, UNDEFINED } from '../flow/primitives.ts';
import { awaited, promiseOf, resolversOf } from '../flow/promises.ts';
import { Type } from '../program/types.ts';
import { whenCalledOnSubclass } from './arrays.ts';
import type { Library } from './library.ts';

const MISSING = only(UNDEFINED);

/** Returns `Promise.prototype.then`. */
export function installPromise(library: Library): Obj {
  const { flow } = library;
  const { promisePrototype: prototype } = flow.realm;
  const at = (call: Call, index: number): Cell => library.argument(call, index);
  const pending = (): [Obj, Cell, Cell] => {
    const promise = flow.newContainer(prototype);
    return [promise, ...resolversOf(flow, define(flow, promise, Slot.settled, false).value)];
  };
  const record = (fields: Readonly<Record<string, Cell>>): Obj => {
    const object = flow.newObject(library.objectPrototype);
    for (const [name, values] of Object.entries(fields)) defineValue(flow, object, flow.constants.string(name), values);
    return object;
  };
  const constructor = library.class('Promise', prototype, library.final((call) => {
    const [promise, ...resolvers] = pending();
    callFunction(flow, at(call, 0), MISSING, resolvers);
    library.gives(call, promise);
  }));
  library.values(prototype, Symbols.toStringTag, only(STRING));

  const then = library.methods(prototype, 'then', (call, promise) => {
    const settled = read(flow, promise, Slot.settled);
    const results = flow.union(callFunction(flow, at(call, 0), MISSING, [settled]), callFunction(flow, at(call, 1), MISSING, [flow.thrown]));
    flow.watch(at(call, 0), ({ types }) => types & Type.anySort & ~Type.function && flow.link(settled, results));
    flow.realm.checkSpecies(promise, call.result, [results]);
    library.gives(call, promiseOf(flow, results));
  });
  const thenKey = flow.constants.string('then');
  library.methods(prototype, 'catch', (call, promise) => library.gives(call, invoke(flow, promise, thenKey, [MISSING, at(call, 0)], call)));
  library.methods(prototype, 'finally?', (call, promise) => {
    awaited(flow, callFunction(flow, at(call, 0), MISSING, []));
    const pass = only(flow.newNative('finally', (inner) => library.gives(inner, promiseOf(flow, at(inner, 0)))));
    library.gives(call, invoke(flow, promise, thenKey, [pass, only(flow.newNative('finally', () => {}))], call));
  });

  const combinator = (names: string, settle: (call: Call) => Cell): unknown => library.methods(constructor, names, (call, receiver) => {
    whenCalledOnSubclass(flow, call, receiver);
    library.gives(call, promiseOf(flow, settle(call)));
  });
  combinator('resolve', (call) => {
    // A promise is handed back itself.
    narrowByInstance(flow, at(call, 0), only(constructor), true, call.result);
    return at(call, 0);
  });
  combinator('reject', (call) => {
    raise(flow, flow.strayExceptions, at(call, 0));
    return new Cell();
  });
  combinator('race any?', (call) => iterate(flow, at(call, 0)));
  combinator('try?', (call) => callFunction(flow, at(call, 0), MISSING, call.args.drop(1)));
  combinator('all', (call) => {
    const { arrays, unordered } = byPosition(flow, at(call, 0));
    const { cells, rest } = asArguments(flow, [], arrays, unordered);
    const results = flow.newArray();
    fillArray(flow, results, new Arguments(cells.map((cell) => awaited(flow, cell)), awaited(flow, rest!)));
    return only(results);
  });
  combinator('allSettled?', (call) =>
    only(arrayOf(flow, only(record({ status: only(STRING), value: awaited(flow, iterate(flow, at(call, 0))), reason: flow.thrown })))));
  library.methods(constructor, 'withResolvers?', (call, receiver) => {
    whenCalledOnSubclass(flow, call, receiver);
    const [promise, resolve, reject] = pending();
    library.gives(call, record({ promise: only(promise), resolve, reject }));
  });
  return then;
}
