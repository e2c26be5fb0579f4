import type * as ast from 'acorn';
import type { ClassNode } from '../../program/ast.ts';
import { Type } from '../../program/types.ts';
import { callFunction } from '../calls.ts';
import { Cell, only } from '../cell.ts';
import { watchKeys } from '../conversions.ts';
import type { Flow } from '../flow.ts';
import type { Frame, Register } from '../frame.ts';
import { defineNameAndLength, newClosure, pairWithPrototype } from '../functions.ts';
import { readName } from '../heap/access.ts';
import { define } from '../heap/members.ts';
import type { Obj } from '../heap/object.ts';
import { escape, escapeUnlessMixed } from '../outside.ts';
import { NULL, Primitive, UNDEFINED, type Key } from '../primitives.ts';
import { privateMember } from '../privates.ts';
import type { Builder } from './builder.ts';
import { lowerExpression, lowerThis } from './expressions.ts';
import { defineElements, fill, type Element } from './literals.ts';
import { lowerKey } from './references.ts';
import { lowerBody } from './statements.ts';
import { openScope, writeBinding } from './variables.ts';

export function lowerClass(builder: Builder, node: ClassNode): Register {
  const { flow } = builder;
  openScope(builder, node.scope);
  const parent = node.superClass ? lowerExpression(builder, node.superClass) : undefined;
  const methods = { instance: [] as Element[], static: [] as Element[], private: [] as (Element & { isStatic: boolean })[] };
  let constructor: ast.FunctionExpression | undefined;
  for (const element of node.body.body) {
    if (element.type === 'StaticBlock') continue;
    const key = lowerKey(builder, element.key, element.computed);
    if (element.type === 'PropertyDefinition') flow.fieldKeys.set(element, key);
    else if (element.kind === 'constructor') constructor = element.value;
    else {
      const method = { site: builder.siteOf(element), key, kind: element.kind === 'method' ? 'value' : element.kind, value: element.value } as const;
      if (element.key.type === 'PrivateIdentifier') methods.private.push({ ...method, isStatic: element.static });
      else methods[element.static ? 'static' : 'instance'].push(method);
    }
  }
  const site = builder.siteOf(node);
  const result = builder.compute(node, (frame) => {
    const prototype = flow.newObject(undefined);
    const object = newClosure(flow, constructor?.routine, frame, prototype);
    const closure = object.closure!;
    closure.classNode = node;
    object.prepare = undefined;
    object.prototypes = new Cell();
    defineNameAndLength(flow, object);
    pairWithPrototype(flow, object, prototype);
    defineElements(flow, frame, prototype, methods.instance, false);
    defineElements(flow, frame, object, methods.static, false);
    for (const method of methods.private) {
      const value = newClosure(flow, (method.value as ast.FunctionExpression).routine, frame, method.isStatic ? object : prototype);
      fill(flow, privateMember(flow, method.key as Key), method, only(value));
    }
    site.visit(frame, only(object), parent === undefined ? undefined : frame.cell(parent));
    inherit(flow, object, prototype, parent === undefined ? undefined : frame.cell(parent));
    if (node.fieldRoutine) closure.fields = newClosure(flow, node.fieldRoutine, frame, prototype);
    if (node.staticRoutine) callFunction(flow, only(newClosure(flow, node.staticRoutine, frame, object)), only(object), []);
    return only(object);
  });
  if (node.id) writeBinding(builder, node.scope!.bindings.get(node.id.name)!, result, true);
  return result;
}

function inherit(flow: Flow, object: Obj, prototype: Obj, parents: Cell | undefined): void {
  const { functionPrototype, objectPrototype } = flow.realm;
  if (!parents) {
    flow.add(object.prototypes!, functionPrototype);
    return flow.add(prototype.prototypes!, objectPrototype);
  }
  const constructors = new Cell();
  flow.watch(parents, (parent) => {
    if (parent.types & Type.function) flow.add(constructors, parent);
    else if (parent === NULL) {
      flow.add(object.prototypes!, functionPrototype);
      flow.add(prototype.prototypes!, NULL);
    }
  });
  flow.link(constructors, object.prototypes!);
  flow.watch(readName(flow, constructors, 'prototype'), (value) => value.types & (Type.anyObject | Type.null) && flow.add(prototype.prototypes!, value));
}

export function lowerInitializers(builder: Builder, node: ClassNode): void {
  const { flow } = builder;
  const isStatic = builder.routine.kind === 'statics';
  const receiver = lowerThis(builder);
  for (const element of node.body.body) {
    if (element.type === 'StaticBlock') {
      if (isStatic) lowerBody(builder, element.body, element.scope);
    } else if (element.type === 'PropertyDefinition' && element.static === isStatic) {
      element.entry = builder.block;
      const value = element.value ? lowerExpression(builder, element.value) : lowerBlank(builder, element, receiver);
      const key = flow.fieldKeys.get(element)!;
      const field = { site: builder.siteOf(element), kind: 'value' } as const;
      builder.emit(element, (frame) => {
        if (element.key.type === 'PrivateIdentifier') return fill(flow, privateMember(flow, key as Key), field, frame.cell(value));
        watchKeys(flow, fieldKeys(frame, key), (each) => flow.watch(frame.cell(receiver), (owner) => {
          if (owner.sort === 'primitive') return;
          const member = define(flow, owner.sort === 'crowd' ? owner.root.store : owner === flow.mixture.token ? flow.mixture.store : owner, each, true);
          fill(flow, member, field, frame.cell(value));
          // A base constructor may return a proxy or an object that is not ours. What the mixture may hold of those, it sees to itself.
          if (owner.sort === 'object' && owner.proxy) escapeUnlessMixed(flow, frame.cell(receiver));
          if (owner.sort !== 'object' || !owner.isAmbient || owner === flow.mixture.token) return;
          flow.realm.onAmbientWrite(member);
          (owner === flow.realm.foreign ? escape : escapeUnlessMixed)(flow, member.value);
        }));
      });
    }
  }
}

/** The `undefined` of a field without an initializer, unless the constructor replaces it unseen. */
function lowerBlank(builder: Builder, field: ast.PropertyDefinition, receiver: Register): Register {
  const { flow } = builder;
  return builder.compute(field, (frame) => {
    const blank = new Cell();
    flow.watch(frame.cell(receiver), (owner) => flow.sureFields.whenBlankShows(field, owner, () => flow.add(blank, UNDEFINED)));
    return blank;
  });
}

function fieldKeys(frame: Frame, key: Key | Register): Cell {
  return key instanceof Primitive ? only(key) : frame.parent!.cell(key);
}
