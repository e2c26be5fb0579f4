import type * as ast from 'acorn';
import type { Register } from '../frame.ts';
import { NUMBER } from '../primitives.ts';
import type { Builder } from './builder.ts';
import { lowerExpression, lowerShortCircuit } from './expressions.ts';
import { lowerConversion, lowerOperation } from './operators.ts';
import { bindPattern } from './patterns.ts';
import { lowerReference, readMember, writeMember } from './references.ts';
import { readVariable, writeVariable } from './variables.ts';

interface Target {
  read(): Register;
  write(value: Register): void;
}

function lowerTarget(builder: Builder, node: ast.AssignmentExpression | ast.UpdateExpression, target: ast.AnyNode): Target {
  if (target.type === 'Identifier') return { read: () => readVariable(builder, target), write: (value) => writeVariable(builder, target, value, false) };
  if (target.type !== 'MemberExpression') throw builder.flow.unsupported(target, builder.routine);
  const reference = lowerReference(builder, target);
  return { read: () => readMember(builder, reference, target), write: (value) => writeMember(builder, reference, node, value) };
}

export function lowerAssignment(builder: Builder, node: ast.AssignmentExpression): Register {
  const { operator, left, right } = node;
  builder.noteAssignment(node);
  if (left.type === 'ObjectPattern' || left.type === 'ArrayPattern') {
    const value = lowerExpression(builder, right);
    bindPattern(builder, left, value, false);
    return value;
  }
  if (isCopy(node) && builder.discarded === node) {
    const reference = lowerReference(builder, node.left);
    const nothing = builder.register();
    writeMember(builder, reference, node, nothing, lowerExpression(builder, node.right.object as ast.Expression));
    return nothing;
  }
  const target = lowerTarget(builder, node, left);
  const store = (value: Register): Register => {
    target.write(value);
    return value;
  };
  if (operator === '=') return store(lowerExpression(builder, right));
  const plain = operator.slice(0, -1);
  const old = target.read();
  if (plain === '&&' || plain === '||' || plain === '??') return lowerShortCircuit(builder, node, plain, old, () => store(lowerExpression(builder, right)));
  return store(lowerOperation(builder, node, plain, old, lowerExpression(builder, right)));
}

/** `to[key] = from[key]` */
function isCopy(node: ast.AssignmentExpression): node is ast.AssignmentExpression & { left: ast.MemberExpression; right: ast.MemberExpression } {
  const { operator, left, right } = node;
  if (operator !== '=' || left.type !== 'MemberExpression' || right.type !== 'MemberExpression' || !left.computed || !right.computed) return false;
  const key = left.property.type === 'Identifier' ? left.property.binding : undefined;
  const isSimple = right.object.type === 'Identifier' || right.object.type === 'ThisExpression' || right.object.type === 'MemberExpression';
  return !!key && !key.isVolatile && key === right.property.binding && isSimple && left.object.type !== 'Super';
}

export function lowerUpdate(builder: Builder, node: ast.UpdateExpression): Register {
  builder.noteAssignment(node);
  const target = lowerTarget(builder, node, node.argument);
  lowerConversion(builder, node, target.read(), 'number');
  const number = builder.constant(NUMBER);
  target.write(number);
  return number;
}
