import type * as ast from 'acorn';
import { spelledKey } from './ast.ts';

/** The parts of a literal that describes a member as open to change as an assigned one. */
export function dataDescriptorOf(
  node: ast.AnyNode | undefined,
): { readonly value: ast.AnyNode; readonly isEnumerable: boolean } | undefined {
  if (node?.type !== 'ObjectExpression' || node.properties.length !== 4) return undefined;
  const [value, enumerable, configurable, writable] = ['value', 'enumerable', 'configurable', 'writable'].map((name) =>
    fieldOf(node, name),
  );
  const isEnumerable = booleanOf(enumerable);
  return value && isEnumerable !== undefined && booleanOf(configurable) && booleanOf(writable)
    ? { value, isEnumerable }
    : undefined;
}

/** The getter of `{ enumerable: true, get() { … } }`. */
export function enumerableGetterOf(node: ast.ObjectExpression): ast.AnyNode | undefined {
  return node.properties.length === 2 && booleanOf(fieldOf(node, 'enumerable')) ? fieldOf(node, 'get') : undefined;
}

export function fieldOf({ properties }: ast.ObjectExpression, name: string): ast.AnyNode | undefined {
  return properties.find(
    (field): field is ast.Property =>
      field.type === 'Property' && field.kind === 'init' && spelledKey(field.key, field.computed) === name,
  )?.value;
}

function booleanOf(node: ast.AnyNode | undefined): boolean | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'boolean' ? node.value : undefined;
  return node?.type === 'UnaryExpression' && node.operator === '!' && node.argument.type === 'Literal'
    ? !node.argument.value
    : undefined;
}
