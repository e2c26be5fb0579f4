import { isFunction } from '../program/ast.ts';
import type { Routine } from '../program/bindings.ts';
import { plus } from '../program/lists.ts';
import { fillArray } from './arrays.ts';
import type { Call } from './call.ts';
import { newInstance } from './calls.ts';
import { Cell, cellFor, only, type Value } from './cell.ts';
import { costOf, deservesOwnCopy, servesMover } from './copies.ts';
import { linkUnwinders } from './exceptions.ts';
import type { Flow } from './flow.ts';
import { Frame, type Code } from './frame.ts';
import { define, defineCertain, defineValue } from './heap/members.ts';
import { Families, type Obj } from './heap/object.ts';
import { tuning } from './limits.ts';
import { NUMBER, Slot, Symbols, UNDEFINED } from './primitives.ts';
import { awaited, promiseOf } from './promises.ts';
import { Type } from '../program/types.ts';

const SHORT_LIST = 16;

/** Binds a call to a function of the bundle, in a copy of its own where that is affordable. */
export function bindClosure(flow: Flow, call: Call, callee: Obj, receiver: Cell, newTarget: Cell | undefined, out: Cell): void {
  const routine = callee.closure!.routine!;
  const code = flow.codeOf(routine);
  code.cause ??= call.site;
  if (!routine.isStrict) flow.sloppyCalls.note(callee, call);
  if (!routine.usesThis) return bindFrame(flow, call, callee, code, undefined, newTarget, out);
  if (routine.isStrict && (code.region.isInHaste || receiver.crowds)) {
    const frame = (callee.closure!.shared ??= newFrame(flow, callee, code));
    flow.link(receiver, frame.receiver);
    return passArguments(flow, call, frame, false, newTarget, out);
  }
  flow.watch(receiver, (value) => bindFrame(flow, call, callee, code, value, newTarget, out));
}

function bindFrame(flow: Flow, call: Call, callee: Obj, code: Code, receiver: Value | undefined, newTarget: Cell | undefined, out: Cell): void {
  const { routine } = code;
  const isOwn = deservesOwnCopy(flow, call, code);
  const frame = isOwn ? newFrame(flow, callee, code) : sharedFrame(flow, callee, code, receiver);
  if (isOwn) {
    frame.depth = call.depth + 1;
    frame.copiedFor = call.caller;
    frame.servesMover = servesMover(call, routine);
  }
  if (receiver) {
    const self = routine.isStrict ? only(receiver) : sloppyReceiver(flow, receiver);
    if (isOwn && !isDerivedConstructor(routine)) frame.receiver = self;
    else if (!frame.receiver.isFixed) flow.link(self, frame.receiver);
  }
  passArguments(flow, call, frame, isOwn, newTarget, out);
}

function passArguments(flow: Flow, call: Call, frame: Frame, isOwn: boolean, newTarget: Cell | undefined, out: Cell): void {
  const { code } = frame;
  if (code.routine.usesNewTarget || isDerivedConstructor(code.routine)) flow.link(newTarget ?? only(UNDEFINED), frame.newTarget);
  const origin = call.origin ?? call;
  const frames = origin.frames ?? [];
  const isBound = frames.length > SHORT_LIST ? (call.boundFrames ??= new Set(frames)).has(frame) : frames.includes(frame);
  if (isBound && !newTarget) return;
  frame.soleCall = frame.soleCall === undefined || frame.soleCall === origin ? origin : null;
  origin.frames = plus(frames, frame);
  call.boundFrames?.add(frame);

  const { args } = call;
  const { parameters } = code;
  for (let index = 0; index < parameters.length; index++) {
    if (isOwn) frame.cells[parameters[index]] = args.at(flow, index);
    else flow.link(args.at(flow, index), frame.cell(parameters[index]));
  }
  if (frame.restArray) fillArray(flow, frame.restArray, args.drop(parameters.length));
  if (frame.argumentsObject) fillArray(flow, frame.argumentsObject, args);
  flow.link(frame.output, out);
  if (call.unwinder) linkUnwinders(flow, call.unwinder, frame);
}

