import type * as ast from 'acorn';
import { Symbols, type Key, type Result, type Site } from '../analysis/result.ts';
import { isFunction, spelledKey } from '../syntax/ast.ts';
import type { Binding } from '../syntax/bindings.ts';

/** What is asked of a value: a member, any member, a conversion, or all that outside code likes. */
export type Demand = Key | 'computed' | 'toString' | 'valueOf' | 'escape';

/** More than this makes no readable interface. */
export const MOST_DEMANDS = 24;
const MOST_CALLEES = 32;
const NO_DEMANDS: ReadonlySet<Demand> = new Set();
const CONVERTING_CALLS = /^(?:String|join|toString|toLocaleString)$/;
const ARITHMETIC = /^(?:[-*/%&|^~<>]|\*\*|<<|>>>?|[<>]=)$/;

/** What the code asks of each local variable, itself and in the variables and parameters that it is passed on to. */
export class Demands {
  readonly #result: Result;
  readonly #escapeSites: ReadonlySet<Site | undefined>;
  readonly #demands = new Map<Binding, Set<Demand>>();
  /** By variable: those that pass their value to it. */
  readonly #suppliers = new Map<Binding, Set<Binding>>();

  constructor(result: Result) {
    this.#result = result;
    this.#escapeSites = new Set(result.escapes.map(({ site }) => site));
  }

  of(binding: Binding): ReadonlySet<Demand> {
    return this.#demands.get(binding) ?? NO_DEMANDS;
  }

