import { Call, type Entry } from '../heap/call.ts';
import { whenPrepared } from '../heap/members.ts';
import { prototypesOf, type Obj } from '../heap/object.ts';
import { NOTHING, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { fitsAsyncHelper, helperOf } from '../syntax/helpers.ts';
import { plus } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import { tuning } from '../tuning.ts';
import { bindClosure } from './binding.ts';
import { callFunction } from './calls.ts';
import { callUnknown, escape } from './escape.ts';
import type { Flow } from './flow.ts';
import { isConstructor } from './functions.ts';
import { instanceFor, whenBasesAreKnown } from './instances.ts';
import { narrowByType } from './narrowing.ts';

/** Binds a call to a function of the bundle, a built-in or unknown code. */
export function dispatchCall(flow: Flow, call: Call, callee: Value, receiver: PointsToSet): void {
  if (callee.sort === 'primitive' || (callee.types & Type.function) === 0) return;
  const { closure, native } = callee;
  if (closure) return closure.classNode ? undefined : callClosure(flow, call, callee, receiver);
  if (isBeyondRules(call, callee)) enterUnknown(flow, call, callee, receiver);
  else if (native) {
    const entry = enter(flow, call, callee, receiver, undefined);
    if (entry) native(call, entry.receiver);
  }
}

function callClosure(flow: Flow, call: Call, callee: Obj, receiver: PointsToSet): void {
  const helper = helperOf(callee.closure!.routine!, flow.program.spellings);
  const fits =
    helper?.kind === 'async'
      ? !!call.caller && fitsAsyncHelper(call.site!.node, helper)
      : !!helper && call.nativeDepth <= tuning.nesting;
  if (!fits) return bindClosure(flow, call, callee, receiver, undefined, call.result);
  let isFollowed = false;
  const followCode = (): void => {
    if (!isFollowed) flow.later(() => bindClosure(flow, call, callee, receiver, undefined, call.result));
    isFollowed = true;
  };
  if (enter(flow, call, callee, undefined, undefined)) flow.realm.runHelper(call, callee, followCode);
  flow.realm.whenReplaced(helper!.builtIns, followCode);
}

/** Built-ins that call each other can make new calls without end. */
function isBeyondRules(call: Call, callee: Obj): boolean {
  return (callee.bit !== 0 && !call.hasUnknownCaller) || call.nativeDepth > tuning.nesting;
}

function enterUnknown(flow: Flow, call: Call, callee: Obj, receiver: PointsToSet | undefined): void {
  if (call.site?.routine.chunk.source.closedCalls?.has(call.site.node.end)) return;
  const { site } = flow;
  flow.site = call.site;
  flow.escapeObject(callee);
  if (!call.hasUnknownCallee) callUnknown(flow, call, undefined);
  if (receiver) escape(flow, receiver);
  call.hasUnknownCallee = (call.origin ?? call).hasHiddenCallee = true;
  flow.site = site;
}

/** A callee is set up once per call, so only the first time gives its entry. Further receivers join the first. */
function enter(
  flow: Flow,
  call: Call,
  callee: Obj,
  receiver: PointsToSet | undefined,
  newTarget: PointsToSet | undefined,
): Entry | undefined {
  const origin = call.origin ?? call;
  const known = origin.entryOf(callee);
  const entry = known ?? { callee, receiver: flow.newSet(call.package), newTarget: NOTHING, result: call.result };
  if (receiver) flow.link(receiver, entry.receiver);
  if (newTarget)
    flow.link(newTarget, entry.newTarget === NOTHING ? (entry.newTarget = flow.newSet(call.package)) : entry.newTarget);
  if (known) return void flow.link(known.result, call.result);
  origin.entries = plus(origin.entries, entry);
  flow.site = call.site;
  flow.account = call.package;
  return entry;
}

/** `new callee(args)` */
export function construct(flow: Flow, call: Call, callee: Value): void {
  if (callee.sort === 'primitive' || (callee.types & Type.function) === 0) return;
  if (callee.closure)
    return isConstructor(callee)
      ? whenBasesAreKnown(flow, callee, () => constructClosure(flow, call, callee))
      : undefined;
  const { nativeConstructor } = callee;
  if (isBeyondRules(call, callee)) enterUnknown(flow, call, callee, undefined);
  else if (nativeConstructor && enter(flow, call, callee, undefined, only(callee)))
    nativeConstructor(call, undefined, only(callee));
}

function constructClosure(flow: Flow, call: Call, callee: Obj): void {
  const instance = only(instanceFor(flow, call, callee));
  flow.link(instance, call.result);
  initialise(flow, call, callee, only(callee), instance);
}

/** Runs a constructor on an instance that exists, as `super(args)` does. The result holds only what replaces the instance. */
export function initialise(flow: Flow, call: Call, callee: Value, newTarget: PointsToSet, instance: PointsToSet): void {
  if (callee.sort === 'primitive' || (callee.types & Type.function) === 0) return;
  const { closure, nativeConstructor } = callee;
  if (!closure) {
    if (isBeyondRules(call, callee)) return enterUnknown(flow, call, callee, flow.union(instance, newTarget));
    const entry = nativeConstructor && enter(flow, call, callee, instance, newTarget);
    return entry && nativeConstructor(call, entry.receiver, entry.newTarget);
  }
  if (!isConstructor(callee)) return;
  if (closure.routine) {
    const returned = flow.newSet();
    narrowByType(flow, returned, Type.anyObject, call.result);
    return bindClosure(flow, call, callee, instance, newTarget, returned);
  }
  const entry = enter(flow, call, callee, instance, newTarget);
  if (entry) runDefaultConstructor(flow, call, entry);
}

function runDefaultConstructor(flow: Flow, call: Call, { callee, newTarget, receiver }: Entry): void {
  const { classNode, fields } = callee.closure!;
  const origin = call.origin ?? call;
  const inner = Object.assign(new Call(call.site, call.args, flow.newSet()), {
    origin,
    handler: call.handler,
    depth: call.depth,
    nativeDepth: call.nativeDepth,
  });
  if (classNode!.superClass) {
    flow.watch(prototypesOf(callee), (parent) => initialise(flow, inner, parent, newTarget, receiver));
    flow.link(inner.result, call.result);
  }
  if (!fields) return;
  (origin.initializers ??= []).push(fields.closure!.routine!);
  callFunction(flow, only(fields), flow.union(receiver, inner.result), [], call);
}

/**
 * For a function that is already called with an unknown `this`. `new` can do no more with it than that call,
 * unless its `prototype` is looked at.
 */
export function whenNewMatters(flow: Flow, callee: Obj, run: () => void): void {
  const { closure } = callee;
  if (closure && !isConstructor(callee)) return;
  if (!closure || closure.routine?.usesNewTarget) run();
  else whenPrepared(flow, callee, run);
}
