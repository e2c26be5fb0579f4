import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import type { Context } from '../heap/context.ts';
import { forEachChild, isFunction, type FunctionNode } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import { tuning } from '../tuning.ts';
import { isDead } from './liveness.ts';
import { verdictOfAssignment } from './members.ts';

/** Where a variable's value goes, at the places where that can be followed. */
type Destination =
  | 'nowhere'
  | { readonly store: ast.AssignmentExpression }
  | { readonly call: ast.CallExpression | ast.NewExpression; readonly index: number };

/** Finds arguments that are only ever stored in members that nothing reads. */
export class UnusedArguments {
  private readonly destinations = new Map<Routine, Map<ast.Node, Destination>>();

  isUnused(node: ast.CallExpression | ast.NewExpression, index: number): boolean {
    const calls = node.site?.calls;
    return !!calls && isAtKnownPosition(node, index) && calls.every((call) => this.isIgnoredBy(call, index, 0));
  }

  private isIgnoredBy({ hasHiddenCallee, entries, contexts }: Call, index: number, depth: number): boolean {
    if (
      hasHiddenCallee ||
      depth > tuning.inspectedCalls ||
      (!contexts && entries.length === 0) ||
      entries.some(({ callee }) => !callee.closure)
    )
      return false;
    return (contexts ?? []).every((context) => this.isIgnoredIn(context, index, depth));
  }

  private isIgnoredIn(context: Context, index: number, depth: number): boolean {
    const { routine } = context.code;
    const { params } = routine.node as FunctionNode;
    if (routine.argumentsBinding || params.slice(0, index + 1).some(({ type }) => type === 'RestElement')) return false;
    if (index >= params.length) return true;
    const { binding, type } = params[index];
    if (type !== 'Identifier' || binding!.isExposed) return false;
    return binding!.references.every((node) => {
      const destination = this.destinationsIn(routine).get(node);
      if (!destination || destination === 'nowhere') return !!destination;
      if ('store' in destination) {
        const visits = destination.store.site?.visits?.filter((visit) => visit.context.whole === context) ?? [];
        return visits.length === 0 || verdictOfAssignment(destination.store, visits) !== 'keep';
      }
      const calls = destination.call.site?.calls?.filter(({ caller }) => caller === context) ?? [];
      return calls.every((call) => this.isIgnoredBy(call, destination.index, depth + 1));
    });
  }

  private destinationsIn(routine: Routine): Map<ast.Node, Destination> {
    const known = this.destinations.get(routine);
    if (known) return known;
    const found = new Map<ast.Node, Destination>();
    this.destinations.set(routine, found);
    const skip = (node: ast.AnyNode): void => {
      if (node.type === 'Identifier') found.set(node, 'nowhere');
      forEachChild(node, skip);
    };
    const visit = (node: ast.AnyNode): void => {
      if (node.type === 'FunctionDeclaration' || isFunction(node) || node.type === 'ClassBody') return;
      if (isDead(node)) return skip(node);
      if (node.type === 'ExpressionStatement') {
        const { expression } = node;
        for (const store of expression.type === 'SequenceExpression' ? expression.expressions : [expression]) {
          if (store.type === 'AssignmentExpression' && store.left.type === 'MemberExpression')
            found.set(store.right, { store });
        }
      } else if (node.type === 'CallExpression' || node.type === 'NewExpression') {
        node.arguments.forEach(
          (argument, index) => isAtKnownPosition(node, index) && found.set(argument, { call: node, index }),
        );
      }
      forEachChild(node, visit);
    };
    forEachChild(routine.node, visit);
    return found;
  }
}

function isAtKnownPosition(node: ast.CallExpression | ast.NewExpression, index: number): boolean {
  return !node.arguments.slice(0, index + 1).some(({ type }) => type === 'SpreadElement');
}
