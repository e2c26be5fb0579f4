import { arrayOf } from '../flow/arrays.ts';
import type { Call } from '../flow/call.ts';
import { callFunction } from '../flow/calls.ts';
import { Cell, Use, fixedCell, only } from '../flow/cell.ts';
import { whenType } from '../flow/comparisons.ts';
import { convert, keysOf, watchKeys } from '../flow/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../flow/enumeration.ts';
import type { Flow } from '../flow/flow.ts';
import { invoke, read, readName, test, write } from '../flow/heap/access.ts';
import { defineCertain, defineValue, memberOf, partOf } from '../flow/heap/members.ts';
import { Mode, type Obj } from '../flow/heap/object.ts';
import { iterate } from '../flow/iteration.ts';
import { escapeUnlessMixed, readErrorParts, readOwnMembers, subjectOf, useWholly } from '../flow/outside.ts';
import { BOOLEAN, NUMBER, OWN_KEY, STRING, Symbols, UNDEFINED } from '../flow/primitives.ts';
import { Type } from '../program/types.ts';
import { readElements } from './arrays.ts';
import type { Library } from './library.ts';

export function serialise(flow: Flow, cell: Cell): void {
  const visit = (values: Cell): void => serialise(flow, values);
  const readMembers = (objects: Cell): void => useWholly(flow, objects, Use.serialiseMembers, (object) => {
    if (object.isAmbient || (object.types & Type.anyObject) === Type.function) return;
    readOwnMembers(flow, object, 'listing', ({ isEnumerable, key }) => (isEnumerable || key.isNumeric) && !(key.types & Type.symbol), true, visit);
    if (object.proxy) visit(readElements(flow, only(object)));
  });
  useWholly(flow, cell, Use.serialise, (object) => {
    if (object.isAmbient && !object.native && !object.isPlatform) return;
    if (object.label === 'a boxed primitive') for (const hint of ['text', 'number'] as const) convert(flow, only(object), hint);
    const self = subjectOf(object, Use.serialise);
    if (!self) return readMembers(only(object));
    const key = flow.constants.string('toJSON');
    // What `toJSON` returns is not asked for its own `toJSON`, so `return this` has its members read.
    const results = invoke(flow, self, key, [only(STRING)]);
    readMembers(results);
    flow.watch(results, (result) => result.sort === 'primitive' && visit(only(result)));
    if (self !== only(object)) readMembers(self);
    else whenType(flow, read(flow, self, key), Type.anySort & ~Type.function, () => readMembers(self));
  });
}

export function clone(flow: Flow, cell: Cell): void {
  useWholly(flow, cell, Use.clone, (object) => {
    if (object.isAmbient) return;
    const visit = (values: Cell): void => clone(flow, values);
    readOwnMembers(flow, object, 'listing', ({ isEnumerable, key }) => isEnumerable || key.form === 'slot', true, visit);
    const self = subjectOf(object, Use.clone);
    if (self) readErrorParts(flow, self, visit);
  });
}

function walkStored(flow: Flow, data: Cell): void {
  const stored = read(flow, data, OWN_KEY);
  listKeys(flow, stored, ENUMERABLE_STRINGS);
  read(flow, stored, OWN_KEY);
  test(flow, stored, OWN_KEY, Mode.delete);
  flow.watch(stored, (value) => value.sort === 'object' && value.proxy && escapeUnlessMixed(flow, only(value)));
}

export function installJson(library: Library): void {
  const { flow } = library;
  const at = (call: Call, index: number): Cell => library.argument(call, index);
  const json = library.object('JSON');
  library.values(library.global, 'JSON', only(json));
  library.values(json, Symbols.toStringTag, only(STRING));
  const whenFunction = (cell: Cell, run: () => void): void => whenType(flow, cell, Type.function, run);
  library.methods(json, 'parse', (call) => {
    convert(flow, at(call, 0), 'text');
    const data = flow.realm.newData('place');
    library.gives(call, data);
    whenFunction(at(call, 1), () => {
      const values = flow.union(data, read(flow, data, OWN_KEY));
      const revived = callFunction(flow, at(call, 1), data, [only(STRING), values, data], call);
      write(flow, data, STRING, revived);
      // The walk goes on into whatever the reviver has stored.
      walkStored(flow, data);
      library.gives(call, revived);
    });
  });
  library.methods(json, 'stringify', (call) => {
    const replacer = at(call, 1);
    convert(flow, at(call, 2), 'number');
    convert(flow, at(call, 2), 'text');
    serialise(flow, at(call, 0));
    flow.watch(replacer, (list) => {
      if ((list.types & Type.array) === 0) return;
      // A list of keys also reaches members that are inherited.
      const values = flow.union(at(call, 0));
      watchKeys(flow, keysOf(flow, readElements(flow, only(list))), (key) => key === NUMBER || read(flow, values, key, values));
      flow.link(readElements(flow, values), values);
      flow.link(invoke(flow, values, flow.constants.string('toJSON'), [only(STRING)]), values);
      serialise(flow, values);
    });
    whenFunction(replacer, () => {
      const values = flow.union(at(call, 0));
      flow.link(invoke(flow, values, flow.constants.string('toJSON'), [only(STRING)]), values);
      const wrapper = flow.newObject(library.objectPrototype);
      defineCertain(flow, wrapper, flow.constants.string(''), at(call, 0), true);
      const holders = flow.union(only(wrapper));
      flow.link(callFunction(flow, replacer, holders, [only(STRING), values], call), holders);
      listKeys(flow, holders, ENUMERABLE_STRINGS);
      read(flow, holders, OWN_KEY, values);
      serialise(flow, holders);
    });
    library.gives(call, STRING, UNDEFINED);
  });
  library.methods(json, 'rawJSON? isRawJSON?', (call) => {
    library.convertArguments(call, 't');
    library.gives(call, flow.realm.newData('all'), BOOLEAN);
  });
}

