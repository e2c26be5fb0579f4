import type * as ast from 'acorn';
import { isPlaceholder, spelledKey, stringOf, superStatementOf, type FunctionNode } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import { lowerAssignment, lowerUpdate } from './assignments.ts';
import type { Builder, Label } from './builder.ts';
import { lowerClass } from './classes.ts';
import { lowerSteps } from './correlation.ts';
import type { Register } from './instructions.ts';
import { lowerCall, lowerChain, lowerImport, lowerNew, lowerTaggedTemplate } from './invocations.ts';
import { lowerArray, lowerObject } from './literals.ts';
import { constantOf, narrowByTest, narrowToTypes } from './narrowing.ts';
import { lowerBinary, lowerTemplate, lowerUnary } from './operators.ts';
import { NUMBER, reservedStepsOf } from './primitives.ts';
import { lowerReference, readMember } from './references.ts';
import { PRESENCE, TRUTHINESS, branch, lowerTest } from './tests.ts';
import { readVariable } from './variables.ts';

export function lowerExpression(builder: Builder, node: ast.Expression): Register {
  switch (node.type) {
    case 'Identifier':
      return readVariable(builder, node);
    case 'Literal':
      if (typeof node.value === 'string') noteText(builder, node.value);
      if (isPlaceholder(node)) return builder.load(node, 'data');
      return node.regex
        ? builder.load(node, 'regular expression')
        : builder.constant(constantOf(builder, node) ?? NUMBER);
    case 'ThisExpression':
      if (node.start < thisIsSetAt(builder.routine.thisOwner)) node.mayBeUnset = true;
      return builder.receiver;
    case 'MemberExpression': {
      if (node.isUndefined) return builder.undefined;
      const values = readMember(builder, lowerReference(builder, node), node);
      return freshMemberOf(builder, node) ?? values;
    }
    case 'CallExpression':
      return lowerCall(builder, node, undefined);
    case 'NewExpression':
      return lowerNew(builder, node);
    case 'ChainExpression':
      return lowerChain(builder, node.expression);
    case 'AssignmentExpression':
      return lowerAssignment(builder, node);
    case 'UpdateExpression':
      return lowerUpdate(builder, node);
    case 'BinaryExpression':
      return lowerBinary(builder, node);
    case 'UnaryExpression':
      return lowerUnary(builder, node);
    case 'LogicalExpression':
      return lowerLogical(builder, node);
    case 'ConditionalExpression':
      return lowerConditional(builder, node);
    case 'SequenceExpression':
      return lowerSequence(builder, node);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return lowerFunctionValue(builder, node);
    case 'ClassExpression':
      return lowerClass(builder, node);
    case 'ObjectExpression':
      return lowerObject(builder, node);
    case 'ArrayExpression':
      return lowerArray(builder, node);
    case 'TemplateLiteral':
      for (const { value } of node.quasis) noteText(builder, value.cooked ?? '');
      if (isPlaceholder(node)) return builder.load(node, 'data');
      return node.expressions.length === 0
        ? builder.constant(builder.constants.string(stringOf(node)!))
        : lowerTemplate(builder, node);
    case 'TaggedTemplateExpression':
      return lowerTaggedTemplate(builder, node);
    case 'ImportExpression':
      return lowerImport(builder, node);
    case 'AwaitExpression':
      return builder.define({
        op: 'await',
        node,
        value: lowerExpression(builder, node.argument),
        out: builder.register(),
        handler: builder.handler,
      });
    case 'YieldExpression': {
      const value = node.argument ? lowerExpression(builder, node.argument) : builder.undefined;
      return builder.define({
        op: 'yield',
        node,
        out: builder.register(),
        value,
        delegates: node.delegate,
        handler: builder.handler,
      });
    }
    case 'MetaProperty':
      return builder.load(node, node.meta.name === 'new' ? 'new.target' : 'import.meta');
    default:
      throw builder.unsupported(node);
  }
}

/** Minifiers join statements with commas, and write `if` as `&&` or `?:`. */
export function discard(node: ast.Expression): void {
  node.isDiscarded = true;
  if (node.type === 'SequenceExpression') discard(node.expressions.at(-1)!);
  else if (node.type === 'LogicalExpression') discard(node.right);
  else if (node.type === 'ConditionalExpression') [node.consequent, node.alternate].forEach(discard);
}

