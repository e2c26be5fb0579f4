import type * as ast from 'acorn';
import { isEquality, stringOf } from '../../program/ast.ts';
import { Type } from '../../program/types.ts';
import { Cell, only } from '../cell.ts';
import { testInstance, typeOf } from '../comparisons.ts';
import { linkReservedKeys, watchKeys, type Hint } from '../conversions.ts';
import type { Flow } from '../flow.ts';
import type { Register } from '../frame.ts';
import { deleteKey, test } from '../heap/access.ts';
import { Mode } from '../heap/object.ts';
import { notePair, passMarkers } from '../observer.ts';
import { Convert, Equality, Negation, Sum } from '../operator-rules.ts';
import { BOOLEAN, INDEX_TEXT, NUMBER, STRING, UNDEFINED, type Primitive } from '../primitives.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import { lowerChain } from './invocations.ts';
import { constantOf } from './narrowing.ts';
import { keyCell, lowerKey, lowerReference } from './references.ts';
import { isNarrowable } from './variables.ts';

export function lowerConversion(builder: Builder, node: ast.AnyNode, value: Register, hint: Hint): void {
  if (value >= 0 || builder.known(value)!.types & (Type.anyObject | Type.symbol)) builder.block.add(new Convert(builder.siteOf(node), value, hint));
}

export function lowerUnary(builder: Builder, node: ast.UnaryExpression): Register {
  const { operator, argument } = node;
  const constant = constantOf(builder, node);
  if (constant) return builder.constant(constant);
  if (operator === 'delete') return lowerDelete(builder, argument);
  const value = lowerExpression(builder, argument);
  if (operator === 'void') return builder.constant(UNDEFINED);
  if (operator !== '!' && operator !== 'typeof') {
    lowerConversion(builder, node, value, 'number');
    return builder.constant(NUMBER);
  }
  if (operator === 'typeof') return lowerTypeOf(builder, node, value);
  const register = builder.register();
  builder.block.add(new Negation(builder.roughSiteOf(node), register, value));
  return register;
}

function lowerTypeOf(builder: Builder, node: ast.UnaryExpression, value: Register): Register {
  const { flow } = builder;
  const { argument } = node;
  const operand = argument.type === 'ChainExpression' ? argument.expression : argument;
  const isComputed = operand.type === 'MemberExpression' && operand.computed;
  const result = builder.compute(node, (frame) => {
    const out = new Cell();
    if (isComputed) flow.watch(frame.cell(value), (fetched) => flow.onTypeOf.get(fetched)?.());
    typeOf(flow, frame.cell(value), out);
    return out;
  });
  if (isNarrowable(builder, argument)) builder.notes.typeOfs.set(result, { subject: argument, origin: builder.originOf(argument.binding) });
  return result;
}

function lowerDelete(builder: Builder, target: ast.Expression): Register {
  const { flow } = builder;
  const remove = (node: ast.MemberExpression, object?: Register): void => {
    const reference = lowerReference(builder, node, object);
    builder.emit(node, (frame) => watchKeys(flow, keyCell(frame, reference.key), (key) => deleteKey(flow, frame.cell(reference.object), key)));
  };
  if (target.type === 'MemberExpression') remove(target);
  else if (target.type === 'ChainExpression') lowerChain(builder, target.expression, remove);
  else lowerExpression(builder, target);
  return builder.fixed(BOOLEAN);
}

export function lowerBinary(builder: Builder, node: ast.BinaryExpression): Register {
  return node.operator === 'in' ? lowerIn(builder, node) : lowerOperationChain(builder, node);
}

function lowerIn(builder: Builder, node: ast.BinaryExpression): Register {
  const { flow } = builder;
  const key = lowerKey(builder, node.left, true);
  const objects = lowerExpression(builder, node.right);
  if (node.left.type === 'PrivateIdentifier') return builder.fixed(BOOLEAN);
  return builder.compute(node, (frame) => {
    const out = new Cell();
    watchKeys(flow, keyCell(frame, key), (each) => test(flow, frame.cell(objects), each, Mode.has, out));
    return out;
  });
}

/** Long sums lean to the left, so they are walked in a loop. */
function lowerOperationChain(builder: Builder, node: ast.BinaryExpression): Register {
  const chain = [node];
  for (let { left } = node; left.type === 'BinaryExpression' && left.operator !== 'in'; { left } = left) chain.push(left);
  let value = lowerExpression(builder, chain.at(-1)!.left as ast.Expression);
  for (const link of chain.reverse()) value = lowerOperation(builder, link, link.operator, value, lowerExpression(builder, link.right));
  return value;
}

