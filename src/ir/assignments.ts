import type * as ast from 'acorn';
import type { Builder } from './builder.ts';
import { lowerExpression, lowerShortCircuit } from './expressions.ts';
import { forgetsModule } from './host-helpers.ts';
import type { Reference, Register } from './instructions.ts';
import { lowerConversion, lowerOperation } from './operators.ts';
import { bindPattern } from './patterns.ts';
import { NUMBER } from './primitives.ts';
import { listedKeyOf, lowerReference, readMember, writeMember } from './references.ts';
import { readVariable, writeVariable } from './variables.ts';

type Target = ast.Identifier | Reference;

function lowerTarget(builder: Builder, node: ast.AnyNode): Target {
  if (node.type === 'Identifier') return node;
  if (node.type !== 'MemberExpression') throw builder.unsupported(node);
  return lowerReference(builder, node);
}

function load(builder: Builder, target: Target, node: ast.AnyNode): Register {
  return 'key' in target ? readMember(builder, target, node) : readVariable(builder, target);
}

function store(builder: Builder, target: Target, node: ast.AnyNode, value: Register): Register {
  if ('key' in target) writeMember(builder, target, node, value);
  else writeVariable(builder, target, value, false);
  return value;
}

export function lowerAssignment(builder: Builder, node: ast.AssignmentExpression): Register {
  const { operator, left, right } = node;
  builder.noteAssignment(node);
  if (left.type === 'ObjectPattern' || left.type === 'ArrayPattern') {
    const value = lowerExpression(builder, right);
    bindPattern(builder, left, value, false);
    return value;
  }
  if (isCopy(node) && node.isDiscarded) {
    const { object, key } = lowerReference(builder, node.left);
    const source = lowerExpression(builder, node.right.object as ast.Expression);
    builder.emit({ op: 'copyMember', node, object, key, source, listed: listedKeyOf(builder, node.right) });
    return builder.undefined;
  }
  return operator === '=' ? lowerStore(builder, node) : lowerCompound(builder, node);
}

function lowerStore(builder: Builder, node: ast.AssignmentExpression): Register {
  const target = lowerTarget(builder, node.left);
  return store(
    builder,
    target,
    node,
    forgetsModule(builder, node) ? builder.register() : lowerExpression(builder, node.right),
  );
}

function lowerCompound(builder: Builder, node: ast.AssignmentExpression): Register {
  const target = lowerTarget(builder, node.left);
  const operator = node.operator.slice(0, -1);
  const old = load(builder, target, node.left);
  if (operator === '&&' || operator === '||' || operator === '??')
    return lowerShortCircuit(builder, node, operator, old, () =>
      store(builder, target, node, lowerExpression(builder, node.right)),
    );
  return store(
    builder,
    target,
    node,
    lowerOperation(builder, node, operator, old, lowerExpression(builder, node.right)),
  );
}

/** `to[key] = from[key]` */
function isCopy(
  node: ast.AssignmentExpression,
): node is ast.AssignmentExpression & { left: ast.MemberExpression; right: ast.MemberExpression } {
  const { operator, left, right } = node;
  if (
    operator !== '=' ||
    left.type !== 'MemberExpression' ||
    right.type !== 'MemberExpression' ||
    !left.computed ||
    !right.computed
  )
    return false;
  const key = left.property.type === 'Identifier' ? left.property.binding : undefined;
  const isSimple =
    right.object.type === 'Identifier' ||
    right.object.type === 'ThisExpression' ||
    right.object.type === 'MemberExpression';
  return !!key && !key.isVolatile && key === right.property.binding && isSimple && left.object.type !== 'Super';
}

export function lowerUpdate(builder: Builder, node: ast.UpdateExpression): Register {
  builder.noteAssignment(node);
  const target = lowerTarget(builder, node.argument);
  lowerConversion(builder, node, load(builder, target, node.argument), 'number');
  return store(builder, target, node, builder.constant(NUMBER));
}
