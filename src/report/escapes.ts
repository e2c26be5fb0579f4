import type * as ast from 'acorn';
import type { Call } from '../flow/call.ts';
import type { Value } from '../flow/cell.ts';
import type { Site } from '../flow/site.ts';
import { isFunction } from '../program/ast.ts';
import type { Binding, Routine } from '../program/bindings.ts';
import type { Survey } from './survey.ts';

/** How many expressions are looked at for one escape. */
const LONGEST_SEARCH = 200;

/**
 * One escape leads to others. Outside code may store anything in an object that it holds, and pass anything to its
 * methods, so `this.parent.add(child)` then hands `child` outside too. Changing that line would not help, so each
 * escape is traced to the earlier one that made its recipient foreign.
 */
export class Escapes {
  readonly #foreign: Value;
  /** By site: its position among the escapes. */
  readonly #order = new Map<Site | undefined, number>();
  readonly #sites: (Site | undefined)[];
  /** By value, and by routine for a function: the position of its escape. */
  readonly #first = new Map<Value | Routine, number>();
  readonly #callers = new Map<Routine, Call[]>();
  readonly #roots = new Map<Site | undefined, Site | undefined>();

  constructor({ flow, sites }: Survey) {
    this.#foreign = flow.realm.foreign;
    this.#sites = flow.escapes.map(({ site }) => site);
    flow.escapes.forEach(({ value, site }, position) => {
      if (!this.#order.has(site)) this.#order.set(site, position);
      if (value.sort === 'primitive' || (value.sort === 'object' && value.isAmbient)) return;
      for (const key of value.sort === 'crowd' ? [value.root] : [value, value.closure?.routine]) if (key && !this.#first.has(key)) this.#first.set(key, position);
    });
    for (const { calls } of flow.escapes.length > 0 ? sites : []) {
      for (const call of calls ?? []) {
        if (!call.args.cells.some(({ values }) => values.includes(this.#foreign))) continue;
        for (const { code } of call.frames ?? []) if (!this.#callers.get(code.routine)?.push(call)) this.#callers.set(code.routine, [call]);
      }
    }
  }

  rootOf(site: Site | undefined): Site | undefined {
    if (!site || !this.#order.has(site)) return site;
    if (!this.#roots.has(site)) {
      const earlier = this.#earliestBehind(site);
      this.#roots.set(site, earlier < this.#order.get(site)! ? this.rootOf(this.#sites[earlier]) : site);
    }
    return this.#roots.get(site);
  }

  /** Walks back from the recipient. Infinity if it is foreign in its own right, or if the trail is lost. */
  #earliestBehind(site: Site): number {
    let earliest = Infinity;
    const blame = (key: Value | Routine): unknown => (earliest = Math.min(earliest, this.#first.get(key) ?? Infinity));
    const trail = new Map<ast.AnyNode, Routine>();
    const follow = (node: ast.AnyNode | undefined, routine: Routine): unknown => node && trail.size < LONGEST_SEARCH && !trail.has(node) && trail.set(node, routine);
    const followRead = ({ site: read }: ast.AnyNode, object: ast.AnyNode, routine: Routine): void => {
      const subjects = read?.visits?.flatMap(({ subject }) => subject.values) ?? [];
      for (const value of subjects) blame(value.sort === 'crowd' ? value.root : value);
      if (subjects.includes(this.#foreign)) follow(object, routine);
    };

    follow(site.node, site.routine);
    for (const [node, routine] of trail) {
      switch (node.type) {
        case 'Identifier':
          if (node.binding?.kind === 'parameter') {
            blame(node.binding.scope.routine);
            for (const [argument, caller] of this.#foreignArguments(node.binding)) follow(argument, caller);
          } else if (node.binding) follow(node.binding.definition, node.binding.scope.routine);
          break;
        case 'ThisExpression': blame(routine.thisOwner); break;
        case 'MemberExpression': followRead(node, node.object, routine); break;
        case 'CallExpression': case 'NewExpression':
          if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') followRead(node, node.callee.object, routine);
          else follow(node.callee, routine);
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
    return earliest;
  }

  #foreignArguments(parameter: Binding): [ast.AnyNode | undefined, Routine][] {
    const { routine } = parameter.scope;
    const index = isFunction(routine.node) ? routine.node.params.findIndex((each) => (each.type === 'AssignmentPattern' ? each.left : each).binding === parameter) : -1;
    return (this.#callers.get(routine) ?? []).flatMap(({ site, args }) =>
      site && 'arguments' in site.node && args.cells[index]?.values.includes(this.#foreign) ? [[site.node.arguments[index], site.routine]] : []);
  }
}
