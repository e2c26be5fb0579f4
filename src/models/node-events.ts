import { Arguments, type Call } from '../heap/call.ts';
import { defineValue } from '../heap/members.ts';
import { memberOf, type Obj } from '../heap/object.ts';
import { BOOLEAN, fixedSet, only, type PointsToSet } from '../heap/sets.ts';
import { NULL, NUMBER, UNDEFINED, newSymbol, overlap, type Key } from '../ir/primitives.ts';
import { read, readName, write } from '../semantics/access.ts';
import { arrayOf, elementsOf, fillArray } from '../semantics/arrays.ts';
import { callFunction, callLater, invoke, invokeEach, newCall } from '../semantics/calls.ts';
import { keysOf, watchKeys } from '../semantics/conversions.ts';
import { ALL_KEYS, listKeys } from '../semantics/enumeration.ts';
import { escape, raise } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { narrowByType, whenType } from '../semantics/narrowing.ts';
import { newPromise } from '../semantics/promises.ts';
import { escapeReadOnly, ownMethods, runCustomInspect } from '../semantics/read-only-escape.ts';
import { Type } from '../syntax/types.ts';
import { followedReceivers, throwErrorWith, type Description, type Rule } from './node-description.ts';

// An emitter keeps its listeners where Node does, in `_events`. So copies, heirs, proxies and escapes need no rule of their own.

const ERROR_MONITOR = 'events.errorMonitor';
/** Stands for the symbols under which Node keeps flags on an emitter. */
const FLAGS = newSymbol('[kCapture]');

const tables = new WeakMap<Obj, Obj>();

/** The emitter's own table of listeners. */
export function tableOf(flow: Flow, emitter: Obj): Obj {
  const known = tables.get(emitter);
  if (known) return known;
  return flow.onBehalfOf(emitter, () => {
    const table = Object.assign(flow.newObject(NULL), { label: "an emitter's listeners" });
    tables.set(emitter, table);
    const store = (key: Key, values: PointsToSet): PointsToSet => {
      write(flow, only(emitter), key, values);
      return read(flow, only(emitter), key);
    };
    store(flow.constants.string('_events'), only(table));
    for (const name of ['_eventsCount', '_maxListeners'])
      store(flow.constants.string(name), fixedSet(NUMBER, UNDEFINED));
    store(FLAGS, BOOLEAN);
    return table;
  });
}

/** The emitters of one call, with all the tables that they may use. */
class Emitters {
  readonly objects: PointsToSet;
  readonly tables: PointsToSet;
  private readonly flow: Flow;
  private readonly call: Call;

  constructor(flow: Flow, call: Call, receiver: PointsToSet) {
    this.flow = flow;
    this.call = call;
    this.objects = followedReceivers(flow, call, receiver);
    this.tables = flow.newSet();
    flow.watch(this.objects, (emitter) => tableOf(flow, emitter as Obj));
    narrowByType(flow, readName(flow, this.objects, '_events'), Type.anyObject, this.tables);
  }

  /** Node keeps one listener as it is, and several in an array. */
  listeners(keys: PointsToSet): PointsToSet {
    const { flow } = this;
    const [entries, lists, listeners] = [flow.newSet(), flow.newSet(), flow.newSet()];
    watchKeys(flow, keys, (key) => read(flow, this.tables, key, entries));
    narrowByType(flow, entries, Type.array, lists);
    for (const set of [entries, elementsOf(flow, lists)]) narrowByType(flow, set, Type.function, listeners);
    return listeners;
  }

  add(keys: PointsToSet, listeners: PointsToSet): void {
    const { flow } = this;
    const entries = flow.union(listeners, only(arrayOf(flow, listeners)));
    flow.watch(this.tables, (table) =>
      // A write to the unknown value would count as a patch on the built-ins.
      (table as Obj).isUnknown
        ? escape(flow, flow.union(listeners, keys))
        : watchKeys(flow, keys, (key) => write(flow, only(table), key, entries)),
    );
  }

  /** A call that Node makes on the emitter, which a subclass may take. */
  invoke(name: string, args: readonly PointsToSet[] | Arguments): void {
    invokeEach(this.flow, newCall(this.flow, args, this.call), this.objects, this.flow.constants.string(name));
  }