function lowerSequence(builder: Builder, { expressions, isDiscarded }: ast.SequenceExpression): Register {
  expressions.slice(0, -1).forEach(discard);
  if (!isDiscarded) return expressions.map((expression) => lowerExpression(builder, expression)).at(-1)!;
  lowerSteps(builder, expressions, (expression) => lowerExpression(builder, expression));
  return builder.undefined;
}

function lowerLogical(builder: Builder, node: ast.LogicalExpression): Register {
  return lowerShortCircuit(builder, node, node.operator, lowerExpression(builder, node.left), () =>
    lowerExpression(builder, node.right),
  );
}

/** In `(module = { exports: {} }).exports`, nothing can have changed the member yet. */
function freshMemberOf(builder: Builder, { object, property, computed }: ast.MemberExpression): Register | undefined {
  const literal =
    object.type === 'AssignmentExpression' && object.operator === '=' && object.left.binding ? object.right : object;
  if (literal.type !== 'ObjectExpression' || literal.properties.length !== 1) return undefined;
  const [member] = literal.properties;
  const name = spelledKey(property, computed);
  return member.type === 'Property' && name !== undefined && spelledKey(member.key, member.computed) === name
    ? builder.notes.operands.get(member)
    : undefined;
}

/** A derived class's constructor has no `this` until it has called `super`. */
function thisIsSetAt({ kind, classNode, node }: Routine): number {
  return kind === 'constructor' && classNode!.superClass
    ? (superStatementOf(node as FunctionNode)?.end ?? Infinity)
    : 0;
}

export function noteText(builder: Builder, text: string): void {
  const steps = reservedStepsOf(text);
  if (steps.length > 0)
    builder.emit({ op: 'spellPath', node: undefined, steps: steps.map((step) => builder.constants.string(step)) });
}

export function lowerFunctionValue(builder: Builder, node: FunctionNode): Register {
  return builder.define({ op: 'function', node, out: builder.register(), routine: node.routine! });
}

/** `left && right`, `left || right`, `left ?? right`, and the assignments that are built on them. */
export function lowerShortCircuit(
  builder: Builder,
  node: ast.LogicalExpression | ast.AssignmentExpression,
  operator: string,
  left: Register,
  lowerRight: () => Register,
): Register {
  const result = builder.register();
  const end = builder.label();
  const ways = operator === '??' ? PRESENCE : TRUTHINESS;
  const endsOnFirst = operator !== '&&';
  branch(builder, left, ways, (isFirst) => {
    const types = ways[isFirst ? 0 : 1];
    if (operator === '??') narrowToTypes(builder, node.left, types);
    else narrowByOutcome(builder, node.left as ast.Expression, isFirst);
    if (isFirst === endsOnFirst) builder.emit({ op: 'narrow', node: undefined, from: left, to: result, filter: types });
    else {
      node.right.entry = builder.block;
      builder.move(lowerRight(), result);
    }
    builder.jump(end);
  });
  builder.land(end);
  return result;
}

/** As a value, `a && b` has already joined its ways, so what its parts show is applied again. */
function narrowByOutcome(builder: Builder, node: ast.Expression, isTrue: boolean): void {
  if (node.type === 'UnaryExpression' && node.operator === '!') return narrowByOutcome(builder, node.argument, !isTrue);
  if (node.type !== 'LogicalExpression') return narrowByTest(builder, node, isTrue);
  if (node.operator !== (isTrue ? '&&' : '||') || builder.assignsIn(node)) return;
  narrowByOutcome(builder, node.left, isTrue);
  narrowByOutcome(builder, node.right, isTrue);
}

function lowerConditional(builder: Builder, { test, consequent, alternate }: ast.ConditionalExpression): Register {
  const result = builder.register();
  const end = builder.label();
  const whenTrue = builder.label(true);
  const whenFalse = builder.label(true);
  lowerTest(builder, test, whenTrue, whenFalse);
  const lowerArm = (start: Label, arm: ast.Expression): void => {
    builder.land(start);
    arm.entry = builder.block;
    builder.move(lowerExpression(builder, arm), result);
    builder.jump(end);
  };
  lowerArm(whenTrue, consequent);
  lowerArm(whenFalse, alternate);
  builder.land(end);
  return result;
}
