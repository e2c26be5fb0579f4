import type { Context } from '../heap/context.ts';
import { defineDefinite } from '../heap/members.ts';
import { Closure, Obj, prototypesOf } from '../heap/object.ts';
import { only } from '../heap/sets.ts';
import { NUMBER, STRING } from '../ir/primitives.ts';
import { isFunction } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import { Type } from '../syntax/types.ts';
import type { Flow } from './flow.ts';

export function newClosure(flow: Flow, routine: Routine | undefined, environment: Context, home?: Obj): Obj {
  const object = new Obj(Type.function, flow.site, flow.account);
  object.closure = new Closure(routine, environment);
  object.closure.home = home;
  object.prepare = flow.prepareFunction;
  return object;
}

/** The same function, in which each `yield` is an `await`. */
export function asyncTwinOf(flow: Flow, generator: Obj): Obj {
  const closure = generator.closure!;
  if (closure.asyncTwin) return closure.asyncTwin;
  const twin = (closure.asyncTwin = flow.onBehalfOf(generator, () =>
    newClosure(flow, closure.routine, closure.environment),
  ));
  twin.closure!.isAsyncTwin = true;
  return twin;
}

export function prepareFunction(flow: Flow, object: Obj): void {
  const { realm } = flow;
  const { kind, node } = object.closure!.routine!;
  const isResumable = isFunction(node) && (node.generator || node.async);
  flow.add(prototypesOf(object), isResumable ? realm.resumablePrototype : realm.functionPrototype);
  defineNameAndLength(flow, object);
  if (!isFunction(node)) return;
  if (node.generator) {
    defineDefinite(
      flow,
      object,
      flow.constants.string('prototype'),
      only(newPrototypeOf(flow, object, node.async ? realm.asyncIteratorPrototype : realm.iteratorPrototype)),
      false,
    );
  } else if (kind === 'function' && !node.async)
    pairWithPrototype(flow, object, newPrototypeOf(flow, object, realm.objectPrototype));
}

/** It is made with its function, though the flow comes to it later. */
function newPrototypeOf(flow: Flow, { site, isShared, package: owner }: Obj, parent: Obj): Obj {
  const prototype = Object.assign(new Obj(Type.object, site, owner), { isShared });
  flow.add(prototypesOf(prototype), parent);
  return prototype;
}

export function isConstructor({ closure }: Obj): boolean {
  // A helper wraps the generator in a plain function.
  if (closure!.classNode || closure!.isAsyncTwin) return true;
  const { kind, node } = closure!.routine!;
  return kind === 'function' && isFunction(node) && !node.async && !node.generator;
}

export function defineNameAndLength(flow: Flow, object: Obj): void {
  flow.preparedFunctions.push(object);
  defineDefinite(flow, object, flow.constants.string('length'), only(NUMBER), false).isLocked = true;
  defineDefinite(flow, object, flow.constants.string('name'), only(STRING), false).isLocked = true;
}

export function pairWithPrototype(flow: Flow, constructor: Obj, prototype: Obj): void {
  defineDefinite(flow, constructor, flow.constants.string('prototype'), only(prototype), false);
  defineDefinite(flow, prototype, flow.constants.string('constructor'), only(constructor), false);
}
