import type * as ast from 'acorn';
import { isEquality, isPlaceholder, spelledKey, stringOf } from '../syntax/ast.ts';
import { numberOf } from '../syntax/enums.ts';
import { definitionOf, isUndefined } from '../syntax/globals.ts';
import { typeOfTest, typeTestOf, type TypeTest } from '../syntax/type-tests.ts';
import { Type } from '../syntax/types.ts';
import type { Builder } from './builder.ts';
import type { Filter, Predicate } from './instructions.ts';
import { FALSE, NULL, TRUE, UNDEFINED, type Primitive } from './primitives.ts';
import { isNarrowable } from './variables.ts';

/** Applies what a test's outcome shows about the variable in it. */
export function narrowByTest(builder: Builder, node: ast.Expression, isTrue: boolean): void {
  const guardedKey = isTrue && node.type === 'CallExpression' && builder.notes.guardedKeys.get(node);
  if (guardedKey) return builder.narrow(node, guardedKey, 'own key');
  const test = typeTestOf(node);
  if (test) {
    const stored = node.type === 'Identifier' ? storedTestOf(node, isTrue) : undefined;
    if (stored) narrowByTypeTest(builder, definitionOf(node), stored, isTrue);
    return narrowByTypeTest(builder, node, test, isTrue);
  }
  if (node.type === 'MemberExpression') return narrowToMember(builder, node, isTrue ? Type.truthy : Type.falsy);
  if (node.type === 'ChainExpression' && isTrue) return narrowByTest(builder, node.expression, true);
  if (node.type !== 'BinaryExpression' || node.left.type === 'PrivateIdentifier') return;
  const { left, right, operator } = node;
  if (isEquality(operator)) {
    narrowByStoredTypeOf(builder, left, right, isTrue === operator.startsWith('='));
    narrowByStoredTypeOf(builder, right, left, isTrue === operator.startsWith('='));
  }
  if (
    operator === 'instanceof' &&
    isNarrowable(builder, left) &&
    (right.type === 'Identifier' || right.type === 'MemberExpression')
  ) {
    builder.narrow(node, left.binding, { classes: builder.notes.operands.get(node)!, isInstance: isTrue });
  } else if (operator === '===' || operator === '!==') {
    const isSame = isTrue === (operator === '===');
    narrowByConstant(builder, left, right, isSame);
    narrowByConstant(builder, right, left, isSame);
  }
}

function narrowByTypeTest(builder: Builder, { type }: ast.AnyNode, test: TypeTest, isTrue: boolean): void {
  const types = isTrue ? test.whenTrue : test.whenFalse;
  narrowToTypes(builder, test.subject, type === 'CallExpression' ? { calledTest: types } : types);
}

/** `const isText = typeof value === 'string'; if (isText)`, where `value` cannot have changed in between. */
function storedTestOf(node: ast.Identifier, isTrue: boolean): TypeTest | undefined {
  const definition = definitionOf(node);
  const test =
    definition.type === 'BinaryExpression' || definition.type === 'CallExpression' ? typeTestOf(definition) : undefined;
  const subject = test?.subject.type === 'Identifier' ? test.subject.binding : undefined;
  const isParameter = subject?.kind === 'parameter' && subject.writes === 1;
  // A `var` is falsy before its test has run, and outlives a round of a loop.
  return (node.binding?.kind === 'lexical' ? isParameter || subject?.isConst : isParameter && isTrue)
    ? test
    : undefined;
}

/** `type = typeof value; if (type === 'string')` */
function narrowByStoredTypeOf(builder: Builder, stored: ast.Expression, other: ast.Expression, isSame: boolean): void {
  const name = stringOf(other);
  const variable = stored.type === 'AssignmentExpression' && stored.operator === '=' ? stored.left : stored;
  if (name === undefined || !isNarrowable(builder, variable)) return;
  const asked = builder.notes.typeOfs.get(builder.originOf(variable.binding));
  if (!asked || !isNarrowable(builder, asked.subject) || builder.originOf(asked.subject.binding) !== asked.origin)
    return;
  const test = typeOfTest(asked.subject, name);
  if (test) narrowToTypes(builder, asked.subject, isSame ? test.whenTrue : test.whenFalse);
}

export function narrowByCase(builder: Builder, discriminant: ast.Expression, test: ast.Expression): void {
  const { start, end } = test;
  narrowByTest(
    builder,
    { type: 'BinaryExpression', operator: '===', left: discriminant, right: test, start, end },
    true,
  );
}

export function narrowToTypes(builder: Builder, node: ast.AnyNode, types: Filter): void {
  const subject = node.type === 'AssignmentExpression' && node.operator === '=' ? node.left : node;
  if (isNarrowable(builder, subject)) builder.narrow(subject, subject.binding, types);
}

function narrowToMember(
  builder: Builder,
  { object, property, computed }: ast.MemberExpression,
  passes: Predicate,
): void {
  const name = property.type === 'PrivateIdentifier' ? undefined : spelledKey(property, computed);
  if (name !== undefined && isNarrowable(builder, object))
    builder.narrow(object, object.binding, { member: builder.constants.string(name), passes });
}

function narrowByConstant(builder: Builder, subject: ast.Expression, other: ast.Expression, isSame: boolean): void {
  const constant = constantOf(builder, other);
  if (!constant) return;
  if (subject.type === 'MemberExpression') narrowToMember(builder, subject, { constant, isSame });
  else if (isNarrowable(builder, subject)) builder.narrow(subject, subject.binding, { constant, isSame });
}

export function constantOf(builder: Builder, node: ast.AnyNode): Primitive | undefined {
  const text = stringOf(node);
  if (text !== undefined) return isPlaceholder(node) ? undefined : builder.constants.string(text);
  const number = numberOf(node);
  if (number !== undefined) return builder.constants.number(number);
  if (node.type === 'Literal')
    return node.value === true ? TRUE : node.value === false ? FALSE : node.raw === 'null' ? NULL : undefined;
  return isUndefined(node) ? UNDEFINED : undefined;
}
