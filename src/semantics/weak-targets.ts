import type * as ast from 'acorn';
import { markRead } from '../heap/marks.ts';
import type { Closure, Member, Obj } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { forEachChild } from '../syntax/ast.ts';
import type { Binding, Routine } from '../syntax/bindings.ts';
import { NONE } from '../syntax/lists.ts';
import type { Flow } from './flow.ts';

/** How an object keeps a value alive: by a member, by a variable that its code names, or else by a part such as its prototype. */
interface Hold {
  readonly owner: Obj;
  readonly member?: Member;
  readonly captor?: Routine;
}

/**
 * A program can tell when the target of a `WeakRef` or a `FinalizationRegistry` is collected. So a member that leads to one has a use, though nothing reads it:
 *   this.listener = listener;  listeners.add(new WeakRef(listener));
 */
export class WeakTargets {
  /** The objects on which the program's own code defines members. */
  readonly owners = new Set<Obj>();
  /** Functions that are never called, but whose text holds on to a target. */
  readonly idleCaptors = new Set<ast.Node>();
  private readonly flow: Flow;
  private readonly captures = new Map<Routine, ReadonlySet<Binding | 'this'>>();
  private readonly parts = new Map<Obj, readonly PointsToSet[]>();
  private readonly targets: { readonly set: PointsToSet; readonly site: Site | undefined }[] = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  add(set: PointsToSet): void {
    this.targets.push({ set, site: this.flow.site });
  }

  /** A built-in has made `holder`, which keeps these values in no member. */
  noteParts(holder: Obj, parts: readonly PointsToSet[]): void {
    this.parts.set(holder, parts);
  }

  /** Call once the flow is solved. Works back from the targets, to their holders and the holders of those. */
  keepHolders(): void {
    if (this.targets.length === 0) return;
    const holds = this.holdsByValue();
    const met = new Set<Value>();
    for (const { set, site } of this.targets) {
      const pending = [...set.values];
      for (let value = pending.pop(); value; value = pending.pop()) {
        if (value.sort === 'primitive' || met.has(value)) continue;
        met.add(value);
        for (const alias of this.aliasesOf(value)) {
          for (const { owner, member, captor } of holds.get(alias) ?? []) {
            if (member) markRead(member, { reason: 'use', site });
            if (captor && !this.flow.procedures.has(captor)) this.idleCaptors.add(captor.node);
            pending.push(owner);
          }
          holds.delete(alias);
        }
      }
    }
  }

  private holdsByValue(): Map<Value, Hold[]> {
    const holds = new Map<Value, Hold[]>();
    const { owners, flow } = this;
    const file = (set: PointsToSet | undefined, owner: Obj, member?: Member, captor?: Routine): void => {
      let hold: Hold | undefined;
      for (const value of set?.values ?? NONE) {
        if (value.sort === 'primitive') continue;
        if (value.sort === 'object' && !value.isBuiltIn) owners.add(value);
        // Most closures of a large bundle name some unknown value.
        if (!member && value.isBuiltIn) continue;
        hold ??= { owner, member, captor };
        for (const alias of this.aliasesOf(value)) if (!holds.get(alias)?.push(hold)) holds.set(alias, [hold]);
      }
    };
    for (const owner of owners) {
      for (const member of owner.members?.values() ?? NONE) {
        // An instance leads to its class and to its methods, but those are not what keeps it alive.
        if (member.isEnumerable || member.key.form === 'slot' || flow.privates.has(member.key)) file(member.value, owner, member);
      }
      file(owner.prototypes, owner);
      for (const part of this.parts.get(owner) ?? NONE) file(part, owner);
      const { closure } = owner;
      if (closure?.routine?.isEnclosed && !closure.classNode) for (const set of this.capturedBy(closure)) file(set, owner, undefined, closure.routine);
    }
    return holds;
  }

  /** The variables of enclosing functions that it names, and their `this`. Through those of a chunk, most functions lead to everything. */
  private capturedBy({ routine, environment }: Closure): PointsToSet[] {
    if (!this.captures.has(routine!)) this.captures.set(routine!, capturesOf(routine!));
    return [...this.captures.get(routine!)!].flatMap((captured) => {
      if (captured === 'this') return environment.receiver;
      const slot = captured.slot;
      return slot === undefined ? [] : environment.at(captured.scope.routine.depth).setOf(slot);
    });
  }

  /** The values that may stand for this one. */
  private aliasesOf(object: Obj): Value[] {
    return object.isUnknown ? [object, this.flow.unknown] : [object];
  }
}

function capturesOf(routine: Routine): Set<Binding | 'this'> {
  const captures = new Set<Binding | 'this'>();
  const pending: [node: ast.AnyNode, seesThis: boolean][] = [[routine.node, routine.kind === 'arrow']];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, seesThis] = next;
    const depth = node.type === 'Identifier' ? node.binding?.scope.routine.depth : undefined;
    if (depth && depth < routine.depth) captures.add(node.binding!);
    else if (seesThis && (node.type === 'ThisExpression' || node.type === 'Super')) captures.add('this');
    forEachChild(node, (child) => pending.push([child, seesThis && child.type !== 'FunctionExpression' && child.type !== 'FunctionDeclaration']));
  }
  return captures;
}
