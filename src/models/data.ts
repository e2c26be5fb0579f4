import type { Call } from '../heap/call.ts';
import { partOf } from '../heap/lookups.ts';
import { defineDefinite, defineValue } from '../heap/members.ts';
import { Mode, memberOf, type Obj } from '../heap/object.ts';
import { perPackage } from '../heap/package.ts';
import { BOOLEAN, NOTHING, Use, fixedSet, mayBeOwn, only, type PointsToSet } from '../heap/sets.ts';
import { NUMBER, OWN_KEY, STRING, Symbols, UNDEFINED } from '../ir/primitives.ts';
import { read, readName, test, write } from '../semantics/access.ts';
import { arrayOf } from '../semantics/arrays.ts';
import { callFunction, invoke } from '../semantics/calls.ts';
import { convert, keysOf, runConversions, watchKeys } from '../semantics/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../semantics/enumeration.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { iterate } from '../semantics/iteration.ts';
import { whenType } from '../semantics/narrowing.ts';
import { passMarkers } from '../semantics/observer.ts';
import { readErrorParts, whenCollectionOverrides } from '../semantics/read-only-escape.ts';
import { readOwnMembers, useWholly } from '../semantics/whole-uses.ts';
import { Type } from '../syntax/types.ts';
import { readElements } from './arrays.ts';
import type { Library } from './library.ts';

export function serialise(flow: Flow, set: PointsToSet): void {
  const visit = (values: PointsToSet): void => serialise(flow, values);
  const readMembers = (objects: PointsToSet): void =>
    useWholly(flow, objects, Use.serialiseMembers, (object) => {
      if (object.isBuiltIn || (object.types & Type.anyObject) === Type.function) return;
      readOwnMembers(
        flow,
        object,
        'listing',
        ({ isEnumerable, key }) => (isEnumerable || key.isNumeric) && !(key.types & Type.symbol),
        visit,
      );
      if (object.proxy) visit(readElements(flow, only(object)));
    });
  useWholly(flow, set, Use.serialise, (object) => {
    if (object.isBuiltIn && !object.native && !object.isPlatform) return;
    if (object.label === 'a boxed primitive')
      for (const hint of ['text', 'number'] as const) convert(flow, only(object), hint);
    const self = only(object);
    const key = flow.constants.string('toJSON');
    // What `toJSON` returns is not asked for its own `toJSON`, so `return this` has its members read.
    const results = invoke(flow, self, key, [only(STRING)]);
    readMembers(results);
    flow.watch(results, (result) => result.sort === 'primitive' && visit(only(result)));
    whenType(flow, read(flow, self, key), Type.anySort & ~Type.function, () => readMembers(self));
  });
}

export function clone(flow: Flow, set: PointsToSet): void {
  useWholly(flow, set, Use.clone, (object) => {
    if (object.isBuiltIn) return;
    const visit = (values: PointsToSet): void => clone(flow, values);
    readOwnMembers(flow, object, 'listing', ({ isEnumerable, key }) => isEnumerable || key.form === 'slot', visit);
    readErrorParts(flow, only(object), visit);
    // Node compares maps and sets through these.
    for (const key of [Symbols.iterator, flow.constants.string('has'), flow.constants.string('get')])
      whenCollectionOverrides(flow, object, key, () => escape(flow, only(object)));
  });
}

function walkStored(flow: Flow, data: PointsToSet): void {
  const stored = read(flow, data, OWN_KEY);
  listKeys(flow, stored, ENUMERABLE_STRINGS);
  read(flow, stored, OWN_KEY);
  test(flow, stored, OWN_KEY, Mode.delete);
  flow.watch(stored, (value) => value.sort === 'object' && value.proxy && escape(flow, only(value)));
}

export function installJson(library: Library): void {
  const { flow } = library;
  const at = (call: Call, index: number): PointsToSet => library.argument(call, index);
  const json = library.object('JSON');
  library.values(library.global, 'JSON', only(json));
  library.values(json, Symbols.toStringTag, only(STRING));
  const whenFunction = (set: PointsToSet, run: () => void): void => whenType(flow, set, Type.function, run);
  library.methods(json, 'parse', (call) => {
    convert(flow, at(call, 0), 'text');
    const data = flow.realm.data();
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
      watchKeys(
        flow,
        keysOf(flow, readElements(flow, only(list))),
        (key) => key === NUMBER || read(flow, values, key, values),
      );
      flow.link(readElements(flow, values), values);
      flow.link(invoke(flow, values, flow.constants.string('toJSON'), [only(STRING)]), values);
      serialise(flow, values);
    });
    whenFunction(replacer, () => {
      const values = flow.union(at(call, 0));
      flow.link(invoke(flow, values, flow.constants.string('toJSON'), [only(STRING)]), values);
      const wrapper = flow.newObject(library.objectPrototype);
      defineDefinite(flow, wrapper, flow.constants.string(''), at(call, 0), true);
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
    library.gives(call, flow.realm.data(), BOOLEAN);
  });
}

