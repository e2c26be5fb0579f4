import type * as ast from 'acorn';
import { lookUp, makeIndefinite, watchHooks } from '../heap/lookups.ts';
import { Mode, memberOf, type Closure, type Obj } from '../heap/object.ts';
import type { Value } from '../heap/sets.ts';
import type { FunctionNode } from '../syntax/ast.ts';
import { Construction } from '../syntax/construction.ts';
import type { Flow } from './flow.ts';

/** What is relied on for one instance. */
interface Reliance {
  readonly constructions: readonly Construction[];
  /** Each takes back one consequence. */
  readonly retractions: (() => void)[];
}

/**
 * A field that `new` sets before any other code can see the instance is as certain as a literal's member: no read finds it missing.
 * That is taken back if a setter turns up that would see the instance sooner, or another base class.
 */
export class DefiniteFields {
  private readonly flow: Flow;
  private readonly constructions = new Map<ast.Node, Construction>();
  private readonly reliances = new Map<Value, Reliance>();

  constructor(flow: Flow) {
    this.flow = flow;
  }

  /** For an instance that nothing has looked at yet. */
  foresee(instance: Obj, constructor: Obj): void {
    const { flow } = this;
    const lineage = lineageOf(constructor);
    const constructions = this.constructionsOf(lineage);
    if (constructions.every(({ fields }) => fields.size === 0)) return;
    const members = constructions
      .flatMap(({ fields }) => [...fields])
      .flatMap((name) => (name.startsWith('#') ? [] : memberOf(instance, flow.constants.string(name))));
    for (const member of members) member.isDefinite = member.isEnumerable = true;
    this.reliances.set(instance, {
      constructions,
      retractions: [() => members.forEach((member) => makeIndefinite(flow, member))],
    });

    const retract = (): void => this.retract(instance);
    lineage.forEach(
      (heir, index) =>
        index > 0 && flow.watch(heir.prototypes!, (parent) => parent === lineage[index - 1] || retract()),
    );
    for (const { assigned } of constructions) {
      for (const name of assigned) watchHooks(lookUp(flow, instance, flow.constants.string(name), Mode.write), retract);
    }
  }

  /** Runs once the `undefined` that a field without an initializer starts with may be read on this owner. */
  whenBlankShows(field: ast.PropertyDefinition, owner: Value, run: () => void): void {
    const reliance = this.reliances.get(owner);
    if (reliance?.constructions.some(({ placeholders }) => placeholders.has(field))) reliance.retractions.push(run);
    else run();
  }

  /** Those that run before the instance is let out, with the one that does so. */
  private constructionsOf(lineage: readonly Obj[]): Construction[] {
    const all = lineage.map(({ closure }) => this.constructionOf(closure!));
    const firstOpen = all.findIndex(({ isClosed }) => !isClosed);
    return firstOpen < 0 ? all : all.slice(0, firstOpen + 1);
  }

  private constructionOf({ classNode, routine }: Closure): Construction {
    const node = classNode ?? (routine!.node as FunctionNode);
    if (!this.constructions.has(node)) this.constructions.set(node, new Construction(node));
    return this.constructions.get(node)!;
  }

  private retract(instance: Obj): void {
    const retractions = this.reliances.get(instance)?.retractions ?? [];
    this.reliances.delete(instance);
    for (const run of retractions) this.flow.later(run);
  }
}

/** A class and its bases, from the root down. Empty unless each has just one base so far, which is the program's own. */
function lineageOf(constructor: Obj): Obj[] {
  const lineage = [constructor];
  while (lineage[0].closure!.classNode?.superClass) {
    const [parent, other] = lineage[0].prototypes!.values;
    if (other || parent?.sort !== 'object' || !parent.closure || lineage.includes(parent)) return [];
    lineage.unshift(parent);
  }
  return lineage;
}
