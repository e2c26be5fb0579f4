import type { Call } from '../heap/call.ts';
import { defineValue, watchMembers } from '../heap/members.ts';
import type { Obj } from '../heap/object.ts';
import { BOOLEAN, only, type PointsToSet } from '../heap/sets.ts';
import { LISTED_KEY, NUMBER, STRING, Slot, Symbols, UNDEFINED } from '../ir/primitives.ts';
import { read, readName, write } from '../semantics/access.ts';
import { arrayOf, tupleOf } from '../semantics/arrays.ts';
import { callFunction, callLater, invoke } from '../semantics/calls.ts';
import { convert } from '../semantics/conversions.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { drain, iterate, iteratorOf } from '../semantics/iteration.ts';
import { noteUse } from '../semantics/observer.ts';
import { awaited, promiseOf } from '../semantics/promises.ts';
import { uncaught } from '../semantics/read-only-escape.ts';
import { iterating, reduce } from './arrays.ts';
import type { Library } from './library.ts';
import { pairsOf } from './objects.ts';

const MISSING = only(UNDEFINED);

/** Makes an instance, unless a subclass has, and fills it through its own method as the language does. */
function collectionClass(
  library: Library,
  names: string,
  fill: (call: Call, instance: PointsToSet) => void,
): { prototype: Obj; constructor: Obj } {
  const { flow } = library;
  const prototype = library.object(`${names.split(' ')[0]}.prototype`);
  const constructor = library.class(names, prototype, (call, receiver) => {
    const instance = receiver ?? only(flow.newContainer(prototype));
    if (call.args.from(0).length > 0) fill(call, instance);
    if (!receiver) library.gives(call, instance);
  });
  constructor.isHarmless = 'without arguments';
  library.values(prototype, Symbols.toStringTag, only(STRING));
  return { prototype, constructor };
}

/** Returns the prototypes of those that can be listed. */
export function installCollections(library: Library): Obj[] {
  const listable = [installMap(library, 'Map'), installSet(library, 'Set')];
  installMap(library, 'WeakMap');
  installSet(library, 'WeakSet');
  installWeakReferences(library);
  return listable;
}

/** Nothing gets a key back out of a weak collection, so its keys are not filed. */
function installMap(library: Library, name: 'Map' | 'WeakMap'): Obj {
  const { flow } = library;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const { prototype, constructor } = collectionClass(library, name, (call, map) =>
    invoke(flow, map, flow.constants.string('set'), pairsOf(flow, at(call, 0)), call),
  );
  const keys = (map: PointsToSet): PointsToSet => read(flow, map, Slot.keys);
  const values = (map: PointsToSet): PointsToSet => read(flow, map, Slot.values);
  const store = (map: PointsToSet, key: PointsToSet, value: PointsToSet): void => {
    noteUse(flow, key, 'key');
    if (name === 'Map') write(flow, map, Slot.keys, key);
    write(flow, map, Slot.values, value);
  };
  installSearch(library, prototype);
  library.methods(prototype, 'get', (call, map) => {
    noteUse(flow, at(call, 0), 'key');
    library.gives(call, values(map), UNDEFINED);
  });
  library.methods(prototype, 'set', (call, map) => {
    store(map, at(call, 0), at(call, 1));
    library.gives(call, map);
  });
  library.methods(prototype, 'getOrInsert? getOrInsertComputed?', (call, map) => {
    store(map, at(call, 0), flow.union(at(call, 1), callFunction(flow, at(call, 1), MISSING, [at(call, 0)], call)));
    library.gives(call, values(map));
  });
  if (name === 'WeakMap') return prototype;
  library.values(prototype, 'size?', only(NUMBER));
  library.plain(prototype, { 'clear?': '_>u' });
  library.methods(prototype, 'forEach?', (call, map) => {
    callFunction(flow, at(call, 0), at(call, 1), [values(map), keys(map), map], call);
    library.gives(call, UNDEFINED);
  });
  iterating(library, prototype, 'keys?', keys);
  iterating(library, prototype, 'values?', values);
  library.alias(
    prototype,
    Symbols.iterator,
    iterating(library, prototype, 'entries?', (map) => only(tupleOf(flow, keys(map), values(map)))),
  );
  library.methods(constructor, 'groupBy?', (call) => {
    const map = only(flow.newContainer(prototype));
    const items = iterate(flow, at(call, 0));
    store(map, callFunction(flow, at(call, 1), MISSING, [items, only(NUMBER)], call), only(arrayOf(flow, items)));
    library.gives(call, map);
  });
  return prototype;
}

