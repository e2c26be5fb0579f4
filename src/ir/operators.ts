import type * as ast from 'acorn';
import { contains, isEquality, memberNameOf, stringOf } from '../syntax/ast.ts';
import { numberOf } from '../syntax/enums.ts';
import { Type } from '../syntax/types.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import type { Hint, Register } from './instructions.ts';
import { lowerChain } from './invocations.ts';
import { constantOf } from './narrowing.ts';
import { NUMBER, STRING, type Primitive } from './primitives.ts';
import { lowerKey, lowerReference } from './references.ts';
import { isNarrowable } from './variables.ts';

export function lowerConversion(builder: Builder, node: ast.AnyNode, value: Register, hint: Hint): void {
  if (value >= 0) builder.emit({ op: 'convert', node, value, hint, isLogged: builder.notes.logged.has(node) });
}

export function lowerUnary(builder: Builder, node: ast.UnaryExpression): Register {
  const { operator, argument } = node;
  const constant = constantOf(builder, node);
  if (constant) return builder.constant(constant);
  if (operator === 'delete') return lowerDelete(builder, argument);
  const value = lowerExpression(builder, argument);
  if (operator === 'void') return builder.undefined;
  if (operator === '!') return builder.define({ op: 'not', node: undefined, out: builder.register(), value });
  if (operator === 'typeof') {
    const out = builder.define({ op: 'typeOf', node: undefined, out: builder.register(), value });
    if (isNarrowable(builder, argument))
      builder.notes.typeOfs.set(out, { subject: argument, origin: builder.originOf(argument.binding) });
    return out;
  }
  lowerConversion(builder, node, value, 'number');
  return builder.constant(NUMBER);
}

function lowerDelete(builder: Builder, target: ast.Expression): Register {
  const remove = (node: ast.MemberExpression, evaluated?: Register): void => {
    const { object, key } = lowerReference(builder, node, evaluated);
    builder.emit({ op: 'delete', node, object, key });
  };
  if (target.type === 'MemberExpression') remove(target);
  else if (target.type === 'ChainExpression') lowerChain(builder, target.expression, remove);
  else lowerExpression(builder, target);
  return builder.load(undefined, 'boolean');
}

export function lowerBinary(builder: Builder, node: ast.BinaryExpression): Register {
  return node.operator === 'in' ? lowerIn(builder, node) : lowerOperationChain(builder, node);
}

function lowerIn(builder: Builder, node: ast.BinaryExpression): Register {
  const key = lowerKey(builder, node.left, true);
  const object = lowerExpression(builder, node.right);
  return node.left.type === 'PrivateIdentifier'
    ? builder.load(undefined, 'boolean')
    : builder.define({ op: 'in', node, out: builder.register(), object, key });
}

/** Long sums lean to the left, so they are walked in a loop. */
function lowerOperationChain(builder: Builder, node: ast.BinaryExpression): Register {
  const chain = [node];
  for (let { left } = node; left.type === 'BinaryExpression' && left.operator !== 'in'; { left } = left)
    chain.push(left);
  let value = lowerExpression(builder, chain.at(-1)!.left as ast.Expression);
  for (const link of chain.reverse())
    value = lowerOperation(builder, link, link.operator, value, lowerExpression(builder, link.right));
  return value;
}

export function lowerOperation(
  builder: Builder,
  node: ast.BinaryExpression | ast.AssignmentExpression,
  operator: string,
  left: Register,
  right: Register,
): Register {
  if (isEquality(operator))
    return builder.define({ op: 'equal', node, out: builder.register(), left, right, operator });
  if (operator === 'instanceof') {
    builder.notes.operands.set(node, right);
    return builder.define({ op: 'instanceOf', node, out: builder.register(), left, right });
  }
  lowerConversion(builder, node, left, 'number');
  lowerConversion(builder, node, right, 'number');
  if (operator === '+') return lowerSum(builder, node, left, right);
  const isOrder = operator === '<' || operator === '>' || operator === '<=' || operator === '>=';
  const limit =
    isOrder && node.type === 'BinaryExpression' && countsArguments(builder, node.left)
      ? numberOf(node.right)
      : undefined;
  if (limit !== undefined)
    return builder.define({ op: 'countArguments', node: undefined, out: builder.register(), operator, limit });
  return isOrder
    ? builder.define({ op: 'order', node, out: builder.register(), left, right })
    : builder.constant(NUMBER);
}

/** `arguments.length`, in a function that only reads from its `arguments`. */
function countsArguments({ routine }: Builder, node: ast.AnyNode): boolean {
  const list = routine.argumentsBinding;
  if (
    !list ||
    list.isExposed ||
    list.writes > 0 ||
    memberNameOf(node) !== 'length' ||
    (node as ast.MemberExpression).object.binding !== list
  )
    return false;
  let reads = 0;
  return contains(
    routine.node,
    (part) =>
      part.type === 'MemberExpression' &&
      part.object.binding === list &&
      !part.isTarget &&
      ++reads === list.references.length,
  );
}

function lowerSum(
  builder: Builder,
  node: ast.BinaryExpression | ast.AssignmentExpression,
  left: Register,
  right: Register,
): Register {
  const { constants } = builder;
  // `key + ""` is how compilers convert a key.
  if (stringOf(node.right) === '') return builder.define({ op: 'toText', node, out: builder.register(), value: left });
  const first = knownString(builder, left);
  const last = knownString(builder, right);
  if (first?.form === 'constant' && last?.form === 'constant')
    return builder.constant(constants.string(first.text + last.text));
  if (first ?? last) {
    const pattern = constants.pattern(
      first && first !== STRING ? first.text : '',
      last?.form === 'constant' ? last.text : (last?.suffix ?? ''),
    );
    return concatenate(builder, node, pattern, [left, right]);
  }
  if (isKnownNumber(builder, left) && isKnownNumber(builder, right)) return builder.constant(NUMBER);
  return builder.define({ op: 'sum', node, out: builder.register(), left, right });
}

function concatenate(builder: Builder, node: ast.AnyNode, pattern: Primitive, operands: readonly Register[]): Register {
  const parts = operands.filter((part) => part >= 0);
  if (parts.length === 0) return builder.constant(pattern);
  const out = builder.define({ op: 'concatenate', node, out: builder.register(), pattern, parts });
  builder.notes.patterns.set(out, pattern);
  return out;
}

function isKnownNumber(builder: Builder, register: Register): boolean {
  return ((builder.known(register)?.types ?? 0) & Type.number) !== 0;
}

function knownString(builder: Builder, register: Register): Primitive | undefined {
  const known = builder.known(register) ?? builder.notes.patterns.get(register);
  return known && known.types & Type.string ? known : undefined;
}

export function lowerTemplate(builder: Builder, node: ast.TemplateLiteral): Register {
  const parts = node.expressions.map((expression) => lowerExpression(builder, expression));
  for (const part of parts) lowerConversion(builder, node, part, 'text');
  const isConversion = parts.length === 1 && node.quasis.every(({ value }) => value.cooked === '');
  if (isConversion) return builder.define({ op: 'toText', node, out: builder.register(), value: parts[0] });
  return concatenate(
    builder,
    node,
    builder.constants.pattern(node.quasis[0].value.cooked!, node.quasis.at(-1)!.value.cooked!),
    parts,
  );
}