/** Returns the value that stands for all errors that no class of the program makes. */
export function installErrors(library: Library): Obj {
  const { flow } = library;
  const { errorPrototype: prototype } = flow.realm;
  const error = library.singleton('an error', prototype);
  const describe = (errors: Cell): void => {
    for (const name of ['name', 'message']) convert(flow, readName(flow, errors, name), 'text');
  };
  // V8 lets a function of the program's make each stack, when the error is made or else when its stack is first read.
  const stackHooks = new Cell();
  const makeStack = (errors: Cell): Cell => callFunction(flow, stackHooks, only(constructor), [errors, only(flow.realm.foreign)]);
  const stackGetter = library.function('get stack', (call, receiver) => library.gives(call, makeStack(receiver)));
  const hookStackOf = (made: Obj): void => whenType(flow, stackHooks, Type.function, () => {
    constructor.isHarmless = false;
    makeStack(only(made));
    flow.add(partOf(flow, memberOf(made, flow.constants.string('stack')), 'getters'), stackGetter);
  });
  const initialise = (call: Call, instance: Cell, first: number): void => {
    convert(flow, library.argument(call, first), 'text');
    const options = library.argument(call, first + 1);
    if (call.args.from(first + 1).length > 0) {
      test(flow, options, flow.constants.string('cause'), Mode.has);
      write(flow, instance, flow.constants.string('cause'), readName(flow, options, 'cause'));
    }
    flow.watch(instance, (made) => {
      if (made.sort !== 'object' || made.isAmbient) return;
      for (const name of ['message', 'stack']) defineValue(flow, made, flow.constants.string(name), only(STRING), false);
      hookStackOf(made);
    });
    // The stack trace starts with them.
    describe(instance);
    if (instance === only(error)) library.gives(call, error);
  };
  const plain = (call: Call, receiver?: Cell): void => initialise(call, receiver ?? only(error), 0);
  const constructor: Obj = library.class('Error EvalError RangeError ReferenceError SyntaxError TypeError URIError', prototype, plain, (call) => plain(call));
  constructor.isHarmless = true;
  const aggregate = (call: Call, receiver?: Cell): void => {
    write(flow, receiver ?? only(error), flow.constants.string('errors'), only(arrayOf(flow, iterate(flow, library.argument(call, 0)))));
    initialise(call, receiver ?? only(error), 1);
  };
  library.class('AggregateError?', prototype, aggregate, (call) => aggregate(call));
  library.values(prototype, 'name message stack?', only(STRING));
  for (const name of ['message', 'stack']) defineCertain(flow, error, flow.constants.string(name), only(STRING), false).isCertain = false;
  // Engines other than V8 say where it was made.
  for (const name of 'fileName lineNumber columnNumber sourceURL line column'.split(' ')) defineCertain(flow, error, flow.constants.string(name), fixedCell(STRING, NUMBER), false).isCertain = false;
  // Node's errors have a code, and the engine's own may wrap what was thrown.
  defineCertain(flow, error, flow.constants.string('code'), fixedCell(STRING, NUMBER), true).isCertain = false;
  defineCertain(flow, error, flow.constants.string('errors'), only(arrayOf(flow, flow.thrown)), false).isCertain = false;
  for (const name of ['cause', 'error', 'suppressed']) defineCertain(flow, error, flow.constants.string(name), flow.thrown, false).isCertain = false;
  library.methods(prototype, 'toString', (call, receiver) => {
    describe(receiver);
    library.gives(call, STRING);
  });
  library.values(constructor, 'stackTraceLimit?', only(NUMBER));
  library.values(constructor, 'prepareStackTrace?', only(flow.realm.onlooker));
  flow.realm.whenAssigned(constructor, flow.constants.string('prepareStackTrace'), (hooks) => flow.watch(hooks, (hook) => {
    if (hook.sort === 'object' && !hook.isPinned) flow.add(stackHooks, hook);
  }));
  hookStackOf(error);
  library.plain(constructor, { 'isError?': '_>b' });
  library.methods(constructor, 'captureStackTrace?', (call) => {
    describe(library.argument(call, 0));
    write(flow, library.argument(call, 0), flow.constants.string('stack'), flow.union(only(STRING), makeStack(library.argument(call, 0))));
    flow.watch(library.argument(call, 0), (target) => target.sort === 'object' && !target.isAmbient && hookStackOf(target));
    library.gives(call, UNDEFINED);
  });
  return error;
}
