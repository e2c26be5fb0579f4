import type { Arguments, Call } from '../heap/call.ts';
import { watchMembers } from '../heap/members.ts';
import { prototypesOf, type Obj } from '../heap/object.ts';
import { Use, mayBeOwn, only, type PointsToSet } from '../heap/sets.ts';
import { NUMBER, OWN_KEY, STRING } from '../ir/primitives.ts';
import { read, readName } from '../semantics/access.ts';
import { callFunction, callLater } from '../semantics/calls.ts';
import { runConversions } from '../semantics/conversions.ts';
import { ENUMERABLE_STRINGS, listKeys } from '../semantics/enumeration.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { iterate } from '../semantics/iteration.ts';
import { narrowByType, whenType } from '../semantics/narrowing.ts';
import { noteUse } from '../semantics/observer.ts';
import { awaited } from '../semantics/promises.ts';
import { escapeReadOnly, uncaught } from '../semantics/read-only-escape.ts';
import { readOwnMember, readOwnMembers, useWholly } from '../semantics/whole-uses.ts';
import { Type } from '../syntax/types.ts';
import { clone, serialise } from './data.ts';

type Parameter = (flow: Flow, set: PointsToSet, call: Call, receiver: PointsToSet) => void;

/** What an operation does with an argument, besides reading its data. */
const PARAMETERS: Readonly<Record<string, Parameter>> = {
  read: () => {},
  text: takeText,
  object: takeObject,
  record: takeRecord,
  copied: takeCopied,
  parts: takeParts,
  pairs: takePairs,
  options: takeOptions,
  json: serialise,
  clone,
  listener: takeListener,
  visitor: (flow, set, call, receiver) =>
    callFunction(flow, set, call.args.at(flow, 1), [only(STRING), only(STRING), receiver], call),
  frame: (flow, set, call) => callLater(flow, set, only(flow.unknown), [only(NUMBER)], call, uncaught(flow)),
};

/** The standard options that are never called. */
const DATA_OPTIONS = new Set(
  'body signal method mode credentials cache redirect referrer referrerPolicy integrity keepalive duplex priority status statusText type'.split(
    ' ',
  ),
);

export function takeArguments(
  flow: Flow,
  parameters: readonly string[],
  args: Arguments,
  call: Call,
  receiver: PointsToSet,
): void {
  // Runtimes add overloads, and other scripts wrap the platform's functions.
  for (const set of args.from(0)) escapeReadOnly(flow, set);
  for (const set of args.from(parameters.length)) noteUse(flow, set, 'data');
  parameters.forEach(
    (name, index) =>
      (index < args.sets.length || args.rest) && PARAMETERS[name](flow, args.at(flow, index), call, receiver),
  );
}

/** An object that inherits from one of the program's may be a look-alike or a subclass, of which a runtime uses any member. */
export function escapeUnlessPlain(flow: Flow, object: Obj): void {
  if (object.proxy) return flow.escapeObject(object);
  flow.watch(prototypesOf(object), (prototype) => mayBeOwn(prototype) && flow.escapeObject(object));
}

function takeText(flow: Flow, set: PointsToSet): void {
  runConversions(flow, set, 'text');
  noteUse(flow, set, 'data');
}

/** The platform expects a string, a buffer or one of its own objects. */
function takeObject(flow: Flow, set: PointsToSet): void {
  noteUse(flow, set, 'data');
  flow.watch(
    set,
    (value) => value.sort === 'object' && !value.isPlatform && !value.holdsOnlyNumbers && flow.escapeObject(value),
  );
}

/** Its members are read by name, so also those that it inherits. */
function takeRecord(flow: Flow, set: PointsToSet): void {
  noteUse(flow, set, 'data');
  flow.watch(set, (value) => value.sort === 'object' && !value.isPlatform && escapeUnlessPlain(flow, value));
}

/** Other code gets a shallow copy, as an agent does of a request's options. A function is a callback. */
function takeCopied(flow: Flow, set: PointsToSet): void {
  takeRecord(flow, set);
  useWholly(flow, set, Use.copy, (object) => {
    if (object.types & Type.function) flow.escapeObject(object);
    else if (!object.isPlatform)
      readOwnMembers(
        flow,
        object,
        'escape',
        () => true,
        (values) => escape(flow, values),
      );
  });
}

/** A part may be the text of a function, as for a worker. */
function takeParts(flow: Flow, set: PointsToSet): void {
  const parts = iterate(flow, set);
  takeText(flow, parts);
  takeObject(flow, parts);
}

/** A string, a record or a list of pairs. */
function takePairs(flow: Flow, set: PointsToSet): void {
  useWholly(flow, set, Use.webPairs, (object) => {
    if (object.isPlatform) return;
    const self = only(object);
    escapeUnlessPlain(flow, object);
    takeText(flow, iterate(flow, iterate(flow, self)));
    takeText(flow, listKeys(flow, self, ENUMERABLE_STRINGS));
    takeText(flow, read(flow, self, OWN_KEY));
  });
}

/** A runtime may do anything with an option of its own: it calls the methods of an `agent` or a `dispatcher`. */
function takeOptions(flow: Flow, set: PointsToSet): void {
  useWholly(flow, set, Use.webOptions, (options) => {
    if (options.isPlatform) return;
    const cause = { reason: 'read-only escape', site: flow.site } as const;
    escapeUnlessPlain(flow, options);
    takePairs(flow, readName(flow, only(options), 'headers'));
    watchMembers(flow, options, (member) => {
      const name = member.key.form === 'constant' ? member.key.text : '';
      if (name === 'headers') return;
      if (member.getters) return flow.escapeObject(options);
      readOwnMember(flow, member, cause, (values) => {
        takeObject(flow, values);
        // A callback gets the options as `this`.
        if (!DATA_OPTIONS.has(name)) whenType(flow, values, Type.function, () => flow.escapeObject(options));
      });
    });
  });
}

/** Any script may dispatch an event, so a listener gets an unknown one. */
function takeListener(flow: Flow, listeners: PointsToSet, call: Call, target: PointsToSet): void {
  const [event, thrown] = [[only(flow.unknown)], uncaught(flow)];
  const objects = flow.newSet();
  narrowByType(flow, listeners, Type.object | Type.array, objects);
  // Node looks for a rejection in what a listener returns.
  awaited(flow, callLater(flow, listeners, flow.union(target, only(flow.unknown)), event, call, thrown), thrown);
  flow.watch(objects, (object) =>
    awaited(
      flow,
      callLater(flow, readName(flow, only(object), 'handleEvent'), only(object), event, call, thrown),
      thrown,
    ),
  );
}