function installWeakReferences(library: Library): void {
  const { flow } = library;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const values = (instance: PointsToSet): PointsToSet => read(flow, instance, Slot.values);
  const reference = collectionClass(library, 'WeakRef?', (call, instance) => {
    flow.weakTargets.add(at(call, 0));
    write(flow, instance, Slot.values, at(call, 0));
  });
  library.methods(reference.prototype, 'deref', (call, instance) => library.gives(call, values(instance), UNDEFINED));
  const registry = collectionClass(library, 'FinalizationRegistry?', (call, instance) =>
    callLater(flow, at(call, 0), MISSING, [values(instance)], call, uncaught(flow)),
  );
  library.plain(registry.prototype, { unregister: '_>b' });
  library.methods(registry.prototype, 'register', (call, instance) => {
    flow.weakTargets.add(at(call, 0));
    write(flow, instance, Slot.values, at(call, 1));
    library.gives(call, UNDEFINED);
  });
}

function installSearch(library: Library, prototype: Obj): void {
  library.methods(prototype, 'has delete', (call) => {
    noteUse(library.flow, library.argument(call, 0), 'key');
    library.gives(call, BOOLEAN);
  });
}

function installSet(library: Library, name: 'Set' | 'WeakSet'): Obj {
  const { flow } = library;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const { prototype } = collectionClass(library, name, (call, set) =>
    invoke(flow, set, flow.constants.string('add'), [iterate(flow, at(call, 0))], call),
  );
  const elements = (set: PointsToSet): PointsToSet => read(flow, set, Slot.keys);
  installSearch(library, prototype);
  library.methods(prototype, 'add', (call, set) => {
    noteUse(flow, at(call, 0), 'key');
    if (name === 'Set') write(flow, set, Slot.keys, at(call, 0));
    library.gives(call, set);
  });
  if (name === 'WeakSet') return prototype;
  library.values(prototype, 'size?', only(NUMBER));
  library.plain(prototype, { 'clear?': '_>u' });
  library.methods(prototype, 'forEach?', (call, set) => {
    callFunction(flow, at(call, 0), at(call, 1), [elements(set), elements(set), set], call);
    library.gives(call, UNDEFINED);
  });
  library.alias(prototype, Symbols.iterator, iterating(library, prototype, 'values? keys?', elements));
  iterating(library, prototype, 'entries?', (set) => only(tupleOf(flow, elements(set), elements(set))));
  const combine = (call: Call, set: PointsToSet): PointsToSet => {
    const other = at(call, 0);
    convert(flow, readName(flow, other, 'size'), 'number');
    invoke(flow, other, flow.constants.string('has'), [elements(set)], call);
    return flow.union(elements(set), drain(flow, invoke(flow, other, flow.constants.string('keys'), [], call), false));
  };
  library.methods(prototype, 'union? intersection? difference? symmetricDifference?', (call, set) => {
    const result = flow.newContainer(prototype);
    defineValue(flow, result, Slot.keys, combine(call, set), false);
    library.gives(call, result);
  });
  library.methods(prototype, 'isSubsetOf? isSupersetOf? isDisjointFrom?', (call, set) => {
    combine(call, set);
    library.gives(call, BOOLEAN);
  });
  return prototype;
}

/** An async iterator that is no generator may be a stream's, whose `cancel` gets the reason. */
function cancelStreams(flow: Flow, iterators: PointsToSet, reason: PointsToSet): void {
  flow.watch(
    iterators,
    (value) => value.sort === 'object' && (value.isBuiltIn || value.isContainer) && escape(flow, reason),
  );
}

