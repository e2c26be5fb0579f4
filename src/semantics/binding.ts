import type { Call } from '../heap/call.ts';
import { Context } from '../heap/context.ts';
import { define, defineValue } from '../heap/members.ts';
import type { Closure, Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import { only, type PointsToSet, type Value } from '../heap/sets.ts';
import { THROWN } from '../ir/code.ts';
import { NUMBER, Slot, UNDEFINED } from '../ir/primitives.ts';
import { copiesPerKey, copiesPerReceiver, copyFor } from '../policy/contexts.ts';
import { isFunction } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import { NONE, plus } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import { fillArray, newArgumentsObject } from './arrays.ts';
import { escape, raise } from './escape.ts';
import type { Flow } from './flow.ts';
import { newInstance } from './instances.ts';
import { awaited, promiseFor } from './promises.ts';

/** Binds a call to a function of the bundle, in the context that the policy picks. */
export function bindClosure(
  flow: Flow,
  call: Call,
  callee: Obj,
  receiver: PointsToSet,
  newTarget: PointsToSet | undefined,
  out: PointsToSet,
): void {
  const routine = callee.closure!.routine!;
  if (!routine.isStrict) flow.sloppyCalls.note(callee, call);
  if (copiesPerKey(routine))
    return flow.watch(call.args.at(flow, 0), (key) =>
      passArguments(flow, call, contextOfKey(flow, callee, key), newTarget, out),
    );
  const copy = ownContext(flow, call, callee);
  if (!routine.usesThis) return passArguments(flow, call, copy ?? sharedContext(flow, callee), newTarget, out);
  flow.watch(receiver, (value) => {
    const context = copy ?? contextOfReceiver(flow, callee, value) ?? sharedContext(flow, callee);
    if (!context.receiver.isFixed) flow.add(context.receiver, routine.isStrict ? value : sloppyReceiver(flow, value));
    // Where many classes meet on the way to their base, each instance still has just its own.
    const own = newTarget && value.sort === 'object' && value.newTarget;
    passArguments(flow, call, context, own ? only(own) : newTarget, out);
  });
}

function ownContext(flow: Flow, call: Call, callee: Obj): Context | undefined {
  const origin = call.origin ?? call;
  const known = origin.copies?.get(callee);
  const kind = known ? undefined : copyFor(call, callee.closure!.routine!, callee.package);
  if (!kind) return known;
  const context = newContext(flow, callee, kind === 'plain' ? callee.package : call.package, call.depth + 1);
  context.copiedFor = call.initiator;
  context.servesHelper ||= kind === 'helper';
  context.code.parameters.forEach((register, index) => (context.sets[register] = call.args.at(flow, index)));
  (origin.copies ??= new Map()).set(callee, context);
  return context;
}

/** A function that is made in a copy works for the same package as that copy. */
function packageOf(flow: Flow, { routine, environment }: Closure): Package {
  return environment.depth === 0 && environment.code.routine.spansModules
    ? flow.packages.at(routine!.chunk, routine!.node.start)
    : environment.package;
}

function contextOfReceiver(flow: Flow, callee: Obj, receiver: Value): Context | undefined {
  const closure = callee.closure!;
  const known = closure.copies?.get(receiver);
  if (known || receiver.sort === 'primitive') return known;
  const owner = packageOf(flow, closure);
  if (!copiesPerReceiver(closure.routine!, receiver, owner)) return undefined;
  const context = newContext(
    flow,
    callee,
    owner,
    1 + Math.max(closure.environment.depth, (receiver.newTarget ?? receiver).closure!.environment.depth),
  );
  if (!isDerivedConstructor(closure.routine!)) context.receiver = only(receiver);
  (closure.copies ??= new Map()).set(receiver, context);
  return context;
}

function contextOfKey(flow: Flow, callee: Obj, key: Value): Context {
  const closure = callee.closure!;
  if (key.sort !== 'primitive' || key.form !== 'constant') return sharedContext(flow, callee);
  let context = closure.copies?.get(key);
  if (!context) {
    context = newContext(flow, callee, packageOf(flow, closure), closure.environment.depth + 1);
    if (context.code.parameters.length > 0) context.sets[context.code.parameters[0]] = only(key);
    (closure.copies ??= new Map()).set(key, context);
  }
  return context;
}

function sharedContext(flow: Flow, callee: Obj): Context {
  const closure = callee.closure!;
  return (closure.shared ??= newContext(flow, callee, packageOf(flow, closure), closure.environment.depth));
}

function passArguments(
  flow: Flow,
  call: Call,
  context: Context,
  newTarget: PointsToSet | undefined,
  out: PointsToSet,
): void {
  const { routine, parameters } = context.code;
  if (routine.usesNewTarget || isDerivedConstructor(routine))
    flow.link(newTarget ?? only(UNDEFINED), context.newTarget);
  const origin = call.origin ?? call;
  const contexts = origin.contexts ?? NONE;
  const isBound =
    contexts.length > 1 ? (origin.boundContexts ??= new Set(contexts)).has(context) : contexts[0] === context;
  if (isBound && !newTarget) return;
  flow.link(context.output, out);
  if (isBound) return;
  context.soleCall = context.soleCall === undefined ? origin : null;
  origin.contexts = plus(contexts, context);
  origin.boundContexts?.add(context);

  const { args } = call;
  for (let index = 0; index < parameters.length; index++)
    if (!context.setOf(parameters[index]).isFixed) flow.link(args.at(flow, index), context.setOf(parameters[index]));
  // A model says which values a callback may get, but not how many.
  const count = args.rest || !origin.caller ? undefined : args.sets.length;
  if (context.restArray)
    fillArray(flow, context.restArray, args.drop(parameters.length), Math.max(0, (count ?? 0) - parameters.length));
  if (context.argumentsObject) fillArray(flow, context.argumentsObject, args, count);
  if (context.argumentCounts)
    flow.add(context.argumentCounts, count === undefined ? NUMBER : flow.constants.number(count));
  if (context.output === context.result) raise(flow, call.handler, context.setOf(THROWN));
}

function isDerivedConstructor({ kind, classNode }: Routine): boolean {
  return kind === 'constructor' && !!classNode!.superClass;
}

/** A primitive is boxed, and boxes are not followed. */
function sloppyReceiver(flow: Flow, receiver: Value): Value {
  return receiver.sort === 'object' ? receiver : receiver.types & Type.nullish ? flow.realm.global : flow.unknown;
}

function newContext(flow: Flow, callee: Obj, owner: Package, depth: number): Context {
  const { environment, routine } = callee.closure as Closure & { routine: Routine };
  const procedure = flow.procedureOf(routine);
  const { code } = procedure;
  const context = new Context(procedure, environment, owner);
  const { account } = flow;
  flow.account = owner;
  procedure.contexts = plus(procedure.contexts, context);
  context.callee = callee;
  context.depth = depth;
  context.servesHelper = environment.servesHelper;
  if (routine.kind === 'arrow') {
    context.method = environment.method;
    context.receiver = environment.receiver;
    context.newTarget = environment.newTarget;
  } else {
    context.method = callee;
    if (routine.usesThis) context.receiver = flow.newSet();
    if (routine.usesNewTarget || isDerivedConstructor(routine)) context.newTarget = flow.newSet();
  }
  context.output = context.result = flow.newSet();
  const { node } = routine;
  if (isFunction(node) && (node.generator || node.async))
    context.output = only(
      node.generator && !callee.closure!.isAsyncTwin
        ? newGenerator(flow, context, node.async)
        : promiseOfRun(flow, context),
    );
  if (code.rest !== undefined) context.sets[code.rest] = only((context.restArray = flow.newArray()));
  if (code.arguments !== undefined) {
    context.sets[code.arguments] = only((context.argumentsObject = newArgumentsObject(flow, callee, routine)));
    context.argumentCounts = flow.newSet();
  }
  flow.reach(context, code.entry);
  flow.account = account;
  return context;
}

function promiseOfRun(flow: Flow, context: Context): Obj {
  return promiseFor(flow, (handler) => {
    context.sets[THROWN] = handler;
    return context.result;
  });
}

/** What a generator throws goes to whoever resumes it, which is not followed. */
function newGenerator(flow: Flow, context: Context, isAsync: boolean): Obj {
  const { asyncIteratorPrototype, iteratorPrototype } = flow.realm;
  const generator = (context.generator = newInstance(
    flow,
    only(context.callee!),
    isAsync ? asyncIteratorPrototype : iteratorPrototype,
  ));
  defineValue(flow, generator, Slot.items, isAsync ? awaited(flow, context.result) : context.result, false);
  define(flow, generator, Slot.sent, false);
  escape(flow, context.setOf(THROWN));
  return generator;
}
