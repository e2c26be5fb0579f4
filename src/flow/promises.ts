import { callFunction } from './calls.ts';
import { Cell, only, type Value } from './cell.ts';
import { raise } from './exceptions.ts';
import type { Flow } from './flow.ts';
import { read } from './heap/access.ts';
import { defineValue } from './heap/members.ts';
import { derivedOf, type Obj } from './heap/object.ts';
import { watchMethods } from './iteration.ts';
import { Slot, UNDEFINED } from './primitives.ts';
import { Type } from '../program/types.ts';

// await value:  thenable ∈ cell(value) ⇒ call(thenable.then, resolve), and what resolve is given is awaited in turn
export function awaited(flow: Flow, values: Cell, out: Cell = new Cell()): Cell {
  flow.watch(values, (value) => {
    if (value.sort === 'primitive') flow.add(out, value);
    else flow.link(settledOf(flow, value), out);
  });
  return out;
}

function settledOf(flow: Flow, value: Exclude<Value, { sort: 'primitive' }>): Cell {
  const derived = derivedOf(value);
  if (derived.settled) return derived.settled;
  const out = (derived.settled = new Cell());
  if (value.types & Type.primitive) {
    flow.add(out, value);
    if (value !== flow.mixture.token) return out;
  }
  const then = flow.constants.string('then');
  const self = only(value);
  if (value.sort === 'crowd') flow.add(out, value);
  else flow.watch(read(flow, self, then), (method) => method.types & Type.anySort & ~Type.function && flow.add(out, value));
  let resolvers: Cell[] | undefined;
  watchMethods(flow, value, then, (method, receiver) => {
    if (method !== flow.realm.promiseThen) return void callFunction(flow, only(method), receiver, (resolvers ??= resolversOf(flow, out)));
    read(flow, receiver, Slot.settled, out);
    flow.realm.checkSpecies(receiver, out, []);
  });
  return out;
}

/** `resolve` and `reject` for a promise that is fulfilled with `settled`. */
export function resolversOf(flow: Flow, settled: Cell): [Cell, Cell] {
  const resolve = flow.newNative('resolve', (call) => {
    awaited(flow, call.args.at(flow, 0), settled);
    flow.add(call.result, UNDEFINED);
  });
  flow.reject ??= Object.assign(flow.newNative('reject', (call) => {
    raise(flow, flow.strayExceptions, call.args.at(flow, 0));
    flow.add(call.result, UNDEFINED);
  }), { isPinned: true });
  return [only(resolve), only(flow.reject)];
}

export function promiseOf(flow: Flow, values: Cell): Obj {
  const promise = flow.newContainer(flow.realm.promisePrototype);
  defineValue(flow, promise, Slot.settled, awaited(flow, values), false);
  return promise;
}
