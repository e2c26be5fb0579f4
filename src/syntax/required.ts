import type * as ast from 'acorn';
import { contains, isFunction, memberNameOf, type FunctionNode } from './ast.ts';
import { definitionOf } from './globals.ts';

/** Like `definitionOf`, but it also sees the function that a variable takes from a bundled CommonJS module. */
export function originOf(node: ast.AnyNode): ast.AnyNode {
  const definition =
    node.binding?.replacesItself && node.binding.writes === 2 ? node.binding.definition! : definitionOf(node);
  const isDefault = memberNameOf(definition) === 'default';
  const call = isDefault ? (definition as ast.MemberExpression).object : definition;
  const wrapping =
    call.type === 'CallExpression' && call.arguments.length === 0 ? definitionOf(call.callee) : undefined;
  if (wrapping?.type !== 'CallExpression' || !wrapping.callee.binding?.name.startsWith('__commonJS')) return definition;
  const [given] = wrapping.arguments;
  const [entry] = given?.type === 'ObjectExpression' ? given.properties : [];
  const factory = entry?.type === 'Property' ? entry.value : given;
  return (factory && isFunction(factory) && exportedBy(factory, isDefault)) || definition;
}

/** The function of `module.exports = helper`, if nothing but that function puts another there. */
function exportedBy({ params, body }: FunctionNode, isDefault: boolean): ast.AnyNode | undefined {
  const isExports = (node: ast.AnyNode): boolean =>
    memberNameOf(node) === 'exports' &&
    !!params[1] &&
    (node as ast.MemberExpression).object.binding === params[1].binding;
  const stores: ast.AssignmentExpression[] = [];
  contains(body, (node) => node.type === 'AssignmentExpression' && !stores.push(node));
  const exported = stores.filter(({ left }) => isExports(left));
  const helper =
    exported.map(({ right }) => right.binding?.kind === 'function' && right.binding.definition).find(Boolean) ||
    undefined;
  const others = exported.filter(({ start }) => !helper || start < helper.start || start >= helper.end);
  const hasDefault = stores.some(({ left, right }) => memberNameOf(left) === 'default' && isExports(right));
  return others.length === 1 && (hasDefault || !isDefault) ? helper : undefined;
}
