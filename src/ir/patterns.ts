import type * as ast from 'acorn';
import { spelledKey } from '../syntax/ast.ts';
import { Type } from '../syntax/types.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import type { Register } from './instructions.ts';
import type { Key } from './primitives.ts';
import { lowerKey, lowerReference, readMember, writeMember } from './references.ts';
import { branch } from './tests.ts';
import { writeVariable } from './variables.ts';

const DEFINED = Type.anySort & ~Type.undefined;

export function bindPattern(builder: Builder, node: ast.Pattern, value: Register, isDeclaration: boolean): void {
  switch (node.type) {
    case 'Identifier':
      return writeVariable(builder, node, value, isDeclaration);
    case 'MemberExpression':
      return writeMember(builder, lowerReference(builder, node), node, value);
    case 'AssignmentPattern':
      return bindPattern(builder, node.left, withDefault(builder, node, value), isDeclaration);
    case 'ObjectPattern':
      return bindObject(builder, node, value, isDeclaration);
    case 'ArrayPattern':
      return bindArray(builder, node, value, isDeclaration);
    default:
      throw builder.unsupported(node);
  }
}

function withDefault(builder: Builder, node: ast.AssignmentPattern, value: Register): Register {
  const result = builder.register();
  const end = builder.label();
  branch(builder, value, [DEFINED, Type.undefined], (isDefined) => {
    if (isDefined) builder.emit({ op: 'narrow', node: undefined, from: value, to: result, filter: DEFINED });
    else {
      node.right.entry = builder.block;
      builder.move(lowerExpression(builder, node.right), result);
    }
    builder.jump(end);
  });
  builder.land(end);
  return result;
}

function bindObject(builder: Builder, node: ast.ObjectPattern, value: Register, isDeclaration: boolean): void {
  const taken = new Set<Key>();
  for (const property of node.properties) {
    if (property.type === 'RestElement') {
      const rest = builder.define({ op: 'restObject', node: property, out: builder.register(), value, taken });
      bindPattern(builder, property.argument, rest, isDeclaration);
      continue;
    }
    const name = spelledKey(property.key, property.computed);
    if (name !== undefined) taken.add(builder.constants.string(name));
    const reference = {
      kind: 'plain',
      object: value,
      key: lowerKey(builder, property.key, property.computed),
    } as const;
    bindPattern(builder, property.value, readMember(builder, reference, property), isDeclaration);
  }
}

function bindArray(builder: Builder, node: ast.ArrayPattern, value: Register, isDeclaration: boolean): void {
  const unordered = builder.register();
  const arrays = builder.define({ op: 'destructure', node, out: builder.register(), unordered, value });
  node.elements.forEach((element, index) => {
    const out = builder.register();
    if (element?.type === 'RestElement')
      return bindPattern(
        builder,
        element.argument,
        builder.define({ op: 'restArray', node: element, out, value }),
        isDeclaration,
      );
    builder.emit({ op: 'readPosition', node, out, arrays, unordered, index });
    if (element) bindPattern(builder, element, out, isDeclaration);
  });
}
