import { arrayOf } from '../flow/arrays.ts';
import type { Call } from '../flow/call.ts';
import { callFunction } from '../flow/calls.ts';
import { Cell, Use, fixedCell, only, type Value } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../flow/enumeration.ts';
import { raise } from '../flow/exceptions.ts';
import type { Flow } from '../flow/flow.ts';
import { invoke, read, readName } from '../flow/heap/access.ts';
import type { Obj } from '../flow/heap/object.ts';
import { iterate, iteratorOf } from '../flow/iteration.ts';
import { escapeUnlessMixed, onlook } from '../flow/outside.ts';
import { BOOLEAN, NULL, NUMBER, OWN_KEY, STRING, UNDEFINED } from '../flow/primitives.ts';
import { awaited, promiseOf } from '../flow/promises.ts';
import { Type } from '../program/types.ts';
import { clone } from './data.ts';
import { GROUPS, Gives, type Operation, type Result, type Takes } from './web-types.ts';
import type { Web } from './web.ts';

export interface WebValues {
  readonly buffer: Obj;
  readonly cloned: Cell;
}

/** What a callback is called with, as far as the table cannot say. */
export interface Setting {
  readonly receiver: Cell;
  /** Missing if they may be any. */
  readonly events?: Cell;
}

/** Carries out the table's entries: takes values from the program, and gives it others. */
export class Exchange {
  values!: WebValues;
  private readonly web: Web;
  private readonly flow: Flow;
  private readonly held = new Cell();
  private readonly chunks = new Cell();
  private readonly results = new Map<Result, Cell>();
  /** By entry: the objects that it was applied to, each with the setting of its callbacks. Once each, so that no rule runs without end. */
  private readonly taken: Map<Value, Required<Setting>>[] = [];

  constructor(web: Web) {
    this.web = web;
    this.flow = web.flow;
  }

  takeArguments({ args }: Call, { parameters, rest }: Operation, setting: Setting): void {
    parameters.forEach((takes, index) => (index < args.cells.length || args.rest) && this.take(args.at(this.flow, index), takes, setting));
    if (rest !== undefined) for (const cell of args.from(parameters.length)) this.take(cell, rest, setting);
  }

  /** For an operation that is not known: what most of them do. */
  takeAnyhow(cell: Cell): void {
    const { flow } = this;
    flow.watch(cell, (value) => {
      if (value.sort === 'primitive' || value.uses & Use.anyOperation) return;
      value.uses |= Use.anyOperation;
      const self = only(value);
      convert(flow, self, 'text');
      convert(flow, self, 'number');
      onlook(flow, self);
      onlook(flow, iterate(flow, self));
      invoke(flow, self, flow.constants.string('handleEvent'), [this.web.events.all()]);
    });
  }

  take(cell: Cell, index: number, setting: Setting): void {
    if (index === 0) return;
    const { flow } = this;
    const takes = this.web.table.takes[index];
    if (takes.string) convert(flow, cell, 'text');
    if (takes.number) convert(flow, cell, 'number');
    if (takes.string ?? takes.clones) flow.handOutNames(cell);
    if (takes.clones) clone(flow, cell);
    if (takes.escapes) escapeUnlessMixed(flow, cell);
    if (takes.holds) flow.link(cell, this.held);
    if (takes.streams) flow.link(cell, this.chunks);
    if (takes.throws) raise(flow, flow.strayExceptions, cell);
    if (takes.dispatches) this.web.events.dispatch(cell);
    if ((takes.calls ?? takes.members ?? takes.elements ?? takes.record ?? takes.awaits) === undefined) return;
    const taken = (this.taken[index] ??= new Map());
    const isListener = takes.calls?.parameters.some(({ gives }) => gives & Gives.event);
    flow.watch(cell, (value) => {
      if (value.sort === 'primitive') return void (takes.awaits && this.take(only(value), takes.awaits, setting));
      const known = taken.get(value);
      const own = known ?? { receiver: new Cell(), events: new Cell() };
      if (takes.calls) flow.link(setting.receiver, own.receiver);
      if (isListener) flow.link(setting.events ?? this.web.events.all(), own.events);
      if (known) return;
      taken.set(value, own);
      if (value.sort === 'object' && value.inhabitants) this.take(value.inhabitants, index, own);
      this.takeObject(value, takes, own);
    });
  }

  give(result: Result): Cell {
    const known = this.results.get(result);
    if (known) return known;
    const { flow, values } = this;
    const { realm } = flow;
    const { gives, groups = 0 } = result;
    const out = new Cell();
    this.results.set(result, out);
    const sources: [number, Cell][] = [
      [Gives.undefined, only(UNDEFINED)], [Gives.null, only(NULL)], [Gives.boolean, BOOLEAN], [Gives.number | Gives.bigint, only(NUMBER)],
      [Gives.string, only(STRING)], [Gives.buffer, only(values.buffer)], [Gives.window, only(realm.global)], [Gives.cloned, values.cloned],
      [Gives.held, this.held], [Gives.chunk, this.chunks], [Gives.foreign, only(realm.stranger)], [Gives.thrown, flow.thrown],
    ];
    for (const [bits, source] of sources) if (gives & bits) flow.link(source, out);
    if (gives & Gives.data) flow.link(realm.newData('all'), out);
    GROUPS.forEach((name, index) => groups & (1 << index) && flow.link(this.web.group(name).self, out));
    if (result.array) flow.add(out, arrayOf(flow, this.give(result.array)));
    if (result.promise) flow.add(out, promiseOf(flow, this.give(result.promise)));
    if (result.iterator) flow.add(out, iteratorOf(flow, this.give(result.iterator)));
    if (result.asyncIterator) flow.add(out, iteratorOf(flow, this.give(result.asyncIterator), true));
    return out;
  }

  private takeObject(value: Exclude<Value, { sort: 'primitive' }>, takes: Takes, setting: Required<Setting>): void {
    const { flow } = this;
    const self = only(value);
    // The callbacks in a dictionary are called on it, or on nothing.
    const inner: Setting = { receiver: fixedCell(value, UNDEFINED), events: takes.calls && setting.events };
    if (takes.awaits !== undefined) this.take(awaited(flow, self), takes.awaits, inner);
    if (takes.calls && value.types & Type.function) {
      const parameters = takes.calls.parameters.map((result) => (result.gives & Gives.event ? flow.union(setting.events, this.give(result)) : this.give(result)));
      this.take(callFunction(flow, self, setting.receiver, parameters), takes.calls.result, inner);
    }
    if (value.sort === 'object' && value.isAmbient && value !== flow.mixture.token) return;
    // A listener that can be called is not asked for `handleEvent`.
    const isCalled = takes.calls && (value.types & Type.anyObject) === Type.function;
    for (const [name, index] of Object.entries(takes.members ?? {})) {
      if (!(isCalled && name === 'handleEvent')) this.take(readName(flow, self, name), index, inner);
    }
    if (takes.elements !== undefined) this.take(iterate(flow, self, !!takes.isAsync), takes.elements, inner);
    if (takes.record === undefined) return;
    listKeys(flow, self, ENUMERABLE_STRINGS);
    this.take(read(flow, self, OWN_KEY), takes.record, inner);
  }
}
