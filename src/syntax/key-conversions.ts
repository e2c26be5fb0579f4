import type * as ast from 'acorn';
import { contains, isFunction, memberNameOf, stringOf, type FunctionNode } from './ast.ts';
import { isGlobal } from './globals.ts';
import { originOf } from './required.ts';

const CONVERTS = /^(\[\]|toPrimitive|call|valueOf|toString|iterator|constructor|prototype|exports|default|__esModule)$/;

export const isDeclaredIn = ({ routine }: FunctionNode, { binding }: ast.AnyNode): boolean => {
  let owner = binding?.scope.routine;
  while (owner && owner !== routine) owner = owner.parent;
  return !!owner;
};

/** A function with all the functions that it names, if they use no other variable and no member that a conversion has no use for. */
function partsOf(helper: FunctionNode): FunctionNode[] | undefined {
  const parts = new Set([helper]);
  for (const part of parts) {
    const isForeign = (node: ast.AnyNode): boolean => {
      if (node.type === 'MemberExpression') return !CONVERTS.test(memberNameOf(node) ?? '[]');
      if (node.type !== 'Identifier' || isDeclaredIn(part, node)) return node.type === 'ThisExpression';
      if (!node.binding) return !/^(Symbol|String|Number|TypeError|undefined)$/.test(node.name);
      const named = originOf(node);
      return isFunction(named) ? !parts.add(named) : node.name !== 'module';
    };
    if (contains(part, isForeign)) return undefined;
  }
  return [...parts];
}

/**
 * The parts of a function that converts an object to a key, and gives a key back as it is.
 *   function toKey(value) { const key = toPrimitive(value, 'string'); return typeof key === 'symbol' ? key : key + ''; }
 */
export function partsOfKeyConversion(helper: FunctionNode): FunctionNode[] | undefined {
  const [first, last, more] = helper.body.type === 'BlockStatement' ? helper.body.body : [];
  if (
    more ||
    first?.type !== 'VariableDeclaration' ||
    first.declarations.length > 1 ||
    last?.type !== 'ReturnStatement'
  )
    return undefined;
  const [{ id, init }] = first.declarations;
  if (
    init?.type !== 'CallExpression' ||
    !isSame(init.arguments[0], helper.params[0]) ||
    !passesPrimitives(originOf(init.callee))
  )
    return undefined;
  const { argument } = last;
  const isKey = (node: ast.AnyNode): boolean => isSame(node, id) || isSame(stringifiedIn(node), id);
  return argument?.type === 'ConditionalExpression' && isKey(argument.consequent) && isKey(argument.alternate)
    ? partsOf(helper)
    : undefined;
}

/** The `value` of `value + ''` or `String(value)`. */
export function stringifiedIn(node: ast.AnyNode): ast.AnyNode | undefined {
  if (node.type === 'BinaryExpression')
    return node.operator === '+' && stringOf(node.right) === '' ? node.left : undefined;
  return node.type === 'CallExpression' && isGlobal(node.callee, 'String') ? node.arguments[0] : undefined;
}

const isSame = (node: ast.AnyNode | null | undefined, variable: ast.AnyNode | undefined): boolean =>
  !!node?.binding && node.binding === variable?.binding;

/** It starts with `if (typeof value !== 'object' …) return value`. */
function passesPrimitives(helper: ast.AnyNode): boolean {
  if (!isFunction(helper) || helper.body.type !== 'BlockStatement') return false;
  const [first] = helper.body.body;
  if (first?.type !== 'IfStatement') return false;
  const [exit] = first.consequent.type === 'BlockStatement' ? first.consequent.body : [first.consequent];
  const isNoObject = (node: ast.AnyNode): boolean =>
    node.type === 'BinaryExpression' &&
    node.operator.startsWith('!=') &&
    [node.left, node.right].some((side) => stringOf(side) === 'object');
  return (
    exit?.type === 'ReturnStatement' && isSame(exit.argument, helper.params[0]) && contains(first.test, isNoObject)
  );
}
