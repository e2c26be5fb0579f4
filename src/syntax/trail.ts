import type * as ast from 'acorn';
import { tuning } from '../tuning.ts';
import { ancestorsOf, isFunction } from './ast.ts';
import type { Binding, Routine } from './bindings.ts';
import { definitionOf } from './globals.ts';

/** Follows the value of an expression through the text, by way of variables and helpers. A subclass says which uses it accepts. */
export abstract class Trail {
  private readonly mentions = new Map<ast.AnyNode, Routine>();

  /** Whether the text shows all that is done with the value, and each use is accepted. */
  isPlainFrom(node: ast.AnyNode, routine: Routine): boolean {
    this.mentions.set(node, routine);
    for (const [mention, { node: root }] of this.mentions) if (!this.isPlain(mention, ancestorsOf(root, mention))) return false;
    return true;
  }

  protected abstract isPlainOperand(operation: ast.BinaryExpression | ast.UnaryExpression | ast.ForInStatement): boolean;

  protected abstract isPlainMember(member: ast.MemberExpression, ancestors: ast.AnyNode[]): boolean;

  /** For a callee that is no function of the program. */
  protected abstract isPlainArgument(call: ast.CallExpression, index: number, ancestors: ast.AnyNode[]): boolean;

  protected isPlain(node: ast.AnyNode, ancestors: ast.AnyNode[]): boolean {
    const parent = ancestors.pop();
    switch (parent?.type) {
      case 'ExpressionStatement': case 'IfStatement': case 'WhileStatement': return true;
      case 'BinaryExpression': case 'UnaryExpression': case 'ForInStatement': return this.isPlainOperand(parent);
      case 'ChainExpression': case 'SequenceExpression': return this.isPlain(parent, ancestors);
      case 'LogicalExpression': return (parent.operator === '&&' && parent.left === node) || this.isPlain(parent, ancestors);
      case 'ConditionalExpression': return parent.test === node || this.isPlain(parent, ancestors);
      case 'VariableDeclarator': return this.follow(parent.id.binding);
      case 'AssignmentExpression': return this.follow(parent.left.binding) && this.isPlain(parent, ancestors);
      case 'CallExpression': return this.isPlainCall(parent, parent.arguments.indexOf(node as ast.Expression), ancestors);
      case 'MemberExpression': return this.isPlainMember(parent, ancestors);
      default: return false;
    }
  }

  private follow(variable: Binding | undefined): boolean {
    if (!variable || variable.isExposed || variable.isExported || variable.scope.routine.argumentsBinding) return false;
    for (const node of variable.references) this.mentions.set(node, node.user!);
    // A longer trail counts as going anywhere.
    return this.mentions.size <= tuning.smallFunction;
  }

  private isPlainCall(call: ast.CallExpression, index: number, ancestors: ast.AnyNode[]): boolean {
    const callee = definitionOf(call.callee);
    if (index < 0 || call.arguments.some(({ type }) => type === 'SpreadElement')) return false;
    if (!isFunction(callee)) return this.isPlainArgument(call, index, ancestors);
    return this.follow(callee.params[index]?.binding) && callee.params.every(({ type }) => type !== 'RestElement');
  }
}

/** The call that has `member` for its callee. */
export function callOf(member: ast.MemberExpression, ancestors: readonly ast.AnyNode[]): ast.AnyNode | undefined {
  const user = ancestors.findLast(({ type }) => type !== 'ChainExpression');
  const callee = user?.type === 'CallExpression' ? user.callee : user?.type === 'TaggedTemplateExpression' ? user.tag : undefined;
  return (callee?.type === 'ChainExpression' ? callee.expression : callee) === member ? user : undefined;
}