function isDerivedConstructor({ kind, classNode }: Routine): boolean {
  return kind === 'constructor' && !!classNode!.superClass;
}

function sloppyReceiver(flow: Flow, receiver: Value): Cell {
  if (receiver === flow.mixture.token) flow.mixture.population.join(flow.realm.global);
  if (receiver.sort !== 'primitive') return only(receiver);
  // A primitive is boxed, and boxes are not followed.
  return only(receiver.types & Type.nullish ? flow.realm.global : flow.realm.foreign);
}

function sharedFrame(flow: Flow, callee: Obj, code: Code, receiver: Value | undefined): Frame {
  const closure = callee.closure!;
  if (receiver && receiver.sort === 'object') {
    const known = closure.byReceiver?.get(receiver);
    if (known) return known;
    if (code.receiverCopies * costOf(code.routine) <= tuning.receiverBudget && code.receiverCopies < tuning.receiverCopies && !code.region.isInHaste) {
      code.receiverCopies++;
      const frame = newFrame(flow, callee, code);
      if (!isDerivedConstructor(code.routine)) frame.receiver = only(receiver);
      (closure.byReceiver ??= new Map()).set(receiver, frame);
      return frame;
    }
  }
  return (closure.shared ??= newFrame(flow, callee, code));
}

function newFrame(flow: Flow, callee: Obj, code: Code): Frame {
  const { environment } = callee.closure!;
  const { routine } = code;
  const frame = new Frame(code, environment);
  code.frames = plus(code.frames, frame);
  frame.callee = callee;
  frame.servesMover = environment.servesMover;
  if (routine.kind === 'arrow') {
    frame.method = environment.method;
    frame.receiver = environment.receiver;
    frame.newTarget = environment.newTarget;
  } else {
    frame.method = callee;
    if (routine.usesThis) frame.receiver = cellFor(code.region);
    if (routine.usesNewTarget || isDerivedConstructor(routine)) frame.newTarget = new Cell();
  }
  frame.output = frame.result = cellFor(code.region);
  const { node } = routine;
  if (isFunction(node) && (node.generator || node.async)) {
    frame.output = only(node.generator ? newGenerator(flow, frame, callee, node.async) : promiseOf(flow, frame.result));
    linkUnwinders(flow, flow.strayExceptions, frame);
  }
  if (code.rest !== undefined) frame.cells[code.rest] = only((frame.restArray = flow.newArray()));
  if (code.arguments !== undefined) frame.cells[code.arguments] = only((frame.argumentsObject = newArgumentsObject(flow, callee, routine)));
  flow.reach(frame, code.entry);
  return frame;
}

function newGenerator(flow: Flow, frame: Frame, callee: Obj, isAsync: boolean): Obj {
  const { asyncIteratorPrototype, iteratorPrototype } = flow.realm;
  const generator = (frame.generator = newInstance(flow, only(callee), isAsync ? asyncIteratorPrototype : iteratorPrototype));
  defineValue(flow, generator, Slot.items, isAsync ? awaited(flow, frame.result) : frame.result, false);
  define(flow, generator, Slot.sent, false);
  return generator;
}

export function newArgumentsObject(flow: Flow, callee: Obj, routine: Routine): Obj {
  const object = flow.newObject(flow.realm.objectPrototype, Type.object, Families.containers);
  defineCertain(flow, object, flow.constants.string('length'), only(NUMBER), false);
  defineCertain(flow, object, Symbols.iterator, only(flow.realm.arrayValues), false);
  const member = defineCertain(flow, object, flow.constants.string('callee'), routine.isStrict ? new Cell() : only(callee), false);
  if (routine.isStrict) {
    // As a built-in, it does not escape with one of the many objects that share it.
    flow.thrower ??= Object.assign(flow.newNative('a function that throws', () => {}), { isPinned: true, isAmbient: true });
    member.getters = flow.union(only(flow.thrower));
    member.setters = flow.union(only(flow.thrower));
  }
  return object;
}
