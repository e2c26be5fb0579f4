import { Arguments, type Call } from '../heap/call.ts';
import { defineValue } from '../heap/members.ts';
import { Mode, derivedOf, type Obj } from '../heap/object.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { STRING, Slot, Symbols, UNDEFINED } from '../ir/primitives.ts';
import { Type } from '../syntax/types.ts';
import { access, read, readName } from './access.ts';
import { asArguments } from './arrays.ts';
import { callFunction, invoke, newCall } from './calls.ts';
import type { Flow } from './flow.ts';
import { whenType } from './narrowing.ts';
import { noteTakenApart } from './observer.ts';
import { awaited } from './promises.ts';

// for (item of iterable):  value ∈ set(iterable) ⇒ value[Symbol.iterator]().next().value ⊆ item
export function iterate(
  flow: Flow,
  iterables: PointsToSet,
  isAsync = false,
  out: PointsToSet = flow.newSet(),
): PointsToSet {
  flow.watch(iterables, (value) => {
    if (value.sort !== 'primitive') flow.link(itemsOf(flow, value, isAsync), out);
    else if (value.types & Type.string) flow.link(itemsOf(flow, flow.realm.wrappers.string, isAsync), out);
    else if ((value.types & Type.nullish) === 0) flow.link(itemsOf(flow, flow.realm.wrappers.number, isAsync), out);
    if (value.types & Type.string) flow.add(out, STRING);
    noteTakenApart(flow, value);
  });
  return out;
}

function itemsOf(flow: Flow, object: Obj, isAsync: boolean): PointsToSet {
  if (object.isUnknown) return only(flow.unknown);
  const derived = derivedOf(object);
  return (
    (isAsync ? derived.asyncItems : derived.items) ??
    flow.onBehalfOf(object, () => {
      const items = (derived[isAsync ? 'asyncItems' : 'items'] = flow.newSet());
      const self = only(object);
      let call: Call | undefined;
      flow.watch(read(flow, self, isAsync ? Symbols.asyncIterator : Symbols.iterator), (method) => {
        if (method.sort === 'primitive') return;
        if (method.yields) return flow.link(builtInItems(flow, method, self), items);
        if (!call) flow.link(drain(flow, (call = newCall(flow, [])).result, isAsync), items);
        flow.dispatch(call, method, self);
      });
      if (isAsync) flow.link(awaited(flow, itemsOf(flow, object, false)), items);
      return items;
    })
  );
}

function builtInItems(flow: Flow, method: Obj, receiver: PointsToSet): PointsToSet {
  const items = flow.union(method.yields!(receiver));
  flow.realm.whenIteratorsArePatched(() =>
    flow.link(drain(flow, callFunction(flow, only(method), receiver, []), false), items),
  );
  return items;
}

/** What iterators yield. `sent` is passed to their methods, as by `yield*`. */
export function drain(flow: Flow, iterators: PointsToSet, isAsync: boolean, sent?: PointsToSet): PointsToSet {
  const args = sent ? [sent] : [];
  const call = (name: string): PointsToSet => invoke(flow, iterators, flow.constants.string(name), args);
  const raw = sent ? flow.union(call('next'), call('return'), call('throw')) : call('next');
  if (!sent) {
    const closed = call('return');
    if (isAsync) awaited(flow, closed);
  }
  const results = isAsync ? awaited(flow, raw) : raw;
  readName(flow, results, 'done');
  return readName(flow, results, 'value');
}

/** Splits iterables into those that are plain arrays, whose positions are known, and what the others may have at any position. */
export function byPosition(flow: Flow, iterables: PointsToSet): { arrays: PointsToSet; unordered: PointsToSet } {
  const arrays = flow.newSet();
  const others = flow.newSet();
  flow.watch(iterables, (value) => {
    if (value.sort !== 'object' || value.isUnknown || !value.isContainer) return flow.add(others, value);
    const methods = flow.newSet();
    access(flow, value, Symbols.iterator, Mode.read, methods);
    flow.watch(
      methods,
      (method) => method.types & Type.function && flow.add(method === flow.realm.arrayValues ? arrays : others, value),
    );
  });
  flow.realm.whenIteratorsArePatched(() => flow.link(arrays, others));
  const unordered = iterate(flow, others);
  whenType(flow, others, Type.all, () => flow.add(unordered, UNDEFINED));
  return { arrays, unordered };
}

/** `f(a, ...b, c)` and `[a, ...b, c]` */
export function spreadList(flow: Flow, sets: readonly PointsToSet[], isSpread: readonly boolean[]): Arguments {
  const first = isSpread.indexOf(true);
  if (first < 0) return new Arguments(sets);
  if (first === sets.length - 1) {
    const { arrays, unordered } = byPosition(flow, sets[first]);
    return asArguments(flow, sets.slice(0, first), arrays, unordered);
  }
  const rest = flow.union(only(UNDEFINED));
  for (let index = first; index < sets.length; index++) {
    if (isSpread[index]) iterate(flow, sets[index], false, rest);
    else flow.link(sets[index], rest);
  }
  return new Arguments(sets.slice(0, first), rest);
}

export function iteratorOf(flow: Flow, items: PointsToSet, isAsync = false): Obj {
  const iterator = flow.newContainer(isAsync ? flow.realm.asyncIteratorPrototype : flow.realm.iteratorPrototype);
  defineValue(flow, iterator, Slot.items, items, false);
  return iterator;
}

/** What `yield*` yields or returns. */
export function yieldAll(flow: Flow, iterables: PointsToSet, isAsync: boolean, sent: PointsToSet): PointsToSet {
  const iterators = invoke(flow, iterables, Symbols.iterator, []);
  if (isAsync) flow.link(invoke(flow, iterables, Symbols.asyncIterator, []), iterators);
  return drain(flow, iterators, isAsync, flow.union(sent, only(flow.unknown)));
}
