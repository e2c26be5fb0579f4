import type * as ast from 'acorn';
import { isFunction, spelledKey } from './ast.ts';

/** Notes the variable of `for (key in object)`, `for (key of Object.keys(object))` or `Object.keys(object).forEach((key) => …)`. */
export function noteListing(node: ast.ForInStatement | ast.ForOfStatement | ast.CallExpression): void {
  if (node.type !== 'CallExpression') {
    const binding = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id.binding : undefined;
    if (binding) binding.listedFrom = node.type === 'ForInStatement' ? node.right : objectOfKeys(node.right);
    return;
  }
  const { callee, arguments: [callback] } = node;
  if (callee.type !== 'MemberExpression' || !callback || !isFunction(callback) || (callback.type === 'FunctionExpression' && callback.id)) return;
  const binding = callback.params[0]?.binding;
  if (binding && /^(forEach|map|filter|some|every|find)$/.test(spelledKey(callee.property, callee.computed) ?? '')) binding.listedFrom = objectOfKeys(callee.object);
}

function objectOfKeys(node: ast.AnyNode): ast.AnyNode | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = node.callee;
  return object.type === 'Identifier' && object.name === 'Object' && spelledKey(property, computed) === 'keys' ? node.arguments[0] : undefined;
}

/** Whether `object[key]` can only find an enumerable member, because the key was just listed from that very object. */
export function readsListedKey(node: ast.AnyNode): boolean {
  if (node.type !== 'MemberExpression' || !node.computed) return false;
  const key = node.property.binding;
  const object = node.object.binding;
  if (!key || !object || key.writes !== 1 || key.isVolatile || key.listedFrom?.binding !== object || key.listedFrom.type !== 'Identifier') return false;
  // A `var` outlives its round, and may be read after the object has changed.
  const staysPut = !object.isVolatile && (object.writes === 1 || object.kind === 'import');
  return staysPut && (key.kind !== 'var' || (!key.isCaptured && (object.kind === 'parameter' || object.setAt < node.start)));
}