export function installErrors(library: Library): void {
  const { flow } = library;
  const { errorPrototype: prototype } = flow.realm;
  // One value stands for all errors that a package makes with a built-in class.
  const errors = perPackage(() => {
    const error = library.instance('an error', prototype);
    const define = (names: string, values: PointsToSet): void => {
      for (const name of names.split(' ')) defineValue(flow, error, flow.constants.string(name), values, false);
    };
    define('message stack', only(STRING));
    // Engines other than V8 say where it was made.
    define('fileName lineNumber columnNumber sourceURL line column', fixedSet(STRING, NUMBER));
    return error;
  });
  /** Converts the parts that a description of the errors is made of. */
  const describe = (errors: PointsToSet): PointsToSet[] =>
    ['name', 'message'].map((name) => {
      const part = readName(flow, errors, name);
      runConversions(flow, part, 'text');
      return part;
    });
  // A stack trace starts with the description.
  const stackOf = (errors: PointsToSet): PointsToSet =>
    passMarkers(flow, describe(errors), flow.union(only(STRING)), 'message');
  // V8 lets a function of the program's make each stack, when the error is made or else when its stack is first read.
  const stackHooks = flow.newSet();
  const makeStack = (errors: PointsToSet): PointsToSet =>
    callFunction(flow, stackHooks, only(constructor), [errors, only(flow.unknown)]);
  const stackGetter = library.function('get stack', (call, receiver) => library.gives(call, makeStack(receiver)));
  const hooked = new Set<Obj>();
  const hookStackOf = (made: Obj): unknown =>
    hooked.has(made) ||
    (hooked.add(made) &&
      whenType(flow, stackHooks, Type.function, () => {
        constructor.isHarmless = false;
        makeStack(only(made));
        flow.add(partOf(flow, memberOf(made, flow.constants.string('stack')), 'getters'), stackGetter);
      }));
  const initialise = (call: Call, instance: PointsToSet, first: number): void => {
    runConversions(flow, library.argument(call, first), 'text');
    const message = passMarkers(flow, [library.argument(call, first)], flow.union(only(STRING)), 'message');
    const stack = stackOf(instance);
    const options = library.argument(call, first + 1);
    if (call.args.from(first + 1).length > 0) {
      test(flow, options, flow.constants.string('cause'), Mode.has);
      write(flow, instance, flow.constants.string('cause'), readName(flow, options, 'cause'));
    }
    flow.watch(instance, (made) => {
      if (made.sort !== 'object' || made.isBuiltIn) return;
      defineValue(flow, made, flow.constants.string('message'), message, false);
      defineValue(flow, made, flow.constants.string('stack'), stack, false);
      hookStackOf(made);
    });
  };
  const instanceFor = (call: Call, receiver: PointsToSet | undefined): PointsToSet => {
    if (!receiver) library.gives(call, errors(flow.account));
    return receiver ?? only(errors(flow.account));
  };
  const plain = (call: Call, receiver?: PointsToSet): void => initialise(call, instanceFor(call, receiver), 0);
  const constructor: Obj = library.class(
    'Error EvalError RangeError ReferenceError SyntaxError TypeError URIError',
    prototype,
    plain,
    (call) => plain(call),
  );
  constructor.isHarmless = true;
  const aggregate = (call: Call, receiver?: PointsToSet): void => {
    const instance = instanceFor(call, receiver);
    write(
      flow,
      instance,
      flow.constants.string('errors'),
      only(arrayOf(flow, iterate(flow, library.argument(call, 0)))),
    );
    initialise(call, instance, 1);
  };
  library.class('AggregateError?', prototype, aggregate, (call) => aggregate(call));
  library.values(prototype, 'name message stack?', only(STRING));
  library.methods(prototype, 'toString', (call, receiver) =>
    library.gives(call, STRING, passMarkers(flow, describe(receiver), call.result)),
  );
  library.values(constructor, 'stackTraceLimit?', only(NUMBER));
  // Another script's hook comes from a getter, since an unknown value beside the program's own would cover those.
  const hookKey = flow.constants.string('prepareStackTrace');
  library.values(constructor, 'prepareStackTrace?', NOTHING);
  flow.add(
    partOf(flow, memberOf(constructor, hookKey), 'getters'),
    library.function('get prepareStackTrace', (call) => library.gives(call, flow.unknown)),
  );
  flow.realm.whenAssigned(constructor, hookKey, (hooks) =>
    flow.watch(hooks, (hook) => {
      if (mayBeOwn(hook)) flow.add(stackHooks, hook);
    }),
  );
  library.plain(constructor, { 'isError?': '_>b' });
  library.methods(constructor, 'captureStackTrace?', (call) => {
    write(
      flow,
      library.argument(call, 0),
      flow.constants.string('stack'),
      flow.union(stackOf(library.argument(call, 0)), makeStack(library.argument(call, 0))),
    );
    flow.watch(
      library.argument(call, 0),
      (target) => target.sort === 'object' && !target.isBuiltIn && hookStackOf(target),
    );
    library.gives(call, UNDEFINED);
  });
}
