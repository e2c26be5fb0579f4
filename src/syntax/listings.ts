import type * as ast from 'acorn';
import { tuning } from '../tuning.ts';
import { forEachChild, isClass, isFunction, spelledKey } from './ast.ts';

declare module 'acorn' {
  interface Node {
    /** On an object whose keys are listed: the code that runs for each key. A `for…in` also lists inherited keys, and skips those that are gone by then. */
    round?: { readonly body: ast.AnyNode; readonly forIn?: ast.ForInStatement };
  }
}

/** Notes the variable of `for (key in object)`, `for (key of Object.keys(object))` or `Object.keys(object).forEach((key) => …)`. */
export function noteListing(node: ast.ForInStatement | ast.ForOfStatement | ast.CallExpression): void {
  if (node.type !== 'CallExpression') {
    const binding = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id.binding : undefined;
    const forIn = node.type === 'ForInStatement' ? node : undefined;
    if (!binding || (node.type === 'ForOfStatement' && node.await)) return;
    binding.listedFrom = forIn ? node.right : objectOfKeys(node.right);
    if (binding.listedFrom) binding.listedFrom.round = { body: node.body, forIn };
    return;
  }
  const { callee } = node;
  const callback = node.arguments.at(0);
  if (
    callee.type !== 'MemberExpression' ||
    !callback ||
    !isFunction(callback) ||
    (callback.type === 'FunctionExpression' && callback.id)
  )
    return;
  const binding = callback.params[0]?.binding;
  if (!binding || callback.generator || callback.params.some(({ type }) => type !== 'Identifier')) return;
  if (/^(forEach|map|filter|some|every|find)$/.test(spelledKey(callee.property, callee.computed) ?? ''))
    binding.listedFrom = objectOfKeys(callee.object);
  if (binding.listedFrom) binding.listedFrom.round = { body: callback.body };
}

function objectOfKeys(node: ast.AnyNode): ast.AnyNode | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = node.callee;
  return object.type === 'Identifier' && object.name === 'Object' && spelledKey(property, computed) === 'keys'
    ? node.arguments[0]
    : undefined;
}

/** Whether `object[key]` can only find an enumerable member, because the key was just listed from that very object. */
export function readsListedKey(node: ast.AnyNode): boolean {
  if (node.type !== 'MemberExpression' || !node.computed) return false;
  const key = node.property.binding;
  const object = node.object.binding;
  if (
    !key ||
    !object ||
    key.writes !== 1 ||
    key.isVolatile ||
    key.listedFrom?.binding !== object ||
    key.listedFrom.type !== 'Identifier'
  )
    return false;
  // A `var` outlives its round, and may be read after the object has changed.
  const staysPut = !object.isVolatile && (object.writes === 1 || object.kind === 'import');
  if (
    !staysPut ||
    (key.kind === 'var' && (key.isCaptured || (object.kind !== 'parameter' && object.setAt >= node.start)))
  )
    return false;
  // Once the member is deleted, the key finds what it hid, such as a method of the class.
  const { body, forIn } = key.listedFrom.round!;
  return (!!forIn || !mayDelete(body)) && !mayDeleteBefore(node, body);
}

function childrenOf(node: ast.AnyNode): ast.AnyNode[] {
  const children: ast.AnyNode[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** Whether a member may be deleted between the start of `outer` and `read`. An inner function may run at any later time. */
function mayDeleteBefore(read: ast.AnyNode, outer: ast.AnyNode): boolean {
  if (outer === read) return false;
  const children = childrenOf(outer);
  const index = children.findIndex(({ start, end }) => start <= read.start && read.end <= end);
  if (index < 0 || isFunction(outer) || isClass(outer)) return true;
  const runsOutOfOrder = /^(For|While|DoWhile|Switch)/.test(outer.type) || children[index].type.endsWith('Pattern');
  return (
    (runsOutOfOrder ? [outer] : children.slice(0, index)).some((earlier) => mayDelete(earlier)) ||
    mayDeleteBefore(read, children[index])
  );
}

/** Whether it deletes a member, or hands control to code that may. */
function mayDelete(node: ast.AnyNode, depth = 0): boolean {
  if (isFunction(node)) return false;
  if (
    /^(New|Await|Yield|TaggedTemplate)Expression$|^ForOf/.test(node.type) ||
    (node.type === 'UnaryExpression' && node.operator === 'delete')
  )
    return true;
  return (
    (node.type === 'CallExpression' && calleeMayDelete(node.callee, depth)) ||
    childrenOf(node).some((child) => mayDelete(child, depth))
  );
}

function calleeMayDelete(callee: ast.AnyNode, depth: number): boolean {
  if (callee.type === 'MemberExpression') {
    const name = spelledKey(callee.property, callee.computed);
    return name === 'call' ? calleeMayDelete(callee.object, depth) : name !== 'hasOwnProperty' && name !== 'hasOwn';
  }
  const { binding } = callee;
  const definition =
    binding?.writes === 1 && !binding.isExposed && depth < tuning.inspectedCalls ? binding.definition : undefined;
  if (!definition) return true;
  return isFunction(definition)
    ? childrenOf(definition).some((part) => mayDelete(part, depth + 1))
    : calleeMayDelete(definition, depth + 1);
}
