import type * as ast from 'acorn';
import { isEquality, isFunction, memberNameOf, soleResultOf, stringOf, type FunctionNode } from './ast.ts';
import type { Binding } from './bindings.ts';
import { enumerableGetterOf } from './descriptors.ts';
import { isGlobal, isUndefined, rootMethodNameOf } from './globals.ts';
import { attempt, demand } from './symbolic.ts';

/** What an expression in such a helper stands for. A `descriptor` is that of the source's member, or a getter that reads it. */
type Role = 'source' | 'target' | 'key' | 'descriptor' | 'undefined';

/** A helper that gives one module a getter for each export of another, as `export * from` does. */
export interface ReExportHelper {
  readonly kind: 'reExport';
  readonly parts: readonly FunctionNode[];
  /** Those that it takes to do the standard thing. */
  readonly builtIns: readonly string[];
  /** The position of the source. The other argument is the target. */
  readonly position: number;
  readonly skipped: ReadonlySet<string>;
  readonly returnsSource: boolean;
  /** The function that it leaves each definition to. Only the flow knows what that variable holds. */
  readonly delegate: Delegate | undefined;
}

export interface Delegate {
  readonly variable: Binding;
  readonly roles: readonly Role[];
}

const BUILT_INS = [
  'Object.keys',
  'Object.defineProperty',
  'Object.getOwnPropertyDescriptor',
  'Object.prototype.hasOwnProperty.call',
  'Array.prototype.forEach',
];

/** Its one loop may test nothing but the current key and its descriptor, so that no key's copy depends on another key. */
export function reExportHelperOf(helper: FunctionNode): ReExportHelper | undefined {
  const { params, body } = helper;
  if (params.length !== 2 || body.type !== 'BlockStatement') return undefined;
  return attempt(() => {
    const [loop, last, more] = body.body;
    const { source, key, round } = loopOf(loop);
    const position = params.findIndex(({ binding }) => !!binding && binding === source.binding);
    const returnsSource = last?.type === 'ReturnStatement' && last.argument?.binding === source.binding;
    demand(position >= 0 && !more && (!last || returnsSource));
    const run = new SymbolicRun(helper, position === 0 ? ['source', 'target'] : ['target', 'source']);
    run.round(key, round);
    const { parts, skipped, delegate } = run;
    return { kind: 'reExport', parts, builtIns: BUILT_INS, position, skipped, returnsSource, delegate };
  });
}

/** The functions that make up a delegate, if all that it does is to define the key. */
export function partsOfDelegate(node: FunctionNode, { roles }: Delegate): readonly FunctionNode[] | undefined {
  return attempt(() => {
    const run = new SymbolicRun(node, roles);
    run.delegated(node.body);
    return run.parts;
  });
}

/** `for (key in source) …` or `Object.keys(source).forEach((key) => …)` */
function loopOf(loop: ast.AnyNode | undefined): { source: ast.AnyNode; key: ast.AnyNode; round: ast.AnyNode } {
  if (loop?.type === 'ForInStatement') {
    demand(loop.left.type === 'VariableDeclaration' && !loop.left.declarations[0].id.binding?.isCaptured);
    return { source: loop.right, key: loop.left.declarations[0].id, round: loop.body };
  }
  demand(loop?.type === 'ExpressionStatement' && loop.expression.type === 'CallExpression');
  const { callee, arguments: args } = loop.expression;
  const list = memberNameOf(callee) === 'forEach' ? (callee as ast.MemberExpression).object : undefined;
  demand(list?.type === 'CallExpression' && isObjectMethod(list.callee, 'keys') && list.arguments.length === 1);
  const [visitor, other] = args;
  demand(visitor && !other && isOrdinary(visitor) && visitor.params.length === 1);
  return { source: list.arguments[0], key: visitor.params[0], round: visitor.body };
}

class SymbolicRun {
  readonly parts: FunctionNode[];
  readonly skipped = new Set<string>();
  delegate: Delegate | undefined = undefined;
  private readonly roles = new Map<Binding | undefined, Role>();
  /** The tests that the current code has passed, each with its outcome. */
  private readonly guards: [test: ast.AnyNode, outcome: boolean][] = [];
  private isDelegate = false;
  private definitions = 0;

  constructor(node: FunctionNode, roles: readonly Role[]) {
    demand(isOrdinary(node) && node.params.every(({ binding }) => binding) && !node.routine!.argumentsBinding);
    this.parts = [node];
    node.params.forEach(({ binding }, index) => this.roles.set(binding, roles[index] ?? 'undefined'));
  }

  round(key: ast.AnyNode, body: ast.AnyNode): void {
    demand(key.binding && !this.roles.has(key.binding));
    this.roles.set(key.binding, 'key');
    this.run(body);
    demand(this.definitions === 1);
  }

  delegated(body: ast.AnyNode): void {
    this.isDelegate = true;
    this.run(body);
    demand(this.definitions === 1);
  }

  private run(node: ast.AnyNode): void {
    switch (node.type) {
      case 'BlockStatement':
        return node.body.forEach((statement) => this.run(statement));
      case 'ExpressionStatement':
        return this.run(node.expression);
      case 'SequenceExpression':
        return node.expressions.forEach((part) => this.run(part));
      case 'VariableDeclaration':
        return node.declarations.forEach(({ id, init }) => this.assign(id, init));
      case 'AssignmentExpression':
        demand(node.operator === '=' && this.roles.has(node.left.binding));
        return this.assign(node.left, node.right);
      case 'IfStatement':
        demand(!node.alternate);
        return this.runIf(node.test, true, node.consequent);
      case 'LogicalExpression':
        demand(node.operator !== '??');
        return this.runIf(node.left, node.operator === '&&', node.right);
      default:
        demand(node.type === 'CallExpression');
        return this.define(node);
    }
  }

