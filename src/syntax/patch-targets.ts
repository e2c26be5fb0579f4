import type * as ast from 'acorn';
import { contains, memberNameOf, spelledKey, stringOf } from './ast.ts';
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
