import type * as ast from 'acorn';
import { forEachDeclared, isClass, isFunction, withoutExport, type TopStatement } from './ast.ts';
import type { Binding, Routine } from './bindings.ts';
import { enumStatementTarget } from './enums.ts';

/**
 * Sets `Binding.setAt`, and tells for a variable whether an inner function can read it before that point.
 * Bundlers turn `const` and `class` into `var`; without this, each of them might be `undefined` everywhere.
 */
export class InitialisationOrder {
  /** For a function or class that is only reachable through one variable: that variable. */
  private readonly holders = new Map<ast.Node, Binding>();
  private readonly earliestRuns = new Map<ast.Node, number>();
  private readonly studied = new Set<Routine>();

  study(routine: Routine): void {
    if (this.studied.has(routine)) return;
    this.studied.add(routine);
    const { node } = routine;
    const body = node.type === 'Program' ? node : node.body;
    if (body.type !== 'Program' && body.type !== 'BlockStatement') return;
    const held: ast.Node[] = [];
    for (const statement of body.body) this.studyStatement(statement, held);
    if (held.length > 0) this.settleEarliestRuns(routine, held);
  }

  mayBeUnset(node: ast.Node, user: Routine, binding: Binding): boolean {
    const owner = binding.scope.routine;
    if (binding.kind !== 'var' && binding.kind !== 'lexical')
      return binding.kind === 'parameter' && node.start < binding.declaredAt;
    this.study(owner);
    // A class's own name is set before any of its elements can run.
    if (user !== owner && childOf(owner, user).classNode?.scope === binding.scope) return false;
    return this.mayRunBefore(node, user, owner, binding.kind === 'var' ? binding.setAt : binding.declaredAt);
  }

  /** Whether a node in `user` can run before `owner`, which lies around it, has come to an offset. */
  mayRunBefore(node: ast.Node, user: Routine, owner: Routine, offset: number): boolean {
    this.study(owner);
    return (user === owner ? node.start : this.earliestRun(childOf(owner, user))) < offset;
  }

  /** Whether an importer can see the variable before it is set. */
  mayBeUnsetForImporters(binding: Binding): boolean {
    const { routine } = binding.scope;
    this.study(routine);
    return binding.kind === 'var'
      ? routine.chunk.isInCycle || binding.setAt === Infinity
      : binding.kind === 'lexical' && routine.chunk.isInCycle;
  }

  private studyStatement(statement: TopStatement, held: ast.Node[]): void {
    const node = withoutExport(statement);
    const markSet = (binding: Binding | undefined, end: number): void => {
      if (binding && binding.setAt > end) binding.setAt = end;
    };
    if (node.type === 'VariableDeclaration') {
      for (const { id, init, end } of node.declarations) {
        if (!init) continue;
        forEachDeclared(id, (name) => markSet(name.binding, end));
        if (id.type === 'Identifier') this.hold(init, id.binding!, held);
      }
    } else if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') {
      if (node.id) this.hold(node, node.id.binding!, held);
    } else markSet(enumStatementTarget(node)?.binding, node.end);
  }

  private hold(node: ast.AnyNode, binding: Binding, held: ast.Node[]): void {
    if (binding.isExposed || !(isFunction(node) || (isClass(node) && !runsOwnCode(node)))) return;
    this.holders.set(node, binding);
    held.push(node);
  }

  /** A held function runs no earlier than the first code that mentions its variable. */
  private settleEarliestRuns(routine: Routine, held: readonly ast.Node[]): void {
    const mentionedBy = new Map<ast.Node, ast.Node[]>();
    const starts: [number, ast.Node][] = [];
    for (const node of held) {
      const binding = this.holders.get(node)!;
      let start = binding.isExported && routine.chunk.isInCycle ? -1 : Infinity;
      for (const reference of binding.references) {
        const user = reference.user === routine ? undefined : unitOf(childOf(routine, reference.user!));
        if (!user || !this.holders.has(user)) start = Math.min(start, user ? creationOffset(user) : reference.start);
        else if (mentionedBy.has(user)) mentionedBy.get(user)!.push(node);
        else mentionedBy.set(user, [node]);
      }
      starts.push([Math.min(start, routine.node.end + 1), node]);
    }
    for (const [start, first] of starts.sort((a, b) => a[0] - b[0])) {
      const pending = [first];
      for (let node = pending.pop(); node; node = pending.pop()) {
        if (this.earliestRuns.has(node)) continue;
        this.earliestRuns.set(node, start);
        for (const mentioned of mentionedBy.get(node) ?? []) pending.push(mentioned);
      }
    }
  }

  private earliestRun(child: Routine): number {
    const unit = unitOf(child);
    return Math.max(this.earliestRuns.get(unit) ?? -1, creationOffset(unit));
  }
}

function creationOffset(node: ast.Node): number {
  return node.type === 'FunctionDeclaration' ? -1 : node.start;
}

/** The routine directly inside `owner` that holds `inner`. */
function childOf(owner: Routine, inner: Routine): Routine {
  let routine = inner;
  while (routine.parent !== owner) routine = routine.parent!;
  return routine;
}

/** A method comes into being with its class; any other function on its own. */
function unitOf(routine: Routine): ast.Node {
  return routine.classNode ?? routine.node;
}

/** Whether defining the class can already call its methods, or hand the class to other code. */
function runsOwnCode(node: ast.Class): boolean {
  return node.body.body.some(
    (element) =>
      element.type === 'StaticBlock' ||
      (element.type === 'PropertyDefinition' && element.static && element.value && element.value.type !== 'Literal'),
  );
}
