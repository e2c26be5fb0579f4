import type * as ast from 'acorn';
import { setsPrototype, type FunctionNode } from '../syntax/ast.ts';
import { NONE, plus } from '../syntax/lists.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import type { Definition, Register } from './instructions.ts';
import { lowerKey } from './references.ts';

export function lowerObject(builder: Builder, node: ast.ObjectExpression): Register {
  let members: Definition[] = NONE;
  let spreads: [ast.SpreadElement, Register][] = NONE;
  let prototype: Register | undefined;
  for (const property of node.properties) {
    if (property.type === 'SpreadElement')
      spreads = plus(spreads, [property, lowerExpression(builder, property.argument)]);
    else if (setsPrototype(property)) prototype = lowerExpression(builder, property.value);
    else {
      const key = lowerKey(builder, property.key, property.computed);
      const isMethod = property.method || property.kind !== 'init';
      const value = isMethod ? (property.value as FunctionNode) : lowerExpression(builder, property.value);
      if (typeof value === 'number' && node.properties.length === 1) builder.notes.operands.set(property, value);
      members = plus(members, { node: property, key, kind: property.kind === 'init' ? 'value' : property.kind, value });
    }
  }
  return builder.define({ op: 'object', node, out: builder.register(), members, prototype, spreads });
}

export function lowerArray(builder: Builder, node: ast.ArrayExpression): Register {
  const elements = node.elements.map((element) =>
    element
      ? lowerExpression(builder, element.type === 'SpreadElement' ? element.argument : element)
      : builder.undefined,
  );
  return builder.define({ op: 'array', node, out: builder.register(), elements });
}
