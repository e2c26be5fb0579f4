import { arrayOf } from '../flow/arrays.ts';
import type { Call } from '../flow/call.ts';
import { callFunction } from '../flow/calls.ts';
import { Cell, Use, only, type Value } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../flow/enumeration.ts';
import { raise } from '../flow/exceptions.ts';
import type { Flow } from '../flow/flow.ts';
import { access, invoke, read, readName, write } from '../flow/heap/access.ts';
import { writtenValues } from '../flow/heap/lookups.ts';
import { memberOf } from '../flow/heap/members.ts';
import { Mode, type Lookup, type Member, type Obj } from '../flow/heap/object.ts';
import { iterate, iteratorOf } from '../flow/iteration.ts';
import { escape, onlook } from '../flow/outside.ts';
import { ANY_KEY, BOOLEAN, FALSE, NULL, NUMBER, OWN_KEY, STRING, Symbols, TRUE, UNDEFINED, isHidden, type Key } from '../flow/primitives.ts';
import { awaited, promiseOf } from '../flow/promises.ts';
import { Type } from '../program/types.ts';
import { clone } from './data.ts';
import type { Library } from './library.ts';
import { webTable } from './web-table.ts';
import { Gives, type Attribute, type Operation, type Result } from './web-types.ts';

export interface WebValues {
  readonly buffer: Obj;
  readonly cloned: Cell;
}

/** The web platform as one object, whose members are looked up by name in the generated table. */
export class Web {
  readonly table = webTable();
  private readonly library: Library;
  private readonly flow: Flow;
  private values!: WebValues;
  private readonly platform: Obj;
  /** What the platform throws. */
  readonly exception: Obj;
  /** What a structured clone can hold of the platform's. */
  readonly cloneable: readonly Obj[];
  /** Instances of the program's subclasses of interfaces. The platform may hand any of them back. */
  private readonly inhabitants = new Cell();
  private readonly held = new Cell();
  private readonly results = new Map<Result, Cell>();
  private readonly operations = new Map<Operation, Obj>();
  private readonly interfaces = new Map<string, Obj>();
  private readonly taken: Set<Value>[] = [];
  private readonly anyOperation: Obj;

  constructor(library: Library) {
    const { flow } = library;
    this.library = library;
    this.flow = flow;
    const { arrayPrototype, errorPrototype } = flow.realm;
    const platform = (this.platform = this.exception = Object.assign(library.object('the platform', library.objectPrototype, Type.anyObject), { isPlatform: true }));
    this.cloneable = [platform];
    for (const prototype of [arrayPrototype, errorPrototype]) flow.add(platform.prototypes!, prototype);
    library.blurBrand(platform);
    platform.hasFixedKey = (key) => !key.isWild && (key.form === 'symbol' || this.knows(key.text));
    platform.native = (call, receiver) => this.anyOperation.native!(call, receiver);
    platform.nativeConstructor = (call, receiver) => this.construct(call, receiver, undefined);
    memberOf(platform, ANY_KEY).trap = (lookup, receiver, out) => this.use(lookup, receiver, out);
    flow.onEscape.set(platform, () => escape(flow, this.inhabitants));
    this.anyOperation = library.function('an operation of the platform', (call) => {
      for (const cell of call.args.from(0)) this.takeAnyhow(cell);
      library.gives(call, this.anything());
    });
  }

  start(values: WebValues): void {
    this.values = values;
  }

  /** Whether a name that the table lacks may be a member that another script has defined. */
  mayBeForeign(objects: Cell, key: Key): boolean {
    const { flow, table } = this;
    const { objectPrototype, arrayPrototype, functionPrototype } = flow.realm;
    if (key.form !== 'constant' || key.isNumeric || table.attributes.has(key.text) || table.operations.has(key.text)) return false;
    if ([objectPrototype, arrayPrototype, functionPrototype].some(({ members }) => members!.has(key))) return false;
    return flow.isStrict || (!this.platform.members?.has(key) && objects.values.every((value) => value.sort === 'primitive' || value.isPinned));
  }

  knows(name: string): boolean {
    return this.table.attributes.has(name) || this.table.operations.has(name) || this.library.names.has(name);
  }

  private anything(): Cell {
    return this.give(ANYTHING);
  }

