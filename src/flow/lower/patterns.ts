import type * as ast from 'acorn';
import { spelledKey } from '../../program/ast.ts';
import { Type } from '../../program/types.ts';
import { arrayOf } from '../arrays.ts';
import { only } from '../cell.ts';
import { narrowByType } from '../comparisons.ts';
import { copyOwnMembers, defineOn } from '../enumeration.ts';
import type { Register } from '../frame.ts';
import { read } from '../heap/access.ts';
import { byPosition, iterate } from '../iteration.ts';
import { UNDEFINED, type Key } from '../primitives.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import { lowerKey, lowerReference, readMember, writeMember } from './references.ts';
import { branch } from './tests.ts';
import { writeVariable } from './variables.ts';

const DEFINED = Type.anySort & ~Type.undefined;

export function bindPattern(builder: Builder, node: ast.Pattern, value: Register, isDeclaration: boolean): void {
  switch (node.type) {
    case 'Identifier': return writeVariable(builder, node, value, isDeclaration);
    case 'MemberExpression': return writeMember(builder, lowerReference(builder, node), node, value);
    case 'AssignmentPattern': return bindPattern(builder, node.left, withDefault(builder, node, value), isDeclaration);
    case 'ObjectPattern': return bindObject(builder, node, value, isDeclaration);
    case 'ArrayPattern': return bindArray(builder, node, value, isDeclaration);
    default: throw builder.flow.unsupported(node, builder.routine);
  }
}

function withDefault(builder: Builder, node: ast.AssignmentPattern, value: Register): Register {
  const { flow } = builder;
  const result = builder.register();
  const end = builder.label();
  branch(builder, node, value, [DEFINED, Type.undefined], (isDefined) => {
    if (isDefined) builder.emit(node, (frame) => narrowByType(flow, frame.cell(value), DEFINED, frame.cell(result)));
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
  const { flow } = builder;
  const taken = new Set<Key>();
  for (const property of node.properties) {
    if (property.type === 'RestElement') {
      const rest = builder.compute(property, (frame) => {
        const object = flow.newObject(flow.realm.objectPrototype);
        copyOwnMembers(flow, frame.cell(value), defineOn(flow, object), taken);
        return only(object);
      });
      bindPattern(builder, property.argument, rest, isDeclaration);
      continue;
    }
    const name = spelledKey(property.key, property.computed);
    if (name !== undefined) taken.add(flow.constants.string(name));
    const reference = { kind: 'plain', object: value, key: lowerKey(builder, property.key, property.computed) } as const;
    bindPattern(builder, property.value, readMember(builder, reference, property), isDeclaration);
  }
}

function bindArray(builder: Builder, node: ast.ArrayPattern, value: Register, isDeclaration: boolean): void {
  const { flow } = builder;
  const unordered = builder.register();
  const arrays = builder.compute(node, (frame) => {
    const parts = byPosition(flow, frame.cell(value));
    frame.cells[unordered] = parts.unordered;
    return parts.arrays;
  });
  node.elements.forEach((element, index) => {
    if (element?.type === 'RestElement') {
      bindPattern(builder, element.argument, builder.compute(element, (frame) => only(arrayOf(flow, iterate(flow, frame.cell(value))))), isDeclaration);
    } else {
      const item = builder.compute(node, (frame) => read(flow, frame.cell(arrays), flow.indexKey(index), flow.union(frame.cell(unordered), only(UNDEFINED))));
      if (element) bindPattern(builder, element, item, isDeclaration);
    }
  });
}
