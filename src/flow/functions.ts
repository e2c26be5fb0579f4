import { isFunction } from '../program/ast.ts';
import type { Routine } from '../program/bindings.ts';
import { Type } from '../program/types.ts';
import { only } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Frame } from './frame.ts';
import { defineCertain } from './heap/members.ts';
import { Closure, Families, Obj } from './heap/object.ts';
import { NUMBER, STRING } from './primitives.ts';

export function newClosure(flow: Flow, routine: Routine | undefined, environment: Frame, home?: Obj): Obj {
  const object = new Obj(Type.function, Families.functions, flow.site);
  object.closure = new Closure(routine, environment);
  object.closure.home = home;
  object.prepare = flow.prepareFunction;
  return object;
}

export function prepareFunction(flow: Flow, object: Obj): void {
  const { realm } = flow;
  const { kind, node } = object.closure!.routine!;
  const isResumable = isFunction(node) && (node.generator || node.async);
  object.prototypes = flow.union(only(isResumable ? realm.resumablePrototype : realm.functionPrototype));
  defineNameAndLength(flow, object);
  if (!isFunction(node)) return;
  if (node.generator) {
    defineCertain(flow, object, flow.constants.string('prototype'), only(newPrototypeOf(flow, object, node.async ? realm.asyncIteratorPrototype : realm.iteratorPrototype)), false);
  } else if (kind === 'function' && !node.async) pairWithPrototype(flow, object, newPrototypeOf(flow, object, realm.objectPrototype));
}

/** It is made with its function, though the flow comes to it later. */
function newPrototypeOf(flow: Flow, { site, isShared }: Obj, parent: Obj): Obj {
  return Object.assign(new Obj(Type.object, Families.plain, site), { isShared, prototypes: flow.union(only(parent)) });
}

export function defineNameAndLength(flow: Flow, object: Obj): void {
  flow.preparedFunctions.push(object);
  defineCertain(flow, object, flow.constants.string('length'), only(NUMBER), false).isLocked = true;
  defineCertain(flow, object, flow.constants.string('name'), only(STRING), false).isLocked = true;
}

export function pairWithPrototype(flow: Flow, constructor: Obj, prototype: Obj): void {
  prototype.region = constructor.region;
  defineCertain(flow, constructor, flow.constants.string('prototype'), only(prototype), false);
  defineCertain(flow, prototype, flow.constants.string('constructor'), only(constructor), false);
}
