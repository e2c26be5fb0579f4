import type * as ast from 'acorn';
import { tuning } from '../tuning.ts';
import { isEquality, isFunction, soleResultOf, spelledKey, stringOf } from './ast.ts';
import type { Binding } from './bindings.ts';
import { definitionOf, isGlobal, isUndefined } from './globals.ts';
import { Type, typesByTypeof } from './types.ts';

/** The types that a test's subject can have after each outcome. */
export interface TypeTest {
  readonly subject: ast.AnyNode;
  readonly whenTrue: number;
  readonly whenFalse: number;
}

/** Recognises truthiness, `typeof`, `Array.isArray`, comparisons with `null`, and helpers such as `isObject(x)` that only combine them. */
export function typeTestOf(node: ast.AnyNode, depth = 0): TypeTest | undefined {
  if (node.type === 'Identifier' || node.type === 'AssignmentExpression')
    return { subject: node, whenTrue: Type.truthy, whenFalse: Type.falsy };
  if (node.type === 'BinaryExpression' && isEquality(node.operator)) {
    const test =
      comparisonOf(node.left, node.right, node.operator.length === 2) ??
      comparisonOf(node.right, node.left, node.operator.length === 2);
    return test && node.operator.startsWith('!') ? negated(test) : test;
  }
  if (node.type !== 'CallExpression' || node.arguments.length !== 1 || depth > tuning.inspectedCalls) return undefined;
  const [subject] = node.arguments;
  const callee = definitionOf(node.callee);
  if (
    callee.type === 'MemberExpression' &&
    isGlobal(callee.object, 'Array') &&
    spelledKey(callee.property, callee.computed) === 'isArray'
  ) {
    return exactly(subject, Type.array);
  }
  if (!isFunction(callee) || callee.params.length !== 1) return undefined;
  const parameter = callee.params[0].binding;
  const answer = soleResultOf(callee);
  if (!answer || !parameter || parameter.writes !== 1 || parameter.isVolatile) return undefined;
  const [whenTrue, whenFalse] = sortsOf(answer, parameter, depth + 1);
  return whenTrue === Type.anySort && whenFalse === Type.anySort ? undefined : { subject, whenTrue, whenFalse };
}

/** The sorts that `variable` can have if `node` is truthy, and if it is falsy. */
function sortsOf(node: ast.AnyNode, variable: Binding, depth: number): [number, number] {
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return sortsOf(node.argument, variable, depth).toReversed() as [number, number];
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const [leftTrue, leftFalse] = sortsOf(node.left, variable, depth);
    const [rightTrue, rightFalse] = sortsOf(node.right, variable, depth);
    return node.operator === '&&'
      ? [leftTrue & rightTrue, leftFalse | (leftTrue & rightFalse)]
      : [leftTrue | (leftFalse & rightTrue), leftFalse & rightFalse];
  }
  if (node.type === 'Identifier' && node.binding === variable)
    return [Type.anySort & ~(Type.nullish | Type.false), Type.primitive];
  const test = typeTestOf(node, depth);
  const isAboutVariable = test?.subject.type === 'Identifier' && test.subject.binding === variable;
  return isAboutVariable ? [test.whenTrue, test.whenFalse] : [Type.anySort, Type.anySort];
}

/** Minifiers write `typeof x > 'u'` for `typeof x === 'undefined'`. The tree gets the long form, and the text stays. */
export function spellOutTypeTest(node: ast.BinaryExpression): void {
  const { left, operator, right } = node;
  if (
    left.type !== 'UnaryExpression' ||
    left.operator !== 'typeof' ||
    !/^[<>]$/.test(operator) ||
    stringOf(right) !== 'u'
  )
    return;
  node.operator = operator === '>' ? '===' : '!==';
  node.right = { type: 'Literal', value: 'undefined', raw: '"u"', start: right.start, end: right.end };
}

/** `typeof subject === name` */
export function typeOfTest(subject: ast.AnyNode, name: string): TypeTest | undefined {
  const types = typesByTypeof.get(name);
  // Numbers and bigints share a type, so neither is ruled out by a test for the other.
  return types === undefined
    ? undefined
    : { subject, whenTrue: types, whenFalse: types === Type.number ? Type.anySort : Type.anySort & ~types };
}

function comparisonOf(subject: ast.AnyNode, other: ast.AnyNode, isLoose: boolean): TypeTest | undefined {
  if (subject.type === 'UnaryExpression' && subject.operator === 'typeof')
    return typeOfTest(subject.argument, stringOf(other) ?? '');
  if (subject.type !== 'Identifier' && subject.type !== 'AssignmentExpression') return undefined;
  if (other.type === 'Literal' && other.raw === 'null') return exactly(subject, isLoose ? Type.nullish : Type.null);
  return isUndefined(other) ? exactly(subject, isLoose ? Type.nullish : Type.undefined) : undefined;
}

const exactly = (subject: ast.AnyNode, types: number): TypeTest => ({
  subject,
  whenTrue: types,
  whenFalse: Type.anySort & ~types,
});
const negated = ({ subject, whenTrue, whenFalse }: TypeTest): TypeTest => ({
  subject,
  whenTrue: whenFalse,
  whenFalse: whenTrue,
});
