import type { Call } from '../heap/call.ts';
import { defineDefinite } from '../heap/members.ts';
import { Mode, type Obj } from '../heap/object.ts';
import { BOOLEAN, mayBeOwn, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { FALSE, NULL, NUMBER, OWN_KEY, STRING, Symbols, TRUE, UNDEFINED } from '../ir/primitives.ts';
import { read, readName, test, write } from '../semantics/access.ts';
import { arrayOf, elementsOf, tupleOf } from '../semantics/arrays.ts';
import { callFunction, invoke, newCall } from '../semantics/calls.ts';
import { convert, runConversions } from '../semantics/conversions.ts';
import { callUnknown } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { iterate, iteratorOf } from '../semantics/iteration.ts';
import { notePair, noteTakenApart, noteUse, passMarkers } from '../semantics/observer.ts';
import { awaited, promiseOf } from '../semantics/promises.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';

const INDEX = only(NUMBER);
const MISSING = only(UNDEFINED);

/** Array methods work on anything with a length. Real arrays need none of these extra steps. */
function watchArrayLikes(flow: Flow, receiver: PointsToSet, run: (others: PointsToSet) => void): void {
  let others: PointsToSet | undefined;
  flow.watch(receiver, (value) => {
    if (value.sort === 'primitive' || (value.types & Type.anySort) === Type.array) return;
    if (!others) run((others = flow.newSet()));
    flow.add(others, value);
  });
}

/** A box holds no marker, so making one counts as a use of a followed string. */
export function boxOf(library: Library, primitive: Value): Obj {
  noteTakenApart(library.flow, primitive);
  return library.box;
}

export function readElements(flow: Flow, receiver: PointsToSet): PointsToSet {
  watchArrayLikes(flow, receiver, (others) => {
    convert(flow, readName(flow, others, 'length'), 'number');
    test(flow, others, NUMBER, Mode.has);
  });
  return elementsOf(flow, receiver);
}

function storeElements(flow: Flow, receiver: PointsToSet, sets: readonly PointsToSet[]): void {
  for (const set of sets) write(flow, receiver, NUMBER, set);
  watchArrayLikes(flow, receiver, (others) => {
    convert(flow, readName(flow, others, 'length'), 'number');
    write(flow, others, flow.constants.string('length'), INDEX);
  });
}

/** For a method that shortens a list or moves its holes. */
function moveElements(flow: Flow, receiver: PointsToSet, sets: readonly PointsToSet[]): void {
  storeElements(flow, receiver, sets);
  test(flow, receiver, NUMBER, Mode.delete);
}

/** A static method that is called on a class of the program makes an instance of that class. */
export function whenCalledOnSubclass(flow: Flow, call: Call, receiver: PointsToSet): void {
  flow.watch(receiver, (value) => {
    if (value.types & Type.function && mayBeOwn(value)) callUnknown(flow, call, only(value));
  });
}

export function installArray(library: Library): Obj {
  const { flow } = library;
  const { arrayPrototype: prototype } = flow.realm;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const make = (call: Call): void => library.gives(call, arrayOf(flow, ...call.args.from(0)));
  const array = library.class('Array', prototype, library.final(make), make);
  library.values(prototype, 'length', INDEX);
  // Which names it lists depends on the engine.
  const unscopables = Object.assign(library.object('unscopables', NULL), { hasFixedKey: undefined });
  defineDefinite(flow, unscopables, OWN_KEY, only(TRUE), true).isDefinite = false;
  library.values(prototype, Symbols.unscopables, only(unscopables));
  library.methods(array, 'isArray', (call) =>
    flow.watch(at(call, 0), ({ types }) => {
      if (types & Type.array) library.gives(call, TRUE);
      if (types & Type.anySort & ~Type.array) library.gives(call, FALSE);
    }),
  ).isHarmless = 'with anything';
  library.methods(array, 'of', (call, receiver) => {
    whenCalledOnSubclass(flow, call, receiver);
    make(call);
  });
  const collect = (call: Call, receiver: PointsToSet, isAsync: boolean): Obj => {
    whenCalledOnSubclass(flow, call, receiver);
    const settle = (set: PointsToSet): PointsToSet => (isAsync ? awaited(flow, set) : set);
    const items = settle(iterate(flow, at(call, 0), isAsync, readElements(flow, at(call, 0))));
    if (call.args.from(1).length === 0) return arrayOf(flow, items);
    const mapped = settle(callFunction(flow, at(call, 1), at(call, 2), [items, INDEX], call));
    flow.watch(at(call, 1), ({ types }) => types & Type.undefined && flow.link(items, mapped));
    return arrayOf(flow, mapped);
  };
  library.methods(array, 'from', (call, receiver) => library.gives(call, collect(call, receiver, false)));
  library.methods(array, 'fromAsync?', (call, receiver) =>
    library.gives(
      call,
      promiseOf(
        flow,
        only(collect(Object.assign(newCall(flow, call.args, call), { handler: undefined }), receiver, true)),
      ),
    ),
  );

  const method = (names: string, run: (call: Call, elements: PointsToSet, receiver: PointsToSet) => void): Obj =>
    library.methods(prototype, names, (call, receiver) => run(call, readElements(flow, receiver), receiver));
  const givesArray = (call: Call, receiver: PointsToSet, ...elements: PointsToSet[]): void => {
    flow.realm.checkSpecies(receiver, call.result, elements);
    library.gives(call, arrayOf(flow, ...elements));
  };
  const boxed = (receiver: PointsToSet, objects: PointsToSet = flow.newSet()): PointsToSet => {
    flow.watch(receiver, (value) =>
      value.sort !== 'primitive'
        ? flow.add(objects, value)
        : value.types & Type.nullish || flow.add(objects, boxOf(library, value)),
    );
    return objects;
  };
  const visit = (call: Call, elements: PointsToSet, receiver: PointsToSet): PointsToSet =>
    callFunction(flow, at(call, 0), at(call, 1), [elements, INDEX, boxed(receiver)], call);
  const visiting = (
    names: string,
    finish: (call: Call, elements: PointsToSet, results: PointsToSet, receiver: PointsToSet) => void,
  ): Obj =>
    method(names, (call, elements, receiver) => finish(call, elements, visit(call, elements, receiver), receiver));

  library.methods(prototype, 'push', (call, receiver) => {
    storeElements(flow, receiver, call.args.from(0));
    library.gives(call, NUMBER);
  });
  method('unshift', (call, elements, receiver) => {
    moveElements(flow, receiver, [elements, ...call.args.from(0)]);
    library.gives(call, NUMBER);
  });
  method('pop', (call, elements, receiver) => {
    moveElements(flow, receiver, []);
    library.gives(call, elements, UNDEFINED);
  });
  method('shift', (call, elements, receiver) => {
    moveElements(flow, receiver, [elements]);
    library.gives(call, elements, UNDEFINED);
  });
  method('reverse copyWithin', (call, elements, receiver) => {
    library.convertArguments(call, 'n');
    moveElements(flow, receiver, [elements]);
    boxed(receiver, call.result);
  });
  library.methods(prototype, 'fill', (call, receiver) => {
    library.convertArguments(call, '_n');
    storeElements(flow, receiver, [at(call, 0)]);
    boxed(receiver, call.result);
  });
  method('splice', (call, elements, receiver) => {
    library.convertArguments(call, 'nn_');
    moveElements(flow, receiver, [elements, ...call.args.from(2)]);
    givesArray(call, receiver, elements);
  });
  const sort = (call: Call, elements: PointsToSet): void => {
    convert(flow, callFunction(flow, at(call, 0), MISSING, [elements, elements], call), 'number');
    flow.watch(at(call, 0), ({ types }) => {
      if ((types & Type.undefined) === 0) return;
      runConversions(flow, elements, 'text');
      noteUse(flow, elements, 'order', elements);
    });
  };
  method('sort', (call, elements, receiver) => {
    sort(call, elements);
    moveElements(flow, receiver, [elements]);
    boxed(receiver, call.result);
  });
  method('toSorted?', (call, elements) => {
    sort(call, elements);
    library.gives(call, arrayOf(flow, elements));
  });
  method('slice toReversed?', (call, elements, receiver) => {
    library.convertArguments(call, 'n');
    givesArray(call, receiver, elements);
  });
  method('with? toSpliced?', (call, elements) => {
    library.convertArguments(call, 'nn_');
    library.gives(call, arrayOf(flow, elements, ...call.args.from(1)));
  });
  method('at?', (call, elements) => {
    library.convertArguments(call, 'n');
    library.gives(call, elements, UNDEFINED);
  });
  library.methods(prototype, 'concat', (call, receiver) => {
    const elements = flow.newSet();
    for (const part of [boxed(receiver), ...call.args.from(0)]) spreadArrays(flow, part, elements, true);
    givesArray(call, receiver, elements);
  });
  method('flat?', (call, elements, receiver) => {
    library.convertArguments(call, 'n');
    const flat = flow.newSet();
    spreadArrays(flow, elements, flat, false);
    if (call.args.from(0).length > 0) {
      flow.link(elements, flat);
      spreadArrays(flow, flat, flat, false);
    }
    givesArray(call, receiver, flat);
  });
  visiting('flatMap?', (call, _elements, results, receiver) => {
    const flat = flow.newSet();
    spreadArrays(flow, results, flat, false);
    givesArray(call, receiver, flat);
  });
  visiting('forEach', (call) => library.gives(call, UNDEFINED));
  visiting('map', (call, _elements, results, receiver) => givesArray(call, receiver, results));
  visiting('filter', (call, elements, _results, receiver) => givesArray(call, receiver, elements));
  visiting('find findLast?', (call, elements) => library.gives(call, elements, UNDEFINED));
  visiting('findIndex findLastIndex?', (call) => library.gives(call, NUMBER));
  visiting('some every', (call) => library.gives(call, BOOLEAN));
  method('reduce reduceRight', (call, elements, receiver) => reduce(flow, call, elements, boxed(receiver)));
  const search = (names: string, result: PointsToSet): Obj =>
    method(names, (call, elements) => {
      library.convertArguments(call, '_n');
      notePair(flow, at(call, 0), elements, 'comparison');
      library.gives(call, result);
    });
  search('indexOf lastIndexOf', INDEX);
  search('includes?', BOOLEAN);
  method('join', (call, elements) => {
    library.convertArguments(call, 't');
    runConversions(flow, elements, 'text');
    library.gives(call, STRING);
    passMarkers(flow, [elements], call.result);
  });
  library.methods(prototype, 'toString', (call, receiver) => {
    passMarkers(flow, [read(flow, receiver, Symbols.toStringTag)], call.result);
    library.gives(call, invoke(flow, receiver, flow.constants.string('join'), [], call), STRING);
  });
  method('toLocaleString', (call, elements) => {
    convert(
      flow,
      invoke(flow, elements, flow.constants.string('toLocaleString'), [at(call, 0), at(call, 1)], call),
      'text',
    );
    library.gives(call, STRING);
  });
  const values = iterating(library, prototype, 'values?', (receiver) => readElements(flow, receiver));
  library.alias(prototype, Symbols.iterator, values);
  iterating(library, prototype, 'keys', (receiver) => (readName(flow, receiver, 'length'), INDEX));
  iterating(library, prototype, 'entries', (receiver) => only(tupleOf(flow, INDEX, readElements(flow, receiver))));
  return values;
}

export function iterating(
  library: Library,
  owner: Obj,
  names: string,
  yields: (receiver: PointsToSet) => PointsToSet,
): Obj {
  const method = library.methods(owner, names, (call, receiver) =>
    library.gives(call, iteratorOf(library.flow, yields(receiver))),
  );
  method.yields = yields;
  return method;
}

export function reduce(flow: Flow, call: Call, elements: PointsToSet, receiver: PointsToSet): void {
  const { args } = call;
  const total = flow.union(...args.from(1).slice(0, 1));
  // A list that was spread may be shorter than it looks.
  if (args.sets.length < 2 || args.rest) flow.link(elements, total);
  flow.link(callFunction(flow, args.at(flow, 0), MISSING, [total, elements, INDEX, receiver], call), total);
  flow.link(total, call.result);
}

/** Arrays give their elements, and other values themselves. */
function spreadArrays(flow: Flow, parts: PointsToSet, out: PointsToSet, asksFirst: boolean): void {
  const arrays = flow.newSet();
  flow.link(readElements(flow, arrays), out);
  flow.watch(parts, (part) => {
    if (part.types & Type.array) flow.add(arrays, part);
    if (part.types & Type.anySort & ~Type.array) flow.add(out, part);
    if (!asksFirst || part.sort === 'primitive') return;
    flow.watch(read(flow, only(part), Symbols.isConcatSpreadable), (answer) => {
      if (answer === UNDEFINED) return;
      flow.add(arrays, part);
      flow.add(out, part);
    });
  });
}
