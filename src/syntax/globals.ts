import type * as ast from 'acorn';
import { memberNameOf } from './ast.ts';
import { Binding } from './bindings.ts';

export const isGlobal = (node: ast.AnyNode, name: string): boolean =>
  node.type === 'Identifier' && node.name === name && !node.binding;

/** The one expression that a variable is ever given, or else the node itself. */
export function definitionOf(node: ast.AnyNode): ast.AnyNode {
  const own = node.type === 'Identifier' ? node.binding : undefined;
  const binding = own?.target instanceof Binding ? own.target : own;
  return binding?.writes === 1 && !binding.isExposed && binding.definition ? binding.definition : node;
}

/** The `name` of `Object.name` or `Reflect.name`, or of a variable that is given that. */
export function reflectionNameOf(node: ast.AnyNode): string | undefined {
  const member = definitionOf(node);
  const owner = member.type === 'MemberExpression' ? definitionOf(member.object) : undefined;
  return owner && (isGlobal(owner, 'Object') || isGlobal(owner, 'Reflect')) ? memberNameOf(member) : undefined;
}

/** The same for `Object.prototype.name` and `{}.name`. */
export function rootMethodNameOf(node: ast.AnyNode): string | undefined {
  const member = definitionOf(node);
  if (member.type !== 'MemberExpression') return undefined;
  const { object } = member;
  const isRoot =
    object.type === 'ObjectExpression' ? object.properties.length === 0 : reflectionNameOf(object) === 'prototype';
  return isRoot ? memberNameOf(member) : undefined;
}

export function isUndefined(node: ast.AnyNode): boolean {
  return (
    isGlobal(node, 'undefined') ||
    (node.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'Literal')
  );
}
