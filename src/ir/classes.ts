import type { ClassNode } from '../syntax/ast.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import type { Definition, Register } from './instructions.ts';
import { lowerKey } from './references.ts';
import { lowerBody } from './statements.ts';
import { openScope, writeBinding } from './variables.ts';

export function lowerClass(builder: Builder, node: ClassNode): Register {
  openScope(builder, node.scope);
  const parent = node.superClass ? lowerExpression(builder, node.superClass) : undefined;
  const methods: Definition[] = [];
  for (const element of node.body.body) {
    if (element.type === 'StaticBlock') continue;
    const key = lowerKey(builder, element.key, element.computed);
    if (element.type === 'PropertyDefinition') element.fieldKey = key;
    else if (element.kind !== 'constructor')
      methods.push({
        node: element,
        key,
        kind: element.kind === 'method' ? 'value' : element.kind,
        value: element.value,
      });
  }
  const out = builder.define({ op: 'class', node, out: builder.register(), parent, methods });
  if (node.id) writeBinding(builder, node.scope!.bindings.get(node.id.name)!, out, true);
  return out;
}

export function lowerInitializers(builder: Builder, node: ClassNode): void {
  const isStatic = builder.routine.kind === 'statics';
  for (const element of node.body.body) {
    if (element.type === 'StaticBlock') {
      if (isStatic) lowerBody(builder, element.body, element.scope);
    } else if (element.type === 'PropertyDefinition' && element.static === isStatic) {
      element.entry = builder.block;
      const value = element.value ? lowerExpression(builder, element.value) : undefined;
      builder.emit({ op: 'field', node: element, key: element.fieldKey!, value });
    }
  }
}
