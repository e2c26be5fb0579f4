import type * as ast from 'acorn';

/** No part of it runs. A case that is never entered still has its test run, and it and a label may hold a function that is hoisted. */
export function isDead(node: ast.AnyNode): boolean {
  return !!node.entry && !node.entry.isLive && node.type !== 'SwitchCase' && !isLabeledFunction(node);
}

export function isLabeledFunction(node: ast.AnyNode): boolean {
  return node.type === 'LabeledStatement' && (node.body.type === 'FunctionDeclaration' || isLabeledFunction(node.body));
}