/** Generators and built-in iterators are one kind here: an object with a slot for its items. */
export function installIterators(library: Library, onPatch: () => void): void {
  const { flow } = library;
  const { iteratorPrototype, asyncIteratorPrototype } = flow.realm;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  for (const prototype of [iteratorPrototype, asyncIteratorPrototype]) {
    const isAsync = prototype === asyncIteratorPrototype;
    const step = (names: string, take: (argument: PointsToSet, iterator: PointsToSet) => void): unknown =>
      library.methods(prototype, names, (call, iterator) => {
        take(at(call, 0), iterator);
        const result = flow.newObject(library.objectPrototype);
        defineValue(
          flow,
          result,
          flow.constants.string('value'),
          read(flow, iterator, Slot.items, flow.union(MISSING)),
        );
        defineValue(flow, result, flow.constants.string('done'), BOOLEAN);
        library.gives(call, isAsync ? promiseOf(flow, only(result)) : result);
      });
    step('next', (argument, iterator) => argument === MISSING || write(flow, iterator, Slot.sent, argument));
    step('return?', (argument, iterator) => {
      if (argument === MISSING) return;
      write(flow, iterator, Slot.items, isAsync ? awaited(flow, argument) : argument);
      if (isAsync) cancelStreams(flow, iterator, argument);
    });
    step('throw?', (argument) => escape(flow, argument));
    library.methods(prototype, isAsync ? Symbols.asyncIterator : Symbols.iterator, (call, iterator) =>
      library.gives(call, iterator),
    );
    library.methods(prototype, isAsync ? Symbols.asyncDispose : Symbols.dispose, (call, iterator) =>
      library.gives(call, invoke(flow, iterator, flow.constants.string('return'), [], call), UNDEFINED),
    );
    library.values(prototype, Symbols.toStringTag, only(STRING));
    const constructor = library.class(isAsync ? 'AsyncIterator?' : 'Iterator?', prototype, () => {});
    library.values(constructor, 'from? concat? zip? zipKeyed?', only(flow.unknown));
    // A generator's `constructor` is no function.
    library.values(prototype, 'constructor', only(flow.realm.resumablePrototype));
    library.blurBrand(prototype);
    flow.add(prototype.prototypes!, prototype);
  }

  const helper = (names: string, run: (call: Call, items: PointsToSet, results: () => PointsToSet) => void): unknown =>
    library.methods(iteratorPrototype, names, (call, iterator) => {
      const items = drain(flow, iterator, false);
      run(call, items, () => callFunction(flow, at(call, 0), MISSING, [items, only(NUMBER)], call));
    });
  helper('map?', (call, _items, results) => library.gives(call, iteratorOf(flow, results())));
  helper('flatMap?', (call, _items, results) => {
    const inner = results();
    library.gives(call, iteratorOf(flow, iterate(flow, inner, false, flow.union(drain(flow, inner, false)))));
  });
  helper('filter?', (call, items, results) => results() && library.gives(call, iteratorOf(flow, items)));
  helper('take? drop?', (call, items) => {
    library.convertArguments(call, 'n');
    library.gives(call, iteratorOf(flow, items));
  });
  helper(
    'forEach? some? every? find?',
    (call, items, results) => results() && library.gives(call, items, BOOLEAN, UNDEFINED),
  );
  helper('reduce?', (call, items) => reduce(flow, call, items, MISSING));
  helper('toArray?', (call, items) => library.gives(call, arrayOf(flow, items)));
  watchIteratorPatches(library, onPatch);
}

/** Loops and patterns skip the protocol of a built-in iterator, until the program changes one of the two methods that they call. */
function watchIteratorPatches({ flow, objectPrototype }: Library, onPatch: () => void): void {
  const { iteratorPrototype } = flow.realm;
  const [next, close] = ['next', 'return'].map((name) => flow.constants.string(name));
  // A patch under an unknown name is filed under the listed key, once it is plain that it is meant for a built-in.
  watchMembers(
    flow,
    iteratorPrototype,
    ({ key, isAssigned, isLocked }) =>
      (key === LISTED_KEY || ((key === next || key === close) && (isAssigned || isLocked))) && onPatch(),
  );
  watchMembers(flow, objectPrototype, ({ key }) => (key === LISTED_KEY || key === close) && onPatch());
  flow.watch(
    iteratorPrototype.prototypes!,
    (parent) => parent.sort === 'primitive' || parent === iteratorPrototype || parent === objectPrototype || onPatch(),
  );
}