  /** Node emits its own events only if they have a listener. */
  announce(event: Key, args: () => Arguments): void {
    whenType(this.flow, this.listeners(only(event)), Type.function, () => {
      const { sets, rest } = args();
      this.invoke('emit', new Arguments([only(event), ...sets], rest));
    });
  }

  /** With those that `once` has wrapped. */
  unwrap(listeners: PointsToSet): PointsToSet {
    const all = this.flow.union(listeners);
    narrowByType(this.flow, readName(this.flow, listeners, 'listener'), Type.anyObject, all);
    return all;
  }
}

/** Node goes through a listener's `apply` or `call`, which may be the program's own. */
function runListeners(
  flow: Flow,
  listeners: PointsToSet,
  emitters: PointsToSet,
  args: Arguments,
  within: Call,
): PointsToSet {
  const results = callFunction(flow, listeners, emitters, args, within);
  for (const name of ['apply', 'call']) {
    const methods = ownMethods(flow, listeners, flow.constants.string(name));
    whenType(flow, methods, Type.function, () =>
      flow.link(
        callFunction(
          flow,
          methods,
          listeners,
          [emitters, flow.union(only(UNDEFINED), only(arrayOf(flow, ...args.from(0))))],
          within,
        ),
        results,
      ),
    );
  }
  return results;
}

type Method = (flow: Flow, emitters: Emitters, call: Call, events: PointsToSet) => PointsToSet;

const method =
  (run: Method): Rule =>
  ({ flow }, call, receiver) =>
    flow.link(run(flow, new Emitters(flow, call, receiver), call, call.args.at(flow, 0)), call.result);

const emit = method((flow, emitters, call, events) => {
  const keys = keysOf(flow, events);
  const args = call.args.drop(1);
  runListeners(flow, emitters.listeners(keys), emitters.objects, args, call);
  let mayFail = false;
  watchKeys(flow, keys, (key) => {
    if (mayFail || !overlap(key, flow.constants.string('error'))) return;
    mayFail = true;
    emitters.announce(flow.constants.registeredSymbol(ERROR_MONITOR), () => args);
    throwUnhandled(flow, call, args.at(flow, 0));
  });
  return BOOLEAN;
});

/** An error without a listener is thrown. Any other value is described, and becomes the `context` of an error. */
function throwUnhandled(flow: Flow, call: Call, values: PointsToSet): void {
  escapeReadOnly(flow, values);
  raise(flow, call.handler, values);
  throwErrorWith(flow, call, 'context', values);
}

const on: Rule = (node, call, receiver) => {
  const { flow } = node;
  const emitters = new Emitters(flow, call, receiver);
  const [events, listeners] = [call.args.at(flow, 0), call.args.at(flow, 1)];
  emitters.add(keysOf(flow, events), listeners);
  emitters.announce(flow.constants.string('newListener'), () => new Arguments([events, emitters.unwrap(listeners)]));
  // The warning of too many listeners describes the emitter, and holds it.
  runCustomInspect(flow, emitters.objects);
  whenType(flow, node.hearsWarnings, Type.true, () => escape(flow, emitters.objects));
  flow.link(emitters.objects, call.result);
};

const once = (adder: string): Rule =>
  method((flow, emitters, call, events) => {
    const listeners = call.args.at(flow, 1);
    const wrapper = flow.newNative('a listener for once', (inner) =>
      flow.link(runListeners(flow, listeners, emitters.objects, inner.args, inner), inner.result),
    );
    // This runs within a later `emit`, so it throws to another handler.
    invoke(flow, emitters.objects, flow.constants.string('removeListener'), [events, only(wrapper)]);
    defineValue(flow, wrapper, flow.constants.string('listener'), listeners);
    emitters.invoke(adder, [events, only(wrapper)]);
    return emitters.objects;
  });

const removeListener = method((flow, emitters, _call, events) => {
  const keys = keysOf(flow, events);
  const listeners = emitters.unwrap(emitters.listeners(keys));
  emitters.announce(flow.constants.string('removeListener'), () => new Arguments([events, listeners]));
  return emitters.objects;
});

