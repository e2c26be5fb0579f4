import type * as ast from 'acorn';
import {
  Mode,
  isRoot,
  publicExportsOf,
  type Call,
  type Obj,
  type Package,
  type PointsToSet,
  type Site,
  type Value,
} from '../analysis/result.ts';
import { isFunction } from '../syntax/ast.ts';
import { External, type Binding, type Routine } from '../syntax/bindings.ts';
import type { KeeperKind, StepKind } from './format.ts';
import type { Survey } from './survey.ts';

/** A place in its role in a chain. */
export interface Link<Kind extends StepKind = StepKind> {
  readonly kind: Kind;
  /** Missing where no line is to blame, as for the build's public exports. */
  readonly site: Site | undefined;
  /** The opaque package that could not hold the object which is made at the site. */
  readonly lostIn?: Readonly<Package>;
}

/** A use that reaches members without naming them. */
export type Sweep = Link<KeeperKind>;

/** How many expressions are looked at for one escape. */
const LONGEST_SEARCH = 200;

/**
 * One escape leads to others. Unknown code may store anything in an object that it holds, and pass anything to its
 * methods, so `this.parent.add(child)` then hands `child` over too. Changing that line would not help, so each
 * escape is traced to the earlier one that made its recipient unknown.
 */
export class Escapes {
  readonly hasExports: boolean;
  readonly #survey: Survey;
  /** By site: its position among the escapes. */
  readonly #order = new Map<Site | undefined, number>();
  readonly #bySite = new Map<Site | undefined, Obj[]>();
  /** By object, by the node that makes it, and by routine for a function: the position of its escape. */
  readonly #first = new Map<Value | ast.AnyNode | Routine, number>();
  /** By the site that makes an object: the opaque package that could not hold it. */
  readonly #lost = new Map<Site | undefined, Readonly<Package>>();
  /** A variable escapes as its routine starts. By that site: the `eval` that can see the variable. */
  readonly #evals = new Map<Site | undefined, Site>();
  /** The calls that pass an unknown value. */
  readonly #callers = new Map<Routine, Call[]>();
  readonly #roots = new Map<Site | undefined, Site | undefined>();

