import type * as ast from 'acorn';
import { ancestorsOf, isEquality, isFunction, memberNameOf, soleResultOf, type FunctionNode } from './ast.ts';
import type { Binding } from './bindings.ts';
import { definitionOf, reflectionNameOf, rootMethodNameOf } from './globals.ts';

/** The built-ins that a guard may call. */
export const OWN_TESTS: readonly string[] = ['Object.prototype.hasOwnProperty.call', 'Object.hasOwn'];

export interface OwnGuard {
  readonly test: ast.CallExpression;
  readonly key: Binding;
}

/** The two sides of a test for an own member. */
interface Guarded {
  readonly object: ast.AnyNode;
  readonly key: ast.AnyNode;
  /** A name that the program defines anywhere may not be the built-in's. */
  readonly definedNames: ReadonlySet<string>;
}

/**
 * The test that stops each inherited key, if the loop does nothing before it but compare the key.
 *   for (const key in from) if (hasOwnProperty.call(from, key)) …
 *   for (const key in from) { if (!Object.hasOwn(from, key)) continue; … }
 */
export function ownGuardOf(loop: ast.ForInStatement, definedNames: ReadonlySet<string>): OwnGuard | undefined {
  const key = keyOf(loop);
  const { right: object, body } = loop;
  const staysPut =
    object.type === 'ThisExpression' ||
    (!!object.binding && !object.binding.isVolatile && !loop.assigned!.has(object.binding));
  const test = key.binding && staysPut ? guardOf(body, { object, key, definedNames }) : undefined;
  return test && isOnlyReadInRounds(key.binding!, loop) ? { test, key: key.binding! } : undefined;
}

/** The same for the body alone, whatever becomes of the variables. */
export function guardOf(body: ast.Statement, guarded: Guarded): ast.CallExpression | undefined {
  return guardOfBody(body.type === 'BlockStatement' ? body.body : [body], guarded);
}

function keyOf({ left }: ast.ForInStatement): ast.AnyNode {
  return left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
}

/** A variable that outlives the loop is left with its last key, which may be an inherited one. */
function isOnlyReadInRounds(key: Binding, loop: ast.ForInStatement): boolean {
  if (key.isVolatile || key.isExposed) return false;
  if (key.scope === loop.scope) return true;
  const { routine } = key.scope;
  return (
    !key.isCaptured &&
    !key.isExported &&
    !(key.kind === 'parameter' && routine.argumentsBinding) &&
    key.references.every((reference) => {
      const round = ancestorsOf(routine.node, reference).findLast(
        (node) => node.type === 'ForInStatement' && keyOf(node).binding === key && node.body.start <= reference.start,
      );
      return round === loop || (!!round && (round.end <= loop.start || round.start > loop.start));
    })
  );
}

function guardOfBody([first, ...rest]: readonly ast.Statement[], guarded: Guarded): ast.CallExpression | undefined {
  if (first?.type === 'ExpressionStatement' && rest.length === 0)
    return guardIn(first.expression, false, guarded) ?? guardIn(first.expression, true, guarded);
  if (first?.type !== 'IfStatement' || first.alternate) return undefined;
  const [jump] = first.consequent.type === 'BlockStatement' ? first.consequent.body : [first.consequent];
  if (jump?.type !== 'ContinueStatement' || jump.label)
    return rest.length === 0 ? guardIn(first.test, false, guarded) : undefined;
  return isIdle(first.test, [guarded.object, guarded.key])
    ? guardOfBody(rest, guarded)
    : guardIn(first.test, true, guarded);
}

/** The test at which the expression ends for an inherited key, with `outcome` for its truthiness. */
function guardIn(
  node: ast.AnyNode,
  outcome: boolean,
  guarded: Guarded,
  isInHelper = false,
): ast.CallExpression | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return guardIn(node.argument, !outcome, guarded, isInHelper);
  if (node.type === 'LogicalExpression' && node.operator === (outcome ? '||' : '&&')) {
    return guardIn(
      isIdle(node.left, [guarded.object, guarded.key]) ? node.right : node.left,
      outcome,
      guarded,
      isInHelper,
    );
  }
  return !outcome &&
    node.type === 'CallExpression' &&
    (isOwnTest(node, guarded) || (!isInHelper && isHelperCall(node, guarded)))
    ? node
    : undefined;
}

/** Whether it only compares `variables`, as in `key !== 'default'`, `object != null` or `isUnsafe(key)`. */
function isIdle(node: ast.AnyNode, variables: readonly ast.AnyNode[], isInHelper = false): boolean {
  const areIdle = (...parts: ast.AnyNode[]): boolean => parts.every((part) => isIdle(part, variables, isInHelper));
  switch (node.type) {
    case 'Literal':
      return true;
    case 'LogicalExpression':
      return areIdle(node.left, node.right);
    case 'UnaryExpression':
      return (node.operator === '!' || node.operator === 'typeof') && areIdle(node.argument);
    case 'BinaryExpression':
      return convertsNothing(node) && areIdle(node.left, node.right);
    case 'CallExpression': {
      const helper = isInHelper ? undefined : helperOf(node);
      return !!helper && areIdle(...node.arguments) && isIdle(helper.result, helper.params, true);
    }
    default:
      return variables.some((variable) => isSame(node, variable));
  }
}

function convertsNothing({ operator, left, right }: ast.BinaryExpression): boolean {
  return (
    /^[!=]==$/.test(operator) ||
    (isEquality(operator) && [left, right].some((side) => side.type === 'Literal' && side.raw === 'null'))
  );
}

/** The callee, if it has plain parameters and only returns an expression. */
function helperOf({ callee }: ast.CallExpression): { params: readonly ast.Pattern[]; result: ast.AnyNode } | undefined {
  const helper = definitionOf(callee);
  const result = isFunction(helper) ? soleResultOf(helper) : undefined;
  const { params } = helper as FunctionNode;
  return result &&
    params.every(({ binding }, index) => binding && params.findIndex((other) => other.binding === binding) === index)
    ? { params, result }
    : undefined;
}

function isSame(node: ast.AnyNode, variable: ast.AnyNode): boolean {
  return node.type === variable.type && node.binding === variable.binding;
}

function isAbout(operands: readonly ast.AnyNode[], { object, key }: Guarded): boolean {
  return operands.length === 2 && isSame(operands[0], object) && isSame(operands[1], key);
}

function isOwnTest({ callee, arguments: args }: ast.CallExpression, guarded: Guarded): boolean {
  const isBuiltIn = (name: string | undefined, wanted: string): boolean =>
    name === wanted && !guarded.definedNames.has(wanted);
  if (isBuiltIn(reflectionNameOf(callee), 'hasOwn')) return isAbout(args, guarded);
  if (callee.type !== 'MemberExpression') return false;
  if (memberNameOf(callee) === 'call')
    return isBuiltIn(rootMethodNameOf(callee.object), 'hasOwnProperty') && isAbout(args, guarded);
  return isBuiltIn(memberNameOf(callee), 'hasOwnProperty') && isAbout([callee.object, ...args], guarded);
}

/** `has(object, key)`, where `has` only returns such a test. */
function isHelperCall(call: ast.CallExpression, guarded: Guarded): boolean {
  const helper = helperOf(call);
  if (helper?.params.length !== 2 || !isAbout(call.arguments, guarded)) return false;
  const [object, key] = helper.params;
  return !!guardIn(helper.result, false, { ...guarded, object, key }, true);
}
