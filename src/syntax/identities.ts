import type * as ast from 'acorn';
import { forEachChild, isClass, isFunction, spelledKey, type KeyedNode } from './ast.ts';
import type { Chunk } from './bindings.ts';
import type { Place } from './bundle.ts';
import { definitionOf } from './globals.ts';
import { loweredFieldOf } from './helpers.ts';
import type { Spellings } from './spellings.ts';

/** A member as users name it: `Owner.name`. */
export interface MemberIdentity {
  /** The class, enum, function or variable that holds it, as spelled in the chunk (`Cart$1`). Empty if it has no name. */
  readonly owner: string;
  readonly name: string;
  /** Where its key stands. */
  readonly place: Place;
}

/** Names each definition of a member, `Owner.name`, the way its author would. */
export function identifyMembers(
  chunk: Chunk,
  spellings: Spellings,
  identities: Map<ast.AnyNode, MemberIdentity>,
): void {
  const { source } = chunk;
  const record = (
    node: ast.AnyNode,
    owner: string,
    key: ast.AnyNode,
    isComputed: boolean,
    name = spelledKey(key, isComputed),
  ): void => {
    identities.set(node, {
      owner,
      name: name ?? `[${source.code.slice(key.start, key.end)}]`,
      place: { chunk: source, offset: key.start },
    });
  };

  /** `given` is the name that the node's value gets; `self` is the owner that `this` belongs to. */
  const visit = (node: ast.AnyNode, given: string, self: string): void => {
    const visitChildren = (owner = self): void => forEachChild(node, (child) => visit(child, '', owner));
    if (isClass(node) || node.type === 'ObjectExpression') {
      const owner = given || (isClass(node) && node.id?.name) || '';
      if (isClass(node) && node.superClass) visit(node.superClass, '', self);
      for (const element of isClass(node) ? node.body.body : node.properties) {
        if (element.type === 'StaticBlock' || element.type === 'SpreadElement') visit(element, '', owner);
        else visitElement(element, owner, self);
      }
    } else if (node.type === 'VariableDeclarator') {
      visit(node.id, '', self);
      if (node.init) visit(node.init, node.id.type === 'Identifier' ? node.id.name : '', self);
    } else if (node.type === 'AssignmentExpression') {
      const { left } = node;
      const owner = left.type === 'MemberExpression' ? ownerOf(left.object, self) : '';
      if (left.type === 'MemberExpression') record(node, owner, left.property, left.computed);
      visit(left, '', self);
      const isPrototype = left.type === 'MemberExpression' && spelledKey(left.property, left.computed) === 'prototype';
      if (isFunction(node.right) && owner) visit(node.right.body, '', owner);
      else visit(node.right, isPrototype ? owner : ownerOf(left, self), self);
    } else if (node.type === 'CallExpression' && node.enumShape) {
      const { filler, members } = node.enumShape;
      const argument = node.arguments[0];
      const owner = given || ownerOf(argument.type === 'LogicalExpression' ? argument.left : filler.params[0], self);
      for (const { name, forward, reverse } of members) {
        for (const store of reverse ? [forward, reverse] : [forward])
          record(store, owner, (forward.left as ast.MemberExpression).property, true, name);
      }
    } else if (node.type === 'CallExpression') {
      const field = loweredFieldOf(node, spellings);
      if (field) record(node, ownerOf(field.owner, self), field.key, true);
      // Object.freeze({…}), Object.assign(Owner.prototype, {…})
      visit(node.callee, '', self);
      node.arguments.forEach((argument, index) =>
        visit(argument, index > 0 ? ownerOf(node.arguments[0], self) || given : given, self),
      );
    } else if (isFunction(node) && node.type !== 'ArrowFunctionExpression') visitChildren(node.id?.name ?? given);
    else if (node.type === 'BinaryExpression') {
      // Long sums lean to the left, so they are walked in a loop.
      let link: ast.AnyNode = node;
      for (; link.type === 'BinaryExpression'; link = link.left) visit(link.right, '', self);
      visit(link, '', self);
    } else visitChildren();
  };

  const visitElement = (element: KeyedNode, owner: string, self: string): void => {
    const { key, computed, value } = element;
    if (element.type !== 'MethodDefinition' || element.kind !== 'constructor') record(element, owner, key, computed);
    if (computed) visit(key, '', self);
    if (value && isFunction(value)) forEachChild(value, (child) => visit(child, '', owner));
    else if (value) visit(value, spelledKey(key, computed) ?? '', element.type === 'Property' ? self : owner);
  };

  visit(chunk.ast, '', '');
}

function ownerOf(node: ast.AnyNode, self: string): string {
  if (node.type === 'ThisExpression') return self;
  if (node.type === 'Identifier') {
    const definition = definitionOf(node);
    const isAlias =
      definition.type === 'MemberExpression' &&
      definition.object.type === 'Identifier' &&
      spelledKey(definition.property, definition.computed) === 'prototype';
    return isAlias ? (definition.object as ast.Identifier).name : node.name;
  }
  if (node.type !== 'MemberExpression') return '';
  const name = spelledKey(node.property, node.computed) ?? '';
  return name === 'prototype' ? ownerOf(node.object, self) : name;
}
