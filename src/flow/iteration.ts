import { asArguments } from './arrays.ts';
import { Arguments } from './call.ts';
import { callFunction } from './calls.ts';
import { Cell, only, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import { access, invoke, read, readName } from './heap/access.ts';
import { lookUpInCrowd, watchDefinitions } from './heap/crowd-lookups.ts';
import { defineValue } from './heap/members.ts';
import { Families, Mode, derivedOf, type Obj } from './heap/object.ts';
import { STRING, Slot, Symbols, UNDEFINED, type Key } from './primitives.ts';
import { awaited } from './promises.ts';
import { Type } from '../program/types.ts';

// for (item of iterable):  value ∈ cell(iterable) ⇒ value[Symbol.iterator]().next().value ⊆ item
export function iterate(flow: Flow, iterables: Cell, isAsync = false, out: Cell = new Cell()): Cell {
  flow.watch(iterables, (value) => {
    if (value.sort !== 'primitive') flow.link(itemsOf(flow, value, isAsync), out);
    else if (value.types & Type.string) flow.link(itemsOf(flow, flow.realm.wrappers.string, isAsync), out);
    else if ((value.types & Type.nullish) === 0) flow.link(itemsOf(flow, flow.realm.wrappers.number, isAsync), out);
    if (value.types & Type.string) flow.add(out, STRING);
  });
  return out;
}

function itemsOf(flow: Flow, value: Exclude<Value, { sort: 'primitive' }>, isAsync: boolean): Cell {
  const derived = derivedOf(value);
  const known = isAsync ? derived.asyncItems : derived.items;
  if (known) return known;
  const items = (derived[isAsync ? 'asyncItems' : 'items'] = new Cell());
  if (value.types & Type.primitive) {
    flow.add(items, value);
    if (value !== flow.mixture.token) return items;
  }
  const iterators = new Cell();
  watchMethods(flow, value, isAsync ? Symbols.asyncIterator : Symbols.iterator, (method, receiver) => {
    if (method.sort === 'object' && method.yields) flow.link(builtInItems(flow, method, receiver), items);
    else flow.link(callFunction(flow, only(method), receiver, []), iterators);
  });
  flow.link(drain(flow, iterators, isAsync), items);
  if (isAsync) flow.link(awaited(flow, itemsOf(flow, value, false)), items);
  return items;
}

function builtInItems(flow: Flow, method: Obj, receiver: Cell): Cell {
  const items = flow.union(method.yields!(receiver));
  flow.realm.whenIteratorsArePatched(() => flow.link(drain(flow, callFunction(flow, only(method), receiver, []), false), items));
  return items;
}

/** Runs for each function that `value[key]` may be, with the values that it is a method of. */
export function watchMethods(flow: Flow, value: Exclude<Value, { sort: 'primitive' }>, key: Key, run: (method: Value, receiver: Cell) => void): void {
  const watchFunctions = (cell: Cell, receiver: () => Cell): void => flow.watch(cell, (method) => method.types & Type.function && run(method, receiver()));
  if (value.sort === 'object') return watchFunctions(read(flow, only(value), key), () => only(value));
  // Reading the key off the crowd would put all of these methods into one cell.
  watchDefinitions(lookUpInCrowd(flow, value, key, Mode.call), ({ receivers }, methods) => watchFunctions(methods, receivers));
}

/** What iterators yield. `sent` is passed to their methods, as by `yield*`. */
export function drain(flow: Flow, iterators: Cell, isAsync: boolean, sent?: Cell): Cell {
  const args = sent ? [sent] : [];
  const call = (name: string): Cell => invoke(flow, iterators, flow.constants.string(name), args);
  const raw = sent ? flow.union(call('next'), call('return'), call('throw')) : call('next');
  if (!sent) {
    const closed = call('return');
    if (isAsync) awaited(flow, closed);
  }
  const results = isAsync ? awaited(flow, raw) : raw;
  readName(flow, results, 'done');
  return readName(flow, results, 'value');
}

/** Splits iterables into those that are plain arrays, whose positions are known, and the items of the others. */
export function byPosition(flow: Flow, iterables: Cell): { arrays: Cell; unordered: Cell } {
  const arrays = new Cell();
  const others = new Cell();
  flow.watch(iterables, (value) => {
    if (value.sort !== 'object' || value.isPinned || value.family !== Families.containers) return flow.add(others, value);
    const methods = new Cell();
    access(flow, value, Symbols.iterator, Mode.read, methods);
    flow.watch(methods, (method) => method.types & Type.function && flow.add(method === flow.realm.arrayValues ? arrays : others, value));
  });
  flow.realm.whenIteratorsArePatched(() => flow.link(arrays, others));
  return { arrays, unordered: iterate(flow, others) };
}

/** `f(a, ...b, c)` and `[a, ...b, c]` */
export function spreadList(flow: Flow, cells: readonly Cell[], isSpread: readonly boolean[]): Arguments {
  const first = isSpread.indexOf(true);
  if (first < 0) return new Arguments(cells);
  if (first === cells.length - 1) {
    const { arrays, unordered } = byPosition(flow, cells[first]);
    return asArguments(flow, cells.slice(0, first), arrays, unordered);
  }
  const rest = flow.union(only(UNDEFINED));
  for (let index = first; index < cells.length; index++) {
    if (isSpread[index]) iterate(flow, cells[index], false, rest);
    else flow.link(cells[index], rest);
  }
  return new Arguments(cells.slice(0, first), rest);
}

export function iteratorOf(flow: Flow, items: Cell, isAsync = false): Obj {
  const iterator = flow.newContainer(isAsync ? flow.realm.asyncIteratorPrototype : flow.realm.iteratorPrototype);
  defineValue(flow, iterator, Slot.items, items, false);
  return iterator;
}

/** What `yield*` yields or returns. */
export function yieldAll(flow: Flow, iterables: Cell, isAsync: boolean, sent: Cell): Cell {
  const iterators = invoke(flow, iterables, Symbols.iterator, []);
  if (isAsync) flow.link(invoke(flow, iterables, Symbols.asyncIterator, []), iterators);
  return drain(flow, iterators, isAsync, flow.union(sent, flow.thrown, only(UNDEFINED)));
}