  /** Is shown every node, and then `settle` is called. */
  visit(node: ast.AnyNode): void {
    switch (node.type) {
      case 'MemberExpression':
        return mayHaveSource(node.object)
          ? this.#ask(node.object, this.#keyOf(node.property, node.computed))
          : undefined;
      case 'TemplateLiteral':
        return node.expressions.forEach((part) => this.#ask(part, 'toString', true));
      case 'ForOfStatement':
        return this.#ask(node.right, node.await ? Symbols.asyncIterator : Symbols.iterator);
      case 'ArrayExpression':
        return this.#spread(node.elements);
      case 'ObjectExpression':
        return node.properties.forEach((part) => part.type === 'SpreadElement' && this.#ask(part.argument, 'computed'));
      case 'VariableDeclarator':
        return node.init ? this.#pass(node.init, node.id) : undefined;
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node);
      case 'UnaryExpression':
        return /^[-+~]$/.test(node.operator) ? this.#ask(node.argument, 'valueOf') : undefined;
      case 'AssignmentExpression':
        if (node.operator === '+=') this.#ask(node.right, 'toString', true);
        if (node.site && this.#escapeSites.has(node.site)) this.#ask(node.right, 'escape', true);
        return node.operator === '=' ? this.#pass(node.right, node.left) : undefined;
      case 'BinaryExpression':
        if (node.operator === 'in') return this.#ask(node.right, this.#keyOf(node.left, true));
        if (node.operator !== '+' && !ARITHMETIC.test(node.operator)) return;
        return [node.left, node.right].forEach((operand) =>
          this.#ask(operand, node.operator === '+' ? 'toString' : 'valueOf', true),
        );
      default:
    }
  }

  settle(): void {
    const pending = [...this.#demands.keys()];
    for (let binding = pending.pop(); binding; binding = pending.pop()) {
      for (const supplier of this.#suppliers.get(binding) ?? []) {
        const before = this.of(supplier).size;
        for (const demand of this.of(binding)) this.#add(supplier, demand);
        if (this.of(supplier).size > before) pending.push(supplier);
      }
    }
  }

  /** What a destructuring pattern asks of its value. */
  ofPattern(pattern: ast.AnyNode): Demand[] {
    if (pattern.type === 'ArrayPattern') return [Symbols.iterator];
    if (pattern.type !== 'ObjectPattern') return [];
    return pattern.properties.map((property) =>
      property.type === 'Property' ? this.#keyOf(property.key, property.computed) : 'computed',
    );
  }

  #keyOf(key: ast.AnyNode, isComputed: boolean): Demand {
    const name = spelledKey(key, isComputed);
    if (name !== undefined) return this.#result.keyOf(name);
    const [known, other] = key.site?.keys?.[0].values ?? [];
    return known?.sort === 'primitive' && !other ? this.#result.keyOf(known) : 'computed';
  }

  #call(node: ast.CallExpression | ast.NewExpression): void {
    const { callee, site } = node;
    if (!site?.calls) return;
    this.#spread(node.arguments);
    const name =
      callee.type === 'MemberExpression'
        ? spelledKey(callee.property, callee.computed)
        : callee.type === 'Identifier' && !callee.binding && callee.name;
    if (name && CONVERTING_CALLS.test(name)) {
      const converted = callee.type === 'MemberExpression' ? callee.object : node.arguments[0];
      if (converted && (name === 'String' || converted.type === 'ArrayExpression'))
        this.#ask(converted, 'toString', true);
    }
    if (name === 'stringify' && node.arguments[0]) this.#ask(node.arguments[0], this.#result.keyOf('toJSON'), true);

    if (!node.arguments.some(mayHaveSource)) return;
    const callees = new Set<ast.AnyNode>();
    let isUnknown = false;
    for (const call of site.calls) {
      const { contexts } = call;
      isUnknown ||= call.hasUnknownCallee;
      for (const context of contexts ?? []) if (callees.size < MOST_CALLEES) callees.add(context.code.routine.node);
    }
    for (const [index, argument] of node.arguments.entries()) {
      if (argument.type === 'SpreadElement') break;
      if (isUnknown || (callees.size === 0 && this.#escapeSites.has(site))) this.#ask(argument, 'escape', true);
      for (const target of callees)
        if (isFunction(target) && target.params[index]) this.#pass(argument, target.params[index]);
    }
  }

  #spread(list: readonly (ast.AnyNode | null)[]): void {
    for (const item of list) if (item?.type === 'SpreadElement') this.#ask(item.argument, Symbols.iterator);
  }

  #pass(value: ast.AnyNode, given: ast.AnyNode): void {
    if (!mayHaveSource(value)) return;
    const target = given.type === 'AssignmentPattern' ? given.left : given;
    for (const demand of this.ofPattern(target)) this.#ask(value, demand);
    const { binding } = target;
    if (binding)
      forEachSource(value, false, (source) =>
        this.#suppliers.set(binding, (this.#suppliers.get(binding) ?? new Set<Binding>()).add(source)),
      );
  }

  #ask(value: ast.AnyNode, demand: Demand, isDeep = false): void {
    if (mayHaveSource(value)) forEachSource(value, isDeep, (source) => this.#add(source, demand), demand === 'escape');
  }

  #add(binding: Binding, demand: Demand): void {
    const demands = this.#demands.get(binding);
    if (!demands) this.#demands.set(binding, new Set([demand]));
    else if (demands.size <= MOST_DEMANDS || demand === 'escape') demands.add(demand);
  }
}

/** Spares `forEachSource` the commonest expressions, which it finds nothing in. */
function mayHaveSource({ type }: ast.AnyNode): boolean {
  return (
    type !== 'MemberExpression' &&
    type !== 'ThisExpression' &&
    type !== 'Literal' &&
    type !== 'CallExpression' &&
    type !== 'BinaryExpression'
  );
}

/** The local variables whose value an expression may have, or hold in the arrays and objects that it writes out. */
function forEachSource(
  root: ast.AnyNode,
  inArrays: boolean,
  visit: (binding: Binding) => void,
  inObjects = false,
): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'Identifier') {
      if (node.binding && node.binding.scope.routine.kind !== 'module') visit(node.binding);
    } else if (node.type === 'LogicalExpression') pending.push(node.left, node.right);
    else if (node.type === 'ConditionalExpression') pending.push(node.consequent, node.alternate);
    else if (node.type === 'SequenceExpression') pending.push(node.expressions.at(-1)!);
    else if (node.type === 'AwaitExpression') pending.push(node.argument);
    else if (node.type === 'ArrayExpression' && inArrays)
      for (const element of node.elements) pending.push(...(element ? [element] : []));
    else if (node.type === 'ObjectExpression' && inObjects)
      for (const property of node.properties)
        pending.push(property.type === 'Property' ? property.value : property.argument);
  }
}