  constructor(survey: Survey) {
    const { result, sites } = survey;
    this.#survey = survey;
    this.hasExports = result.program.chunks.some(
      (chunk) => isRoot(chunk) && (publicExportsOf(chunk).length > 0 || result.program.format !== 'es'),
    );
    result.escapes.forEach(({ value, site, lostIn }, position) => {
      if (!this.#order.has(site)) this.#order.set(site, position);
      if (!this.#bySite.get(site)?.push(value)) this.#bySite.set(site, [value]);
      if (lostIn && this.#order.get(site) === position) this.#lost.set(site, lostIn);
      for (const key of [value, value.site?.node, value.closure?.routine])
        if (key && !this.#first.has(key)) this.#first.set(key, position);
    });
    for (const site of sites) {
      if (site.node.visibleBindings) this.#noteEval(site);
      for (const call of site.calls ?? []) {
        if (!call.args.sets.some(holdsUnknown)) continue;
        for (const { code } of call.contexts ?? [])
          if (!this.#callers.get(code.routine)?.push(call)) this.#callers.set(code.routine, [call]);
      }
    }
  }

  /** What an escape at this site comes down to. */
  at(nearest: Site | undefined): Sweep {
    const site = this.rootOf(nearest);
    const lostIn = this.#lost.get(site);
    if (lostIn) return { kind: 'opaque', site, lostIn };
    return this.#evals.has(site) ? { kind: 'eval', site: this.#evals.get(site) } : { kind: 'escape', site };
  }

  /** The escape that this one follows from, or itself. */
  rootOf(site: Site | undefined): Site | undefined {
    if (!site || this.#lost.has(site) || this.#evals.has(site)) return site;
    if (!this.#roots.has(site)) {
      this.#roots.set(site, site);
      const { earliest } = this.#trace(site);
      if (earliest < (this.#order.get(site) ?? Infinity))
        this.#roots.set(site, this.rootOf(this.#survey.result.escapes[earliest].site));
    }
    return this.#roots.get(site);
  }

  /** The objects that escape at a site, in that order. Most are only reached through the first. */
  allAt(site: Site): readonly Obj[] {
    return this.#bySite.get(site) ?? [];
  }

  /** Whether the recipient is known to come from a global or an external. */
  hasUnknownRecipient(site: Site): boolean {
    return this.#trace(site).isUnknown;
  }

  #noteEval(site: Site): void {
    const owners = new Set(site.node.visibleBindings!.map(({ scope }) => scope.routine));
    const starts = [...owners].flatMap((routine) => this.#survey.result.procedures.get(routine)?.site ?? []);
    for (const each of [site, ...starts]) if (each === site || !this.#evals.has(each)) this.#evals.set(each, site);
  }

  /** Walks back from the recipient, to the position of the first escape that may have made it unknown. */
  #trace(site: Site): { earliest: number; isUnknown: boolean } {
    const { result } = this.#survey;
    let earliest = Infinity;
    let isUnknown = false;
    const blame = (key: Value | ast.AnyNode | Routine): unknown =>
      (earliest = Math.min(earliest, this.#first.get(key) ?? Infinity));
    const trail = new Map<ast.AnyNode, Routine>();
    const follow = (node: ast.AnyNode | undefined, routine: Routine): unknown =>
      node && trail.size < LONGEST_SEARCH && !trail.has(node) && trail.set(node, routine);
    // What the program has stored in a global comes back as unknown.
    const followGlobal = (key: Value | undefined): void => {
      const write = key?.sort === 'primitive' ? result.global.lookups?.[Mode.write]?.get(key) : undefined;
      if (write?.site && write.site !== site) earliest = Math.min(earliest, this.#order.get(write.site) ?? Infinity);
    };
    const followRead = ({ site: read }: ast.AnyNode, object: ast.AnyNode, routine: Routine): void => {
      const visits = read?.visits ?? [];
      for (const { subject } of visits) subject.listed.forEach(blame);
      isUnknown ||= visits.some(({ subject }) =>
        subject.listed.some((value) => value.sort === 'object' && value.isBuiltIn),
      );
      if (visits.some(({ subject }) => subject.listed.includes(result.global)))
        followGlobal(visits[0].other?.values[0]);
      else if (visits.some(({ subject }) => holdsUnknown(subject))) follow(object, routine);
    };

    follow(site.node, site.routine);
    for (const [node, routine] of trail) {
      if (node !== site.node) blame(node);
      switch (node.type) {
        case 'Identifier':
          isUnknown ||= !node.binding || node.binding.target instanceof External;
          if (!node.binding) followGlobal(result.keyOf(node.name));
          else if (node.binding.kind === 'parameter') {
            blame(node.binding.scope.routine);
            for (const [argument, caller] of this.#unknownArguments(node.binding)) follow(argument, caller);
          } else if (!node.binding.definition || !isFunction(node.binding.definition))
            follow(node.binding.definition, node.binding.scope.routine);
          break;
        case 'ThisExpression':
          blame(routine.thisOwner);
          break;
        case 'PropertyDefinition':
          blame(routine.classNode!);
          for (const { receiver } of result.procedures.get(routine)?.contexts ?? []) receiver.listed.forEach(blame);
          break;
        case 'MemberExpression':
          followRead(node, node.object, routine);
          break;
        case 'CallExpression':
        case 'NewExpression':
          if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
            followRead(node, node.callee.object, routine);
          else follow(node.callee, routine);
          // `Object.assign(recipient, …)`
          if (
            node === site.node &&
            node.arguments.length > 1 &&
            site.calls?.some(
              ({ hasUnknownCallee, args }) => !hasUnknownCallee && args.sets.length > 0 && holdsUnknown(args.sets[0]),
            )
          )
            follow(node.arguments[0], routine);
          break;
        case 'AssignmentExpression':
          if (node === site.node && node.left.type === 'MemberExpression') followRead(node, node.left.object, routine);
          break;
        case 'LogicalExpression':
          for (const arm of [node.left, node.right]) follow(arm, routine);
          break;
        case 'ConditionalExpression':
          for (const arm of [node.consequent, node.alternate]) follow(arm, routine);
          break;
        case 'SequenceExpression':
          follow(node.expressions.at(-1), routine);
          break;
        case 'ChainExpression':
          follow(node.expression, routine);
          break;
        case 'AwaitExpression':
          follow(node.argument, routine);
          break;
        default:
      }
    }
    return { earliest, isUnknown };
  }

  #unknownArguments(parameter: Binding): [ast.AnyNode | undefined, Routine][] {
    const { routine } = parameter.scope;
    const index = isFunction(routine.node)
      ? routine.node.params.findIndex(
          (each) => (each.type === 'AssignmentPattern' ? each.left : each).binding === parameter,
        )
      : -1;
    return (this.#callers.get(routine) ?? []).flatMap(({ site, args }) =>
      site && 'arguments' in site.node && args.sets[index] && holdsUnknown(args.sets[index])
        ? [[site.node.arguments[index], site.routine]]
        : [],
    );
  }
}

const isUnknownObject = (value: Value): boolean => value.sort === 'object' && value.isUnknown && !value.closure;

export const holdsUnknown = ({ general, listed }: PointsToSet): boolean =>
  general.some(isUnknownObject) || listed.some(isUnknownObject);

/** Whether the site itself stores or passes a value where other code may get it. Others only throw, await or convert one. */
export function handsOver({ node, calls }: Site): boolean {
  return (
    node.type === 'AssignmentExpression' ||
    node.type === 'PropertyDefinition' ||
    !!calls?.some(({ hasHiddenCallee, entries }) => hasHiddenCallee || entries.some(({ callee }) => !callee.closure))
  );
}
