import type * as ast from 'acorn';
import { contains, memberNameOf, spelledKey, stringOf } from './ast.ts';
import type { Chunk } from './bindings.ts';
import { definitionOf } from './globals.ts';

// What the text of a write says about the built-in that it may patch.

/** The object that an assignment, or a call such as `Object.defineProperty`, writes to. */
export function targetOf(node: ast.AnyNode): ast.AnyNode | undefined {
  const written =
    node.type === 'CallExpression'
      ? node.arguments[0]
      : node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression'
        ? node.left.object
        : undefined;
  return written && definitionOf(written);
}

/** Whether such a write has this name in its text. */
export function spellsKey(node: ast.AnyNode, name: string): boolean {
  if (node.type === 'AssignmentExpression') return memberNameOf(node.left) === name;
  return (
    node.type === 'CallExpression' &&
    contains(node, (part) => (part.type === 'Property' ? spelledKey(part.key, part.computed) : stringOf(part)) === name)
  );
}

/** `value.constructor.prototype`, `value.__proto__` or `Object.getPrototypeOf(value)`. */
export function isPrototypeLink(node: ast.AnyNode): boolean {
  if (node.type === 'CallExpression') return memberNameOf(definitionOf(node.callee)) === 'getPrototypeOf';
  if (node.type !== 'MemberExpression') return false;
  return (
    memberNameOf(node) === '__proto__' ||
    (memberNameOf(node) === 'prototype' && memberNameOf(definitionOf(node.object)) === 'constructor')
  );
}

/** `Object.prototype` or `Function.prototype`, also by way of variables. */
export function isRootPrototype(node: ast.AnyNode): boolean {
  const member = definitionOf(node);
  return memberNameOf(member) === 'prototype' && isRootClass((member as ast.MemberExpression).object);
}

function isRootClass(node: ast.AnyNode): boolean {
  const named = definitionOf(node);
  return /^(Object|Function)$/.test((named.type === 'Identifier' ? named.name : memberNameOf(named)) ?? '');
}

/** The places where one of these two is passed to a function or put into a literal, on its way to a write elsewhere. */
export function rootsHandedOn({ ast: program }: Chunk): ast.AnyNode[] {
  const found: ast.AnyNode[] = [];
  contains(program, (node) => {
    const parts =
      'arguments' in node
        ? node.arguments
        : node.type === 'ArrayExpression'
          ? node.elements
          : node.type === 'Property'
            ? [node.value]
            : [];
    for (const part of parts) if (part && isRootPrototype(part)) found.push(part);
    return false;
  });
  return found;
}
