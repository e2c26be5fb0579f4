import type * as ast from 'acorn';
import { spelledKey, stringOf, type FunctionNode } from './ast.ts';
import type { Binding } from './bindings.ts';

export interface EnumMember {
  readonly name: string;
  readonly value: string | number;
  /** `E["Low"] = 0` */
  readonly forward: ast.AssignmentExpression;
  /** `E[…] = "Low"`, around the forward store. Missing for a string member. */
  readonly reverse: ast.AssignmentExpression | undefined;
}

/** A call that only fills its argument with constants, as compilers emit for a TypeScript enum. */
export interface EnumShape {
  readonly call: ast.CallExpression;
  readonly filler: FunctionNode;
  /** The `{}` that becomes the enum object. */
  readonly literal: ast.ObjectExpression;
  readonly members: readonly EnumMember[];
}

/**
 *   tsc, SWC:     (function (E) { E[E["A"] = 0] = "A"; })(E || (E = {}));
 *   esbuild:      var E = ((E2) => { E2[E2["A"] = 0] = "A"; return E2; })(E || {});
 *   Oxc, Babel:   var E = function (E) { E[E["A"] = 0] = "A"; return E; }({});
 *   namespace:    (function (E) { … })(E = N.E || (N.E = {}));
 *   minified:     var E = ((e) => (e[e.A = 0] = "A", e))(E || {});
 */
export function enumShapeOf(call: ast.CallExpression): EnumShape | undefined {
  const { callee: filler } = call;
  if (filler.type !== 'FunctionExpression' && filler.type !== 'ArrowFunctionExpression') return undefined;
  if (filler.async || filler.generator || filler.params.length !== 1 || call.arguments.length !== 1) return undefined;
  const object = filler.params[0].binding;
  const literal = emptyLiteralIn(call.arguments[0]);
  const steps = stepsOf(filler);
  if (!object || !literal || !steps) return undefined;
  const members = new Map<string, EnumMember>();
  for (const step of steps) {
    if (step === steps.at(-1) && step.binding === object) break;
    const member = memberOf(step, object);
    if (!member || member.name === '__proto__' || members.has(member.name)) return undefined;
    members.set(member.name, member);
  }
  return members.size > 0 ? { call, filler, literal, members: [...members.values()] } : undefined;
}

/** The call in `(function …)(…);` or `!function …(…);`. */
export function statementCall(node: ast.AnyNode): ast.CallExpression | undefined {
  if (node.type !== 'ExpressionStatement') return undefined;
  const { expression } = node;
  const call = expression.type === 'UnaryExpression' && expression.operator === '!' ? expression.argument : expression;
  return call.type === 'CallExpression' ? call : undefined;
}

/** The `E` that a statement of tsc's form is certain to have set. */
export function enumStatementTarget(node: ast.AnyNode): ast.Identifier | undefined {
  const argument = statementCall(node)?.arguments[0];
  if (
    argument?.type !== 'LogicalExpression' ||
    argument.operator !== '||' ||
    argument.right.type !== 'AssignmentExpression'
  )
    return undefined;
  const { left } = argument.right;
  const isSameVariable = left.type === 'Identifier' && left.binding && left.binding === argument.left.binding;
  return isSameVariable && argument.right.operator === '=' ? left : undefined;
}

/** Whether the argument is `… || (E = {})`, and not `… || (E = F = {})`. */
export function assignsOnlyOnce({
  call: {
    arguments: [argument],
  },
  literal,
}: EnumShape): boolean {
  return (
    argument.type === 'LogicalExpression' &&
    argument.right.type === 'AssignmentExpression' &&
    argument.right.right === literal
  );
}

function emptyLiteralIn(node: ast.AnyNode): ast.ObjectExpression | undefined {
  if (node.type === 'ObjectExpression') return node.properties.length === 0 ? node : undefined;
  if (node.type === 'LogicalExpression') return node.operator === '||' ? emptyLiteralIn(node.right) : undefined;
  return node.type === 'AssignmentExpression' && node.operator === '=' ? emptyLiteralIn(node.right) : undefined;
}

function stepsOf({ body }: FunctionNode): ast.Expression[] | undefined {
  const flatten = (node: ast.Expression): ast.Expression[] =>
    node.type === 'SequenceExpression' ? node.expressions : [node];
  if (body.type !== 'BlockStatement') return flatten(body);
  const steps: ast.Expression[] = [];
  for (const statement of body.body) {
    if (statement.type === 'ExpressionStatement') steps.push(...flatten(statement.expression));
    else if (statement.type === 'ReturnStatement' && statement.argument && statement === body.body.at(-1))
      steps.push(...flatten(statement.argument));
    else return undefined;
  }
  return steps;
}

function memberOf(step: ast.AnyNode, object: Binding): EnumMember | undefined {
  if (step.type !== 'AssignmentExpression' || step.operator !== '=') return undefined;
  const { left, right } = step;
  if (left.type !== 'MemberExpression' || left.object.binding !== object) return undefined;
  if (left.property.type === 'AssignmentExpression') {
    const inner = memberOf(left.property, object);
    return inner && !inner.reverse && typeof inner.value === 'number' && stringOf(right) === inner.name
      ? { ...inner, reverse: step }
      : undefined;
  }
  const name = spelledKey(left.property, left.computed);
  const value = stringOf(right) ?? numberOf(right);
  return name === undefined || value === undefined || !Number.isNaN(Number(name))
    ? undefined
    : { name, value, forward: step, reverse: undefined };
}

export function numberOf(node: ast.AnyNode): number | undefined {
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  const isNegated = node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'Literal';
  const magnitude = isNegated ? numberOf(node.argument) : undefined;
  return magnitude ? -magnitude : undefined;
}