  private use(lookup: Lookup, receiver: Cell, out: Cell): void {
    const { flow, table } = this;
    const { key, mode, written } = lookup;
    const isSelf = receiver === only(this.platform);
    const isOwnName = key.isWild || key.form === 'symbol' || flow.program.spellings.definedNames.has(key.text);
    if (isHidden(key)) return void (isSelf && read(flow, this.inhabitants, key, out));
    if (written) {
      const values = writtenValues(flow, written, key);
      if (isSelf && isOwnName) write(flow, this.inhabitants, key, values);
      const takes = table.attributes.get(key.text)?.takes;
      if (takes !== undefined && !key.isWild) this.take(values, takes);
      // `dataset` and `localStorage` take any name, and convert the value.
      if (isSelf) convert(flow, values, 'text');
      return;
    }
    if (isSelf && isOwnName) flow.watch(this.inhabitants, (inhabitant) => access(flow, inhabitant, key, mode === Mode.call ? Mode.read : mode, out));
    if (mode === Mode.runGetters) return;
    if (mode === Mode.accessors) return flow.add(out, this.anyOperation);
    if (mode !== Mode.read && mode !== Mode.call) return flow.link(BOOLEAN, out);
    flow.add(out, UNDEFINED);
    if (key === NUMBER || key.isNumeric) return flow.link(this.give(ELEMENT), out);
    if (key === Symbols.iterator || key === Symbols.asyncIterator) return flow.add(out, this.iteration(key));
    if (key.form === 'symbol') return key === Symbols.toStringTag ? flow.add(out, STRING) : undefined;
    if (key.isWild) {
      if (key !== OWN_KEY) flow.add(out, this.anyOperation);
      return flow.link(this.anything(), out);
    }
    if (key.text === 'constructor' || key.text === 'prototype') return flow.add(out, this.platform);
    const attribute = table.attributes.get(key.text);
    const operation = table.operations.get(key.text);
    if (attribute) flow.link(this.give(attribute.result), out);
    if (operation) flow.add(out, this.operation(key.text, operation));
    // `dataset.name`, `form.name`
    if (isSelf) flow.add(out, STRING);
    if (isSelf && !attribute && !operation && !flow.program.spellings.definedNames.has(key.text)) flow.link(this.anything(), out);
  }

  /** What the global object has under a name, if the platform defines it. */
  readGlobal(name: string, out: Cell): boolean {
    const { flow, table } = this;
    const operation = table.globalOperations.get(name);
    const attribute = table.globalAttributes.get(name);
    if (operation) flow.add(out, this.operation(name, operation));
    if (attribute) flow.link(this.give(attribute.result), out);
    if (table.interfaces.has(name)) flow.add(out, this.interface(name));
    return !!(operation ?? attribute) || table.interfaces.has(name);
  }

  globalAttribute(name: string): Attribute | undefined {
    return this.table.globalAttributes.get(name);
  }

  /** Other scripts can see what the program hangs on a platform object. */
  noteWrite({ value }: Member, accessors: Cell | undefined): void {
    onlook(this.flow, value);
    if (accessors) onlook(this.flow, accessors);
  }

  private interface(name: string): Obj {
    let object = this.interfaces.get(name);
    if (!object) {
      const { flow, library } = this;
      this.interfaces.set(name, (object = library.object(name, this.platform, Type.function | Type.object)));
      flow.add(object.prototypes!, library.functionPrototype);
      library.values(object, 'prototype', only(this.platform));
      object.nativeConstructor = (call, receiver) => this.construct(call, receiver, this.table.interfaces.get(name));
    }
    return object;
  }

  private construct(call: Call, receiver: Cell | undefined, operation: Operation | undefined): void {
    if (operation) this.takeArguments(call, operation);
    else for (const cell of call.args.from(0)) this.takeAnyhow(cell);
    if (receiver) this.flow.link(receiver, this.inhabitants);
    else this.library.gives(call, this.platform);
  }

  private operation(name: string, operation: Operation): Obj {
    let method = this.operations.get(operation);
    if (!method) {
      this.operations.set(operation, (method = this.library.function(name, (call) => {
        this.takeArguments(call, operation);
        this.library.gives(call, this.give(operation.result));
      })));
      method.nativeConstructor = (call, receiver) => this.construct(call, receiver, operation);
    }
    return method;
  }

