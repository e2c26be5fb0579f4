import type * as ast from 'acorn';
import { markRead } from '../heap/marks.ts';
import type { Member, Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { forEachChild } from '../syntax/ast.ts';
import type { Binding, Routine } from '../syntax/bindings.ts';
import { NONE } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import type { Flow } from './flow.ts';

/** How an object keeps a value alive: by a member, by a variable that its code names, or else by a part such as its prototype. */
interface Hold {
  readonly owner: Obj;
  readonly member?: Member;
  readonly captured?: Binding | 'this';
}

/**
 * A program can tell when the target of a `WeakRef` or a `FinalizationRegistry` is collected, and unknown code may hold any of its values weakly.
 * So a member that leads to such a value has a use, though nothing reads it:
 *   this.listener = listener;  listeners.add(new WeakRef(listener));
 */
export class WeakTargets {
  /** The objects on which the program's own code defines members. */
  readonly owners = new Set<Obj>();
  /** The functions whose text leads to one of the program's own weak targets, with the variables that do so. */
  readonly captors = new Map<Routine, Set<Binding | 'this'>>();
  private readonly flow: Flow;
  private readonly parts = new Map<Obj, readonly PointsToSet[]>();
  private readonly targets: { readonly set: PointsToSet; readonly site: Site | undefined; readonly author: Package }[] =
    [];
  /** The weak targets, and all that leads to one. */
  private readonly holders = new Set<Obj>();

  constructor(flow: Flow) {
    this.flow = flow;
  }

  add(set: PointsToSet): void {
    this.targets.push({ set, site: this.flow.site, author: this.flow.author });
  }

  /** A built-in has made `holder`, which keeps these values in no member. */
  noteParts(holder: Obj, parts: readonly PointsToSet[]): void {
    this.parts.set(holder, parts);
  }

  /** Call once the flow is solved. */
  keepHolders(): void {
    const { targets, flow } = this;
    if (targets.length > 0) {
      const holds = this.holdsByValue(true);
      const authors = [...new Set(targets.map(({ author }) => author))];
      const mayHoldTarget = ({ owner }: Hold): boolean =>
        authors.some((author) => flow.areAdjacent(author, owner.package));
      holds.set(flow.unknown, holds.get(flow.unknown)?.filter(mayHoldTarget) ?? []);
      for (const { set, site } of targets) this.keep(holds, this.objectsIn(set), site);
    }
    // Most functions name some unknown value, so only data counts here.
    this.keep(this.holdsByValue(false), [this.flow.unknown], undefined);
  }

  /** Whether a variable that outlives its function's run may keep a weak target alive. */
  isHeldBy({ slot, scope }: Binding): boolean {
    if (slot === undefined) return false;
    const { code, contexts } = this.flow.procedures.get(scope.routine)!;
    // The sets of a correlated region lie in its rounds, which are not listed.
    return (
      code.levels[slot] > 0 ||
      contexts.some(({ sets }) => this.objectsIn(sets[slot]).some((object) => this.holders.has(object)))
    );
  }

  /** Works back from the targets, to their holders and the holders of those. */
  private keep(holds: Map<Obj, Hold[]>, pending: Obj[], site: Site | undefined): void {
    for (let object = pending.pop(); object; object = pending.pop()) {
      this.holders.add(object);
      for (const { owner, member, captured } of holds.get(object) ?? NONE) {
        if (member) markRead(member, { reason: 'use', site });
        if (captured)
          this.captors.set(
            owner.closure!.routine!,
            (this.captors.get(owner.closure!.routine!) ?? new Set()).add(captured),
          );
        pending.push(owner);
      }
      holds.delete(object);
    }
  }

  /** The unknown value stands for all that has escaped. */
  private objectsIn(set: PointsToSet | undefined): Obj[] {
    if (!set || (set.types & Type.anyObject) === 0) return [];
    const objects = set.listed.filter(
      (value): value is Obj => value.sort === 'object' && !value.isUnknown && !value.isBuiltIn,
    );
    const isUnknown = (value: Value): boolean => value.sort === 'object' && value.isUnknown;
    if (set.general.some(isUnknown) || set.listed.some(isUnknown)) objects.push(this.flow.unknown);
    return objects;
  }

  private holdsByValue(withCode: boolean): Map<Obj, Hold[]> {
    const { owners, flow } = this;
    const holds = new Map<Obj, Hold[]>();
    const file = (set: PointsToSet | undefined, hold: Hold): void => {
      for (const object of this.objectsIn(set)) {
        if (!object.isUnknown) owners.add(object);
        if (!holds.get(object)?.push(hold)) holds.set(object, [hold]);
      }
    };
    for (const {
      code: { routine },
      contexts,
    } of flow.procedures.values()) {
      for (const { callee } of withCode ? contexts : NONE) if (callee) owners.add(callee);
      // A private member is filed once, and on none of its objects.
      for (const element of routine.kind === 'fields' || routine.kind === 'statics'
        ? routine.classNode!.body.body
        : NONE) {
        if (element.type !== 'PropertyDefinition' || element.key.type !== 'PrivateIdentifier') continue;
        const member = flow.privates.get(flow.constants.privateKey(element.key));
        for (const { receiver } of contexts)
          for (const owner of this.objectsIn(receiver)) file(member?.value, { owner, member });
      }
    }
    for (const owner of owners) {
      for (const member of owner.isUnknown ? NONE : (owner.members?.values() ?? NONE)) {
        const holdsData =
          (member.isEnumerable || member.key.form === 'slot') &&
          ((member.value.types & Type.anyObject) !== 0 || !!member.forwards);
        if (!withCode && !holdsData) continue;
        for (const set of withCode
          ? [member.value, member.forwards, member.getters, member.setters]
          : [member.value, member.forwards])
          file(set, { owner, member });
      }
      for (const part of this.parts.get(owner) ?? NONE) file(part, { owner });
      if (!withCode) continue;
      file(owner.prototypes, { owner });
      const { routine, environment } = owner.closure ?? {};
      for (const captured of routine ? capturesOf(routine) : NONE) {
        const set =
          captured === 'this'
            ? environment!.receiver
            : captured.slot === undefined
              ? undefined
              : environment!.at(captured.scope.routine.depth).setOf(captured.slot);
        file(set, { owner, captured });
      }
    }
    return holds;
  }
}

/** The variables from outside that a function names, and the `this` that an arrow function sees. */
function capturesOf(routine: Routine): Set<Binding | 'this'> {
  const captures = new Set<Binding | 'this'>();
  const pending: [node: ast.AnyNode, seesThis: boolean][] = [[routine.node, routine.kind === 'arrow']];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, seesThis] = next;
    if (node.type === 'Identifier' && node.binding && node.binding.scope.routine.depth < routine.depth)
      captures.add(node.binding);
    else if (seesThis && (node.type === 'ThisExpression' || node.type === 'Super')) captures.add('this');
    forEachChild(node, (child) =>
      pending.push([child, seesThis && child.type !== 'FunctionExpression' && child.type !== 'FunctionDeclaration']),
    );
  }
  return captures;
}