  private runIf(test: ast.AnyNode, outcome: boolean, arm: ast.AnyNode): void {
    // The default of a parameter.
    const operands = test.type === 'BinaryExpression' && test.operator === '===' ? [test.left, test.right] : [];
    if (outcome && operands.length > 0 && operands.every((each) => this.roleOf(each) === 'undefined'))
      return this.run(arm);
    demand(this.isIdle(test));
    this.guards.push([test, outcome]);
    this.run(arm);
    this.guards.pop();
  }

  /** Only a delegate's variables are new for each key, and only before the definition is it plain what they hold. */
  private assign({ binding }: ast.AnyNode, value: ast.AnyNode | null | undefined): void {
    const [before, role] = [this.roles.get(binding), value && this.roleOf(value)];
    demand(this.isDelegate && this.definitions === 0 && binding && role);
    demand(before === role || (this.guards.length === 0 && (before ?? 'undefined') === 'undefined'));
    this.roles.set(binding, role);
  }

  private define({ callee, arguments: args }: ast.CallExpression): void {
    const roles = args.map((argument) => this.roleOf(argument));
    if (isObjectMethod(callee, 'defineProperty')) demand(roles.join() === 'target,key,descriptor');
    else {
      const variable = callee.binding;
      demand(!this.isDelegate && variable && !this.roles.has(variable) && roles.every((role) => role !== undefined));
      this.delegate = { variable, roles };
    }
    this.definitions++;
    if (this.isDelegate) return;
    const facts = this.guards.flatMap(([test, outcome]) => factsOf(test, outcome));
    // A second definition of one key would throw.
    demand(facts.some(([test, outcome]) => !outcome && this.asksTarget(test)));
    for (const [test, outcome] of facts) {
      const name = this.nameComparedIn(test);
      if (name !== undefined && outcome === (test as ast.BinaryExpression).operator.startsWith('!'))
        this.skipped.add(name);
    }
  }

  private roleOf(node: ast.AnyNode): Role | undefined {
    if (isUndefined(node)) return 'undefined';
    if (node.type === 'ObjectExpression') return this.isGetter(node) ? 'descriptor' : undefined;
    if (node.type !== 'CallExpression') return node.binding && this.roles.get(node.binding);
    const describes = isObjectMethod(node.callee, 'getOwnPropertyDescriptor');
    return describes && this.have(node.arguments, 'source,key') ? 'descriptor' : undefined;
  }

  /** `{ enumerable: true, get() { return source[key]; } }` */
  private isGetter(descriptor: ast.ObjectExpression): boolean {
    const getter = enumerableGetterOf(descriptor);
    const read = getter && isOrdinary(getter) && getter.params.length === 0 ? soleResultOf(getter) : undefined;
    return read?.type === 'MemberExpression' && read.computed && this.have([read.object, read.property], 'source,key');
  }

  private isIdle(node: ast.AnyNode): boolean {
    switch (node.type) {
      case 'UnaryExpression':
        return node.operator === '!' && this.isIdle(node.argument);
      case 'LogicalExpression':
        return this.isIdle(node.left) && this.isIdle(node.right);
      case 'ConditionalExpression':
        return [node.test, node.consequent, node.alternate].every((part) => this.isIdle(part));
      case 'BinaryExpression':
        return node.operator === 'in'
          ? stringOf(node.left) === 'get' && this.isDescriptor(node.right)
          : this.nameComparedIn(node) !== undefined;
      case 'MemberExpression':
        return memberNameOf(node) === '__esModule'
          ? this.roleOf(node.object) === 'source'
          : /^(writable|configurable)$/.test(memberNameOf(node) ?? '') && this.isDescriptor(node.object);
      default:
        return this.isDescriptor(node) || this.asksTarget(node);
    }
  }

  private isDescriptor(node: ast.AnyNode): boolean {
    return node.type === 'Identifier' && this.roleOf(node) === 'descriptor';
  }

  /** The `name` of `key !== 'name'`. */
  private nameComparedIn(node: ast.AnyNode): string | undefined {
    if (node.type !== 'BinaryExpression' || !isEquality(node.operator)) return undefined;
    const [key, name] = this.roleOf(node.left) === 'key' ? [node.left, node.right] : [node.right, node.left];
    return this.roleOf(key) === 'key' ? stringOf(name) : undefined;
  }

  /** `hasOwnProperty.call(target, key)` */
  private asksTarget(node: ast.AnyNode): boolean {
    return (
      node.type === 'CallExpression' &&
      memberNameOf(node.callee) === 'call' &&
      rootMethodNameOf((node.callee as ast.MemberExpression).object) === 'hasOwnProperty' &&
      this.have(node.arguments, 'target,key')
    );
  }

  private have(nodes: readonly ast.AnyNode[], roles: string): boolean {
    return nodes.every(({ type }) => type === 'Identifier') && nodes.map((node) => this.roleOf(node)).join() === roles;
  }
}

/** The simple tests whose outcome follows from that of a compound one. */
function factsOf(test: ast.AnyNode, outcome: boolean): [test: ast.AnyNode, outcome: boolean][] {
  if (test.type === 'UnaryExpression') return factsOf(test.argument, !outcome);
  return test.type === 'LogicalExpression' && test.operator === (outcome ? '&&' : '||')
    ? [...factsOf(test.left, outcome), ...factsOf(test.right, outcome)]
    : [[test, outcome]];
}

const isOrdinary = (node: ast.AnyNode): node is FunctionNode => isFunction(node) && !node.async && !node.generator;

function isObjectMethod(callee: ast.AnyNode, name: string): boolean {
  return memberNameOf(callee) === name && isGlobal((callee as ast.MemberExpression).object, 'Object');
}