  private iteration(key: Key): Obj {
    const isAsync = key === Symbols.asyncIterator;
    const operation = this.table.operations.get(isAsync ? '@@asyncIterator' : '@@iterator')!;
    let method = this.operations.get(operation);
    if (!method) {
      const items = this.give(operation.result.array!);
      const iterator = Object.assign(iteratorOf(this.flow, items, isAsync), { isPinned: true });
      this.operations.set(operation, (method = this.library.function(key.text, (call) => this.library.gives(call, iterator))));
      method.yields = () => items;
    }
    return method;
  }

  private takeArguments({ args }: Call, { parameters, rest }: Operation): void {
    parameters.forEach((takes, index) => (index < args.cells.length || args.rest) && this.take(args.at(this.flow, index), takes));
    if (rest !== undefined) for (const cell of args.from(parameters.length)) this.take(cell, rest);
  }

  /** For an operation that is not known: what most of them do. */
  private takeAnyhow(cell: Cell): void {
    const { flow } = this;
    flow.watch(cell, (value) => {
      if (value.sort === 'primitive' || value.uses & Use.anyOperation) return;
      value.uses |= Use.anyOperation;
      const self = only(value);
      convert(flow, self, 'text');
      convert(flow, self, 'number');
      onlook(flow, self);
      onlook(flow, iterate(flow, self));
      invoke(flow, self, flow.constants.string('handleEvent'), [only(this.platform)]);
    });
  }

  take(cell: Cell, index: number, holder?: Cell): void {
    if (index === 0) return;
    const { flow } = this;
    const takes = this.table.takes[index];
    if (takes.string) convert(flow, cell, 'text');
    if (takes.number) convert(flow, cell, 'number');
    if (takes.string ?? takes.clones) flow.handOutNames(cell);
    if (takes.clones) clone(flow, cell);
    if (takes.escapes) escape(flow, cell);
    if (takes.awaits !== undefined) this.take(awaited(flow, cell), takes.awaits);
    if (takes.holds && !takes.calls) {
      flow.link(cell, this.held);
      raise(flow, flow.strayExceptions, cell);
    }
    if (takes.calls) {
      const parameters = takes.calls.parameters.map((parameter) => this.give(parameter));
      const receiver = holder ?? this.give(LISTENER_THIS);
      this.take(callFunction(flow, cell, receiver, parameters), takes.calls.result);
    }
    if (!takes.members && takes.elements === undefined && takes.record === undefined) return;
    const taken = (this.taken[index] ??= new Set());
    flow.watch(cell, (value) => {
      if (value.sort === 'primitive' || taken.has(value) || (value.sort === 'object' && value.isAmbient)) return;
      taken.add(value);
      const self = only(value);
      for (const [name, inner] of Object.entries(takes.members ?? {})) this.take(readName(flow, self, name), inner, self);
      if (takes.elements !== undefined) this.take(iterate(flow, self, true, iterate(flow, self)), takes.elements);
      if (takes.record === undefined) return;
      listKeys(flow, self, ENUMERABLE_STRINGS);
      this.take(read(flow, self, OWN_KEY), takes.record);
    });
  }

  give(result: Result): Cell {
    let cell = this.results.get(result);
    if (cell) return cell;
    const { flow } = this;
    const { global, foreign } = flow.realm;
    const out = (cell = new Cell());
    this.results.set(result, out);
    const values: [number, Value | Cell][] = [
      [Gives.undefined, UNDEFINED], [Gives.null, NULL], [Gives.boolean, TRUE], [Gives.boolean, FALSE], [Gives.number | Gives.bigint, NUMBER],
      [Gives.string, STRING], [Gives.object, this.platform], [Gives.buffer, this.values.buffer], [Gives.window, global],
      [Gives.data, this.values.cloned], [Gives.held, this.held], [Gives.foreign, foreign], [Gives.thrown, flow.thrown],
    ];
    for (const [bits, value] of values) if (result.gives & bits) flow.link(value instanceof Cell ? value : only(value), out);
    if (result.array) flow.add(out, arrayOf(flow, this.give(result.array)));
    if (result.promise) flow.add(out, promiseOf(flow, this.give(result.promise)));
    return cell;
  }
}

const PRIMITIVES = Gives.undefined | Gives.null | Gives.boolean | Gives.number | Gives.string;
const ANYTHING: Result = { gives: PRIMITIVES | Gives.object | Gives.buffer };
const ELEMENT: Result = { gives: Gives.object | Gives.string | Gives.number | Gives.null };
const LISTENER_THIS: Result = { gives: Gives.object | Gives.undefined };
