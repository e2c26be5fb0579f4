import type * as ast from 'acorn';
import { Mode, type Call, type Site, type Value } from '../analysis/result.ts';
import { isFunction } from '../syntax/ast.ts';
import type { Binding, Routine } from '../syntax/bindings.ts';
import { compilesText, isExternal, originsInMixture } from './origins.ts';
import type { Survey } from './survey.ts';

/** How many expressions are looked at for one escape. */
const LONGEST_SEARCH = 200;

interface Trace {
  /** The position of the first escape that may have made the recipient unknown. */
  readonly earliest: number;
  /** The line to change if the recipient is unknown in its own right. */
  readonly origin: Site | undefined;
}

/**
 * One escape leads to others. Outside code may store anything in an object that it holds, and pass anything to its
 * methods, so `this.parent.add(child)` then hands `child` outside too. Changing that line would not help, so each
 * escape is traced to the earlier one that made its recipient unknown.
 */
export class Escapes {
  readonly #survey: Survey;
  readonly #wanted: ReadonlyMap<Routine, unknown>;
  readonly #unknown: Value;
  /** The position of the place at which the mixture escapes. */
  readonly #mixtureAt: number;
  /** By site: its position among the escapes. */
  readonly #order = new Map<Site | undefined, number>();
  readonly #sites: (Site | undefined)[];
  /** By value, and by routine for a function: the position of its escape. */
  readonly #first = new Map<Value | Routine, number>();
  readonly #callers = new Map<Routine, Call[]>();
  readonly #roots = new Map<Site | undefined, Site | undefined>();

