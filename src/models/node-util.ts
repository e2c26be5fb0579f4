import { Arguments, type Call } from '../heap/call.ts';
import { defineValue } from '../heap/members.ts';
import type { Obj } from '../heap/object.ts';
import { BOOLEAN, only, type PointsToSet } from '../heap/sets.ts';
import { STRING, UNDEFINED } from '../ir/primitives.ts';
import { read, readName, write } from '../semantics/access.ts';
import { callFunction, callLater, newCall } from '../semantics/calls.ts';
import { convert } from '../semantics/conversions.ts';
import { construct, initialise } from '../semantics/dispatch.ts';
import { callUnknown, escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { narrowByType, whenType } from '../semantics/narrowing.ts';
import { newPromise, resolversOf } from '../semantics/promises.ts';
import { escapeReadOnly, show } from '../semantics/read-only-escape.ts';
import { Type } from '../syntax/types.ts';
import { clone } from './data.ts';
import { defineProperties, defineProperty, describeAll } from './descriptors.ts';
import { applyFormat } from './host.ts';
import { whenNamed, type Description, type NodeRealm, type Rule } from './node-description.ts';
import { getPrototype, setPrototype } from './prototypes.ts';
import { takeArguments } from './web-arguments.ts';

export const PROMISIFIED = 'nodejs.util.promisify.custom';

/** For a function that looks at nothing but an object's internal slots. */
export const testsSlots: Rule = ({ flow }, call) => flow.link(BOOLEAN, call.result);

export const inherits: Rule = (node, call) => {
  const { flow } = node;
  const [heirs, parents] = [call.args.at(flow, 0), call.args.at(flow, 1)];
  const descriptor = flow.newObject(flow.realm.objectPrototype);
  const { value } = defineValue(flow, descriptor, flow.constants.string('value'), flow.newSet());
  // Otherwise each heir that escapes would take Node's class with it.
  flow.watch(parents, (parent) =>
    flow.add(value, parent.sort === 'object' && parent.isPlatform ? node.unlisted : parent),
  );
  defineProperty(flow, heirs, only(flow.constants.string('super_')), only(descriptor));
  setPrototype(flow, readName(flow, heirs, 'prototype'), readName(flow, parents, 'prototype'));
  flow.add(call.result, UNDEFINED);
};

/** The values become text, which the program gets. */
function describe(node: NodeRealm, call: Call, values: PointsToSet): void {
  const { flow } = node;
  escapeReadOnly(flow, values);
  clone(flow, values);
  // The program may turn `showHidden` on for all calls.
  whenNamed(flow, node.objectOf(INSPECT), ['defaultOptions'], () => escape(flow, values));
  flow.add(call.result, STRING);
}

/** `showHidden` also prints what is not enumerable and what prototypes have, and `showProxy` a handler. Older code passes the first in place of the options. */
function takeInspectOptions(flow: Flow, call: Call, options: PointsToSet, values: PointsToSet): void {
  const objects = flow.newSet();
  narrowByType(flow, options, Type.anyObject, objects);
  takeArguments(flow, ['options'], new Arguments([options]), call, only(UNDEFINED));
  whenType(flow, options, Type.true, () => escape(flow, values));
  for (const name of ['showHidden', 'showProxy'])
    whenType(flow, readName(flow, objects, name), Type.truthy, () => escape(flow, values));
}

export const INSPECT: Description = {
  label: 'util.inspect',
  call: (node, call) => {
    const { flow } = node;
    for (const set of call.args.from(0)) describe(node, call, set);
    takeInspectOptions(flow, call, call.args.at(flow, 1), call.args.at(flow, 0));
    flow.add(call.result, STRING);
  },
  members: { custom: 'symbol nodejs.util.inspect.custom' },
};

export const format: Rule = (node, call) => {
  for (const set of call.args.from(0)) describe(node, call, set);
  applyFormat(node.flow, call.args);
  node.flow.add(call.result, STRING);
};

export const formatWithOptions: Rule = (node, call) => {
  const { flow } = node;
  const args = call.args.drop(1);
  for (const set of call.args.from(0)) describe(node, call, set);
  takeInspectOptions(flow, call, call.args.at(flow, 0), flow.union(...args.from(0)));
  applyFormat(flow, args);
  flow.add(call.result, STRING);
};

const DEBUG_LOGGER: Description = {
  label: 'a debug logger',
  call: ({ flow }, { args, result }) => {
    for (const set of args.from(0)) show(flow, set);
    applyFormat(flow, args);
    flow.add(result, UNDEFINED);
  },
  members: { enabled: 'boolean' },
};

export const debuglog: Rule = (node, call) => {
  const { flow } = node;
  const logger = only(node.objectOf(DEBUG_LOGGER));
  convert(flow, call.args.at(flow, 0), 'text');
  callFunction(flow, call.args.at(flow, 1), only(UNDEFINED), [logger]);
  flow.link(logger, call.result);
};

function newWrapper(flow: Flow, label: string, targets: PointsToSet, native: NonNullable<Obj['native']>): Obj {
  const wrapper = flow.newNative(label, native);
  flow.weakTargets.noteParts(wrapper, [targets]);
  return wrapper;
}

export const deprecate: Rule = ({ flow }, call) => {
  const targets = call.args.at(flow, 0);
  for (const set of call.args.from(1)) escape(flow, set);
  const wrapper = newWrapper(flow, 'a deprecated function', targets, (inner, receiver) =>
    flow.link(callFunction(flow, targets, receiver, inner.args, inner), inner.result),
  );
  setPrototype(flow, only(wrapper), targets);
  wrapper.nativeConstructor = (outer, instance, newTarget) => {
    const inner = newCall(flow, outer.args, outer);
    flow.link(inner.result, outer.result);
    flow.watch(targets, (target) =>
      instance ? initialise(flow, inner, target, newTarget, instance) : construct(flow, inner, target),
    );
  };
  // With `--no-deprecation`, it is the function itself.
  flow.link(flow.union(only(wrapper), targets), call.result);
};

export const PROMISIFY: Description = {
  label: 'util.promisify',
  call: ({ flow }, call) => {
    const targets = call.args.at(flow, 0);
    const key = flow.constants.registeredSymbol(PROMISIFIED);
    const wrapper = newWrapper(flow, 'a promisified function', targets, (inner, receiver) =>
      flow.add(inner.result, callWithCallback(flow, inner, targets, receiver)),
    );
    wrapper.nativeConstructor = (inner, instance) => callUnknown(flow, inner, flow.union(targets, instance ?? targets));
    copyShape(flow, targets, wrapper);
    const results = flow.union(only(wrapper));
    narrowByType(flow, read(flow, targets, key), Type.function, results);
    flow.watch(
      results,
      (result) => result.sort === 'object' && !result.isUnknown && write(flow, only(result), key, only(result)),
    );
    flow.link(results, call.result);
  },
  members: { custom: `symbol ${PROMISIFIED}` },
};

/** The wrapper gets the members and the prototype of the program's function.  */
function copyShape(flow: Flow, targets: PointsToSet, wrapper: Obj): void {
  const [own, prototypes] = [flow.newSet(), flow.newSet()];
  flow.watch(targets, (target) => {
    if (target.sort === 'primitive') return;
    if (target.isUnknown) flow.escapeObject(wrapper);
    else if (!target.isBuiltIn) flow.add(own, target);
  });
  defineProperties(flow, only(wrapper), only(describeAll(flow, own)));
  getPrototype(flow, own, prototypes);
  setPrototype(flow, only(wrapper), prototypes);
}

/** Gives a promise of what the targets pass to a callback after their other arguments. */
function callWithCallback(flow: Flow, call: Call, targets: PointsToSet, receiver: PointsToSet): Obj {
  const { promise, fulfilled, rejected } = newPromise(flow);
  const [resolve] = resolversOf(flow, fulfilled, rejected);
  const callback = only(
    flow.newNative('a callback', (inner) => {
      flow.link(inner.args.at(flow, 0), rejected);
      flow.link(callFunction(flow, resolve, only(UNDEFINED), [inner.args.at(flow, 1)]), inner.result);
    }),
  );
  const { sets, rest } = call.args;
  // A list that was spread may end anywhere.
  const args = rest
    ? new Arguments(
        sets.map((set) => flow.union(set, callback)),
        flow.union(rest, callback),
      )
    : [...sets, callback];
  callLater(flow, targets, receiver, args, call, rejected);
  return promise;
}