const removeAllListeners = method((flow, emitters, call, events) => {
  whenType(flow, emitters.listeners(only(flow.constants.string('removeListener'))), Type.function, () => {
    const all = listKeys(flow, emitters.tables, ALL_KEYS, flow.union(events));
    callFunction(
      flow,
      ownMethods(flow, emitters.objects, flow.constants.string('removeAllListeners')),
      emitters.objects,
      [all],
      call,
    );
    emitters.invoke('removeListener', [all, emitters.listeners(keysOf(flow, all))]);
  });
  return emitters.objects;
});

export const EMITTER_PROTOTYPE: Description = {
  label: 'EventEmitter.prototype',
  hasHeirs: true,
  members: {
    constructor: 'module events',
    '_events _maxListeners': 'undefined',
    _eventsCount: 'number',
    emit,
    'on addListener prependListener': on,
    once: once('on'),
    prependOnceListener: once('prependListener'),
    'off removeListener': removeListener,
    removeAllListeners,
    'listeners rawListeners': method((flow, emitters, _call, events) =>
      only(arrayOf(flow, emitters.unwrap(emitters.listeners(keysOf(flow, events))))),
    ),
    listenerCount: method((flow, emitters, _call, events) => {
      emitters.unwrap(emitters.listeners(keysOf(flow, events)));
      return only(NUMBER);
    }),
    eventNames: method((flow, { tables: all }) => only(arrayOf(flow, listKeys(flow, all, ALL_KEYS)))),
    getMaxListeners: method((flow, { objects }) => flow.union(only(NUMBER), readName(flow, objects, '_maxListeners'))),
    setMaxListeners: method((_flow, { objects }) => objects),
  },
};

/** `events.once(emitter, name)`, which also takes an `EventTarget`. */
const waitForEvent: Rule = ({ flow, unlisted }, call) => {
  const [targets, events] = [call.args.at(flow, 0), call.args.at(flow, 1)];
  const { promise, fulfilled, rejected } = newPromise(flow);
  const listener = (take: (args: Arguments) => void): PointsToSet =>
    only(
      flow.newNative('a listener for once', ({ args, result }) => {
        take(args);
        flow.add(result, UNDEFINED);
      }),
    );
  const list = flow.newArray();
  flow.add(fulfilled, list);
  const onEvent = listener((args) => fillArray(flow, list, args));
  const onError = listener((args) => flow.link(args.at(flow, 0), rejected));
  const error = only(flow.constants.string('error'));
  const callOn = (name: string, args: PointsToSet[]): void =>
    flow.watch(readName(flow, targets, name), (callee) => {
      if (callee !== unlisted) callLater(flow, only(callee), targets, args, call, rejected);
    });
  readName(flow, targets, 'on');
  for (const name of ['once', 'removeListener']) {
    callOn(name, [events, onEvent]);
    callOn(name, [error, onError]);
  }
  for (const name of ['addEventListener', 'removeEventListener']) callOn(name, [events, onEvent, only(flow.unknown)]);
  escape(flow, call.args.at(flow, 2));
  flow.add(rejected, flow.unknown);
  flow.add(call.result, promise);
};

/** A rejection of a listener's promise leads to calls that have no rule here. */
const init = method((flow, { objects }, _call, options) => {
  whenType(flow, readName(flow, options, 'captureRejections'), Type.truthy, () => escape(flow, objects));
  return only(UNDEFINED);
});

/** What the constructor of any emitter does. */
export const initialiseEmitter: Rule = (node, call, receiver) => {
  const { flow } = node;
  const owner = node.objectOf(EVENT_EMITTER);
  callFunction(flow, readName(flow, only(owner), 'init'), receiver, call.args, call);
  const setting = memberOf(owner, flow.constants.string('captureRejections'));
  flow.when(
    () => setting.isAssigned,
    () => escape(flow, receiver),
  );
};

export const EVENT_EMITTER: Description = {
  label: 'EventEmitter',
  call: initialiseEmitter,
  prototype: EMITTER_PROTOTYPE,
  members: {
    EventEmitter: 'module events',
    init,
    once: waitForEvent,
    errorMonitor: `symbol ${ERROR_MONITOR}`,
    captureRejectionSymbol: 'symbol nodejs.rejection',
    'captureRejections usingDomains': 'boolean',
    defaultMaxListeners: 'number',
    'on addAbortListener getEventListeners getMaxListeners setMaxListeners listenerCount': 'unlisted',
    'EventEmitterAsyncResource kMaxEventTargetListeners kMaxEventTargetListenersWarned': 'unlisted',
  },
};
