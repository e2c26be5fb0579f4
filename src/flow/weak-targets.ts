import type * as ast from 'acorn';
import { forEachChild } from '../program/ast.ts';
import type { Binding, Routine } from '../program/bindings.ts';
import { NONE } from '../program/lists.ts';
import { Use, type Cell, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Crowd } from './heap/crowd.ts';
import { markRead } from './heap/members.ts';
import type { Closure, Member, Obj } from './heap/object.ts';
import type { Site } from './site.ts';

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
  private readonly parts = new Map<Obj, readonly Cell[]>();
  private readonly targets: { readonly cell: Cell; readonly site: Site | undefined }[] = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  add(cell: Cell): void {
    this.targets.push({ cell, site: this.flow.site });
  }

  /** A built-in has made `holder`, which keeps these values in no member. */
  noteParts(holder: Obj, parts: readonly Cell[]): void {
    this.parts.set(holder, parts);
  }

  /** Call once the flow is solved. Works back from the targets, to their holders and the holders of those. */
  keepHolders(): void {
    if (this.targets.length === 0) return;
    const holds = this.holdsByValue();
    const met = new Set<Value>();
    for (const { cell, site } of this.targets) {
      const pending = [...cell.values];
      for (let value = pending.pop(); value; value = pending.pop()) {
        if (value.sort === 'primitive' || met.has(value)) continue;
        met.add(value);
        for (const alias of this.aliasesOf(value)) {
          for (const { owner, member, captor } of holds.get(alias) ?? []) {
            if (member) markRead(member, { reason: 'use', site });
            if (captor && !this.flow.codes.has(captor)) this.idleCaptors.add(captor.node);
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
    const file = (cell: Cell | undefined, owner: Obj, member?: Member, captor?: Routine): void => {
      let hold: Hold | undefined;
      for (const value of cell?.values ?? NONE) {
        if (value.sort === 'primitive') continue;
        if (value.sort === 'object' && !value.isAmbient) owners.add(value);
        // Most closures of a large bundle name some mixed or escaped value.
        if (!member && (value.isMixed || (value.sort === 'object' && value.isAmbient))) continue;
        hold ??= { owner, member, captor };
        for (const alias of this.aliasesOf(value)) if (!holds.get(alias)?.push(hold)) holds.set(alias, [hold]);
      }
    };
    for (const owner of owners) {
      for (const member of owner.members?.values() ?? NONE) {
        // An instance leads to its class and to its methods, but those are not what keeps it alive.
        if (member.isEnumerable || member.key.form === 'slot' || owner === flow.privates) file(member.value, owner, member);
      }
      file(owner.prototypes, owner);
      for (const part of this.parts.get(owner) ?? NONE) file(part, owner);
      const { closure } = owner;
      if (closure?.routine?.isEnclosed && !closure.classNode) for (const cell of this.capturedBy(closure)) file(cell, owner, undefined, closure.routine);
    }
    return holds;
  }

  /** The variables of enclosing functions that it names, and their `this`. Through those of a chunk, most functions lead to everything. */
  private capturedBy({ routine, environment }: Closure): Cell[] {
    if (!this.captures.has(routine!)) this.captures.set(routine!, capturesOf(routine!));
    return [...this.captures.get(routine!)!].flatMap((captured) => {
      if (captured === 'this') return environment.receiver;
      const slot = captured.slot;
      return slot === undefined ? [] : environment.at(captured.scope.routine.depth).cell(slot);
    });
  }

  /** The values that may stand for this one. */
  private aliasesOf(value: Obj | Crowd): Value[] {
    const { realm, mixture } = this.flow;
    const aliases: Value[] = [value.sort === 'crowd' ? value.root : (value.crowd?.root ?? value)];
    if (value.uses & Use.escape) aliases.push(realm.foreign);
    if (value.isMixed) aliases.push(mixture.token);
    return aliases;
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
