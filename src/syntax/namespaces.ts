import type * as ast from 'acorn';
import { contains, isFunction, memberNameOf, withoutExport, type FunctionNode } from './ast.ts';
import { Binding } from './bindings.ts';
import { enumStatementTarget, statementCall } from './enums.ts';
import type { InitialisationOrder } from './initialisation.ts';

/**
 * Tells which paths lead through a TypeScript namespace that has been filled by the time they are read.
 *   (function (N) { N.Size = …; })(Shop || (Shop = {}));
 */
export class Namespaces {
  private readonly order: InitialisationOrder;
  private readonly fillings = new Map<Binding, readonly ast.CallExpression[]>();

  constructor(order: InitialisationOrder) {
    this.order = order;
  }

  /** Whether each step of a path such as `Shop.Till.Coin` has certainly been assigned. */
  isFilled(path: ast.AnyNode): boolean {
    const names: string[] = [];
    let root = path;
    for (; root.type === 'MemberExpression'; root = root.object) names.unshift(memberNameOf(root)!);
    const binding = root.binding?.target ?? root.binding;
    if (!(binding instanceof Binding) || names.length === 0) return false;
    const owner = binding.scope.routine;
    const hasRun = ({ end }: ast.AnyNode): boolean =>
      binding === root.binding ? !this.order.mayRunBefore(root, root.user!, owner, end) : !owner.chunk.isInCycle;
    return this.fillingsOf(binding).some((call) => hasRun(call) && assigns(call.callee as FunctionNode, names));
  }

  /** Empty if anything else assigns the variable. */
  private fillingsOf(binding: Binding): readonly ast.CallExpression[] {
    if (!this.fillings.has(binding)) {
      const { node } = binding.scope.routine;
      const body = node.type === 'Program' ? node : node.body;
      const statements = body.type === 'Program' || body.type === 'BlockStatement' ? body.body.map(withoutExport) : [];
      const calls = statements.flatMap((statement) =>
        enumStatementTarget(statement)?.binding === binding ? statementCall(statement)! : [],
      );
      const isOnlyFilled =
        !binding.isExposed &&
        !binding.definition &&
        binding.writes === calls.length + (binding.kind === 'lexical' ? 1 : 0);
      this.fillings.set(binding, isOnlyFilled ? calls : []);
    }
    return this.fillings.get(binding)!;
  }
}

function assigns(filler: ast.AnyNode, [name, ...rest]: readonly string[]): boolean {
  if (!isFunction(filler) || filler.async || filler.generator || filler.body.type !== 'BlockStatement') return false;
  const object = filler.params[0]?.binding;
  if (object?.writes !== 1) return false;
  const isMember = (node: ast.AnyNode): boolean =>
    memberNameOf(node) === name && (node as ast.MemberExpression).object.binding === object;
  /** Whether the member has a value once the expression has been evaluated, and that is its result. */
  const gives = (node: ast.AnyNode | null | undefined): boolean => {
    if (node?.type === 'AssignmentExpression')
      return node.operator === '=' && (isMember(node.left) || gives(node.right));
    if (node?.type !== 'LogicalExpression' || node.operator !== '||') return false;
    const isAlias =
      node.right.type === 'AssignmentExpression' &&
      node.left.binding?.scope.routine === filler.routine &&
      node.left.binding === node.right.left.binding &&
      !node.left.binding!.definition;
    return (isMember(node.left) || isAlias) && gives(node.right);
  };
  for (const statement of filler.body.body) {
    const call = statementCall(statement);
    if (call && gives(call.arguments[0]) && (rest.length === 0 || assigns(call.callee, rest))) return true;
    const values =
      statement.type === 'VariableDeclaration'
        ? statement.declarations.map(({ init }) => init)
        : statement.type === 'ExpressionStatement'
          ? [statement.expression]
          : [];
    if (rest.length === 0 && values.some(gives)) return true;
    const mayLeave =
      !/Declaration$|^ExpressionStatement$/.test(statement.type) &&
      contains(statement, ({ type }) => type === 'ReturnStatement');
    if (mayLeave) return false;
  }
  return false;
}
