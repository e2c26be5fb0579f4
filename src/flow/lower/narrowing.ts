import type * as ast from 'acorn';
import { isEquality, spelledKey, stringOf } from '../../program/ast.ts';
import type { Binding } from '../../program/bindings.ts';
import { numberOf } from '../../program/enums.ts';
import { definitionOf } from '../../program/globals.ts';
import { typeOfTest, typeTestOf, type TypeTest } from '../../program/type-tests.ts';
import type { Value } from '../cell.ts';
import { mayBeSame, mayDiffer, narrowByInstance, narrowByMember } from '../comparisons.ts';
import { isMarker } from '../observer.ts';
import { FALSE, INHERITED_TEXT, NULL, TRUE, UNDEFINED, type Primitive } from '../primitives.ts';
import { Type } from '../../program/types.ts';
import type { Builder } from './builder.ts';
import { isNarrowable } from './variables.ts';

/** Applies what a test's outcome shows about the variable in it. */
export function narrowByTest(builder: Builder, node: ast.Expression, isTrue: boolean): void {
  const guardedKey = isTrue && node.type === 'CallExpression' && builder.notes.guardedKeys.get(node);
  if (guardedKey) return narrowByValue(builder, node, guardedKey, (value) => (value === INHERITED_TEXT ? undefined : value));
  const test = typeTestOf(node);
  if (test) {
    const stored = node.type === 'Identifier' ? storedTestOf(node, isTrue) : undefined;
    if (stored) narrowToTypes(builder, stored.subject, isTrue ? stored.whenTrue : stored.whenFalse);
    return narrowToTypes(builder, test.subject, isTrue ? test.whenTrue : test.whenFalse);
  }
  if (node.type === 'MemberExpression') return narrowToMember(builder, node, ({ types }) => (types & (isTrue ? Type.truthy : Type.falsy)) !== 0);
  if (node.type === 'ChainExpression' && isTrue) return narrowByTest(builder, node.expression, true);
  if (node.type !== 'BinaryExpression' || node.left.type === 'PrivateIdentifier') return;
  const { flow } = builder;
  const { left, right, operator } = node;
  if (isEquality(operator)) {
    narrowByStoredTypeOf(builder, left, right, isTrue === operator.startsWith('='));
    narrowByStoredTypeOf(builder, right, left, isTrue === operator.startsWith('='));
  }
  if (operator === 'instanceof' && isNarrowable(builder, left) && (right.type === 'Identifier' || right.type === 'MemberExpression')) {
    const classes = builder.notes.operands.get(node)!;
    builder.narrow(node, left.binding, (frame, from, to) => narrowByInstance(flow, from, frame.cell(classes), isTrue, to));
  } else if (operator === '===' || operator === '!==') {
    const isSame = isTrue === (operator === '===');
    narrowByConstant(builder, left, right, isSame);
    narrowByConstant(builder, right, left, isSame);
  }
}

/** `const isText = typeof value === 'string'; if (isText)`, where `value` cannot have changed in between. */
function storedTestOf(node: ast.Identifier, isTrue: boolean): TypeTest | undefined {
  const definition = definitionOf(node);
  const test = definition.type === 'BinaryExpression' || definition.type === 'CallExpression' ? typeTestOf(definition) : undefined;
  const subject = test?.subject.type === 'Identifier' ? test.subject.binding : undefined;
  const isParameter = subject?.kind === 'parameter' && subject.writes === 1;
  // A `var` is falsy before its test has run, and outlives a round of a loop.
  return (node.binding?.kind === 'lexical' ? isParameter || subject?.isConst : isParameter && isTrue) ? test : undefined;
}

/** `type = typeof value; if (type === 'string')` */
function narrowByStoredTypeOf(builder: Builder, stored: ast.Expression, other: ast.Expression, isSame: boolean): void {
  const name = stringOf(other);
  const variable = stored.type === 'AssignmentExpression' && stored.operator === '=' ? stored.left : stored;
  if (name === undefined || !isNarrowable(builder, variable)) return;
  const asked = builder.notes.typeOfs.get(builder.originOf(variable.binding));
  if (!asked || !isNarrowable(builder, asked.subject) || builder.originOf(asked.subject.binding) !== asked.origin) return;
  const test = typeOfTest(asked.subject, name);
  if (test) narrowToTypes(builder, asked.subject, isSame ? test.whenTrue : test.whenFalse);
}

export function narrowByCase(builder: Builder, discriminant: ast.Expression, test: ast.Expression): void {
  const { start, end } = test;
  narrowByTest(builder, { type: 'BinaryExpression', operator: '===', left: discriminant, right: test, start, end }, true);
}

export function narrowToTypes(builder: Builder, node: ast.AnyNode, types: number): void {
  const subject = node.type === 'AssignmentExpression' && node.operator === '=' ? node.left : node;
  if (isNarrowable(builder, subject)) builder.narrow(subject, subject.binding, types);
}

function narrowToMember(builder: Builder, { object, property, computed }: ast.MemberExpression, passes: (value: Value) => boolean): void {
  const { flow } = builder;
  const name = property.type === 'PrivateIdentifier' ? undefined : spelledKey(property, computed);
  if (name === undefined || !isNarrowable(builder, object)) return;
  const key = flow.constants.string(name);
  builder.narrow(object, object.binding, (_frame, from, to) => narrowByMember(flow, from, key, passes, to));
}

function narrowByConstant(builder: Builder, subject: ast.Expression, other: ast.Expression, isSame: boolean): void {
  const constant = constantOf(builder, other);
  if (!constant) return;
  const passes = (value: Value): boolean => (isSame ? mayBeSame(value, constant) : mayDiffer(value, constant));
  if (subject.type === 'MemberExpression') return narrowToMember(builder, subject, passes);
  if (!isNarrowable(builder, subject)) return;
  narrowByValue(builder, subject, subject.binding, (value) => (!passes(value) ? undefined : isSame && !isMarker(value) ? constant : value));
}

/** `narrow` gives what is left of a value. */
function narrowByValue(builder: Builder, node: ast.AnyNode, binding: Binding, narrow: (value: Value) => Value | undefined): void {
  const { flow } = builder;
  builder.narrow(node, binding, (_frame, from, to) => {
    to.width = Math.max(0, from.width - 1);
    flow.watch(from, (value) => {
      const left = narrow(value);
      if (left) flow.add(to, left);
    });
  });
}

export function constantOf({ flow }: Builder, node: ast.AnyNode): Primitive | undefined {
  const text = stringOf(node);
  if (text !== undefined) return flow.constants.string(text);
  const number = numberOf(node);
  if (number !== undefined) return flow.constants.number(number);
  if (node.type === 'Literal') return node.value === true ? TRUE : node.value === false ? FALSE : node.raw === 'null' ? NULL : undefined;
  const isUndefined = node.type === 'Identifier' ? node.name === 'undefined' && !node.binding : node.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'Literal';
  return isUndefined ? UNDEFINED : undefined;
}