export function lowerOperation(builder: Builder, node: ast.BinaryExpression | ast.AssignmentExpression, operator: string, left: Register, right: Register): Register {
  if (operator === '+') return lowerSum(builder, node, left, right);
  if (operator === 'instanceof') return lowerInstanceTest(builder, node, left, right);
  if (isEquality(operator)) return lowerEquality(builder, node, operator, left, right);
  lowerConversion(builder, node, left, 'number');
  lowerConversion(builder, node, right, 'number');
  return operator === '<' || operator === '>' || operator === '<=' || operator === '>=' ? lowerOrder(builder, node, left, right) : builder.constant(NUMBER);
}

function lowerEquality(builder: Builder, node: ast.AnyNode, operator: string, left: Register, right: Register): Register {
  const register = builder.register();
  builder.block.add(new Equality(builder.siteOf(node), register, left, right, operator));
  return register;
}

function lowerInstanceTest(builder: Builder, node: ast.AnyNode, left: Register, right: Register): Register {
  builder.notes.operands.set(node, right);
  return builder.compute(node, (frame) => {
    const out = new Cell();
    node.site!.visit(frame, frame.cell(left), frame.cell(right));
    testInstance(builder.flow, frame.cell(left), frame.cell(right), out);
    return out;
  });
}

function lowerOrder(builder: Builder, node: ast.AnyNode, left: Register, right: Register): Register {
  const { flow } = builder;
  if (flow.observer && (left >= 0 || right >= 0)) builder.emit(node, (frame) => notePair(flow, frame.cell(left), frame.cell(right), 'order'));
  return builder.fixed(BOOLEAN);
}

function lowerSum(builder: Builder, node: ast.BinaryExpression | ast.AssignmentExpression, left: Register, right: Register): Register {
  const { flow } = builder;
  lowerConversion(builder, node, left, 'number');
  lowerConversion(builder, node, right, 'number');
  // `key + ""` is how compilers convert a key.
  if (stringOf(node.right) === '') return builder.compute(node, (frame) => asStrings(flow, frame.cell(left)));
  const first = knownString(builder, left);
  const last = knownString(builder, right);
  if (first?.form === 'constant' && last?.form === 'constant') return builder.constant(flow.constants.string(first.text + last.text));
  if (first ?? last) {
    const pattern = flow.constants.pattern(first && first !== STRING ? first.text : '', last?.form === 'constant' ? last.text : (last?.suffix ?? ''));
    return builtString(builder, node, pattern, [left, right]);
  }
  if (builder.known(left)?.types === NUMBER.types && builder.known(right)?.types === NUMBER.types) return builder.constant(NUMBER);
  const register = builder.register();
  builder.block.add(new Sum(builder.siteOf(node), register, left, right));
  return register;
}

/** A string that is made of other values, and so carries their markers. */
function builtString(builder: Builder, node: ast.AnyNode, pattern: Primitive, parts: readonly Register[]): Register {
  const { flow } = builder;
  const variable = parts.filter((part) => part >= 0);
  if (!flow.observer || variable.length === 0) return builder.constant(pattern);
  const register = builder.compute(node, (frame) => passMarkers(flow, variable.map((part) => frame.cell(part)), flow.union(only(pattern))));
  builder.notes.patterns.set(register, pattern);
  return register;
}

function knownString(builder: Builder, register: Register): Primitive | undefined {
  if (builder.notes.patterns.has(register)) return builder.notes.patterns.get(register);
  const values = builder.known(register)?.values;
  return values?.length === 1 && values[0].sort === 'primitive' && values[0].types & Type.string ? values[0] : undefined;
}

function asStrings(flow: Flow, values: Cell): Cell {
  const out = new Cell();
  flow.watch(values, (value) => {
    linkReservedKeys(flow, value, out);
    if (value.sort !== 'primitive') flow.add(out, STRING);
    else if (value === NUMBER || value === INDEX_TEXT) flow.add(out, INDEX_TEXT);
    else if ((value.types & Type.symbol) === 0) flow.add(out, flow.constants.keyOf(value));
  });
  return out;
}

export function lowerTemplate(builder: Builder, node: ast.TemplateLiteral): Register {
  const parts = node.expressions.map((expression) => lowerExpression(builder, expression));
  for (const part of parts) lowerConversion(builder, node, part, 'text');
  const isConversion = parts.length === 1 && node.quasis.every(({ value }) => value.cooked === '');
  if (isConversion) return builder.compute(node, (frame) => asStrings(builder.flow, frame.cell(parts[0])));
  return builtString(builder, node, builder.flow.constants.pattern(node.quasis[0].value.cooked!, node.quasis.at(-1)!.value.cooked!), parts);
}