  constructor(survey: Survey, wanted: ReadonlyMap<Routine, unknown>) {
    const { flow, sites } = survey;
    this.#survey = survey;
    this.#wanted = wanted;
    this.#unknown = flow.unknown;
    this.#sites = flow.escapes.map(({ site }) => site);
    flow.escapes.forEach(({ value, site }, position) => {
      if (!this.#order.has(site)) this.#order.set(site, position);
      if (value.sort === 'primitive' || (value.sort === 'object' && value.isBuiltIn)) return;
      for (const key of value.sort === 'crowd' ? [value.root] : [value, value.closure?.routine]) if (key && !this.#first.has(key)) this.#first.set(key, position);
    });
    const mixture = flow.escapes.find(({ value }) => value === flow.mixture.token);
    this.#mixtureAt = mixture ? this.#order.get(mixture.site)! : Infinity;
    for (const { calls } of flow.escapes.length > 0 ? sites : []) {
      for (const call of calls ?? []) {
        if (!call.args.sets.some(({ values }) => values.includes(this.#unknown))) continue;
        for (const { code } of call.contexts ?? []) if (!this.#callers.get(code.routine)?.push(call)) this.#callers.set(code.routine, [call]);
      }
    }
  }

  rootOf(site: Site | undefined): Site | undefined {
    if (!this.#order.has(site)) return site;
    if (!this.#roots.has(site)) this.#roots.set(site, site).set(site, this.#findRoot(site, this.#order.get(site)!));
    return this.#roots.get(site);
  }

  /** Whether this is where the whole mixture escapes, or a later escape that is charged along with that. */
  isOfMixture(site: Site | undefined): boolean {
    return (this.#order.get(site) ?? -1) >= this.#mixtureAt && this.rootOf(site) === this.rootOf(this.#sites[this.#mixtureAt]);
  }

  #findRoot(site: Site | undefined, position: number): Site | undefined {
    // The build's exports escape without a site. The mixture escapes wherever the flow happens to be when a unknown value joins.
    if (!site && position !== this.#mixtureAt) return undefined;
    const trace = site && this.#trace(site);
    if (trace && trace.earliest < position) return this.rootOf(this.#sites[trace.earliest]);
    if (trace?.origin) return trace.origin;
    if (position !== this.#mixtureAt) return position > this.#mixtureAt ? this.rootOf(this.#sites[this.#mixtureAt]) : site;
    // Unknown values are everywhere from here on, so an origin in code that only they make run is no cause.
    const origins = originsInMixture(this.#survey);
    const origin = origins.find(({ routine }) => this.#wanted.has(routine)) ?? origins[0];
    const isExported = !site && this.#survey.flow.program.chunks.some(({ source, exports }) => source.isEntry && exports.size > 0);
    return origin ?? (position > 0 && !isExported ? this.rootOf(this.#sites[position - 1]) : site);
  }

  /** Walks back from the recipient. */
  #trace(site: Site): Trace {
    const { flow } = this.#survey;
    let earliest = Infinity;
    let origin: Site | undefined;
    const blame = (key: Value | Routine): unknown => (earliest = Math.min(earliest, this.#first.get(key) ?? Infinity));
    const trail = new Map<ast.AnyNode, Routine>();
    const follow = (node: ast.AnyNode | undefined, routine: Routine): unknown => node && trail.size < LONGEST_SEARCH && !trail.has(node) && trail.set(node, routine);
    // What the program has stored in a global comes back as unknown.
    const followGlobal = (key: Value | undefined): void => {
      const write = key?.sort === 'primitive' ? flow.realm.global.lookups?.[Mode.write]?.get(key) : undefined;
      earliest = Math.min(earliest, (write?.site && this.#order.get(write.site)) ?? Infinity);
      origin ??= site;
    };
    const followRead = ({ site: read }: ast.AnyNode, object: ast.AnyNode, routine: Routine): void => {
      const subjects = read?.visits?.flatMap(({ subject }) => subject.values) ?? [];
      for (const value of subjects) blame(value.sort === 'crowd' ? value.root : value);
      if (subjects.includes(flow.realm.global)) followGlobal(read!.visits![0].other?.values[0]);
      else if (subjects.includes(this.#unknown)) follow(object, routine);
    };

    follow(site.node, site.routine);
    for (const [node, routine] of trail) {
      switch (node.type) {
        case 'Identifier':
          if (isExternal(node)) origin ??= site;
          else if (!node.binding && node.site?.visits?.some(({ subject }) => subject.bits & this.#unknown.bit)) followGlobal(flow.constants.string(node.name));
          else if (node.binding?.kind === 'parameter') {
            blame(node.binding.scope.routine);
            for (const [argument, caller] of this.#foreignArguments(node.binding)) follow(argument, caller);
          } else if (node.binding) follow(node.binding.definition, node.binding.scope.routine);
          break;
        case 'ThisExpression': blame(routine.thisOwner); break;
        case 'MemberExpression': followRead(node, node.object, routine); break;
        case 'CallExpression': case 'NewExpression':
          if (node.site && compilesText(flow, node.site)) origin ??= node.site;
          else if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') followRead(node, node.callee.object, routine);
          else follow(node.callee, routine);
          // `Object.assign(recipient, …)`
          if (node === site.node && !site.visits?.some(({ subject }) => subject.bits & this.#unknown.bit)) follow(node.arguments[0], routine);
          break;
        case 'AssignmentExpression':
          if (node === site.node && node.left.type === 'MemberExpression') followRead(node, node.left.object, routine);
          break;
        case 'LogicalExpression': for (const arm of [node.left, node.right]) follow(arm, routine); break;
        case 'ConditionalExpression': for (const arm of [node.consequent, node.alternate]) follow(arm, routine); break;
        case 'ChainExpression': follow(node.expression, routine); break;
        case 'AwaitExpression': follow(node.argument, routine); break;
        default:
      }
    }
    return { earliest, origin };
  }

  #foreignArguments(parameter: Binding): [ast.AnyNode | undefined, Routine][] {
    const { routine } = parameter.scope;
    const index = isFunction(routine.node) ? routine.node.params.findIndex((each) => (each.type === 'AssignmentPattern' ? each.left : each).binding === parameter) : -1;
    return (this.#callers.get(routine) ?? []).flatMap(({ site, args }) =>
      site && 'arguments' in site.node && args.sets[index]?.values.includes(this.#unknown) ? [[site.node.arguments[index], site.routine]] : []);
  }
}
