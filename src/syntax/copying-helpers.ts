import type * as ast from 'acorn';
import { isFunction, memberNameOf, type FunctionNode } from './ast.ts';
import type { Binding } from './bindings.ts';
import {
  OPAQUE,
  PLAIN,
  UNDEFINED,
  either,
  isPrimitive,
  join,
  joinKeys,
  sole,
  sourceIn,
  targetsIn,
  type Argument,
  type Operand,
  type Term,
  type Terms,
} from './copying-terms.ts';
import { dataDescriptorOf } from './descriptors.ts';
import { numberOf } from './enums.ts';
import { isDeclaredIn, partsOfKeyConversion, stringifiedIn } from './key-conversions.ts';
import { OWN_TESTS, guardOf } from './own-guards.ts';
import { originOf } from './required.ts';
import { attempt, demand } from './symbolic.ts';
import { Type } from './types.ts';

/** All that a helper may do, where that is only to give members to objects. */
export interface CopyingHelper {
  readonly kind: 'copying';
  readonly parts: FunctionNode[];
  /** Those that it takes to do the standard thing, spelled as in `Object.keys`. */
  readonly builtIns: string[];
  /** Each own member of the source may be given to the target, under its own key. */
  readonly copies: {
    readonly target: Operand;
    readonly source: Argument;
    readonly by: 'assignment' | 'definition' | 'descriptor';
  }[];
  /** The target may get a data member. */
  readonly definitions: { readonly target: Operand; readonly key: Argument; readonly value: Argument }[];
  /** Lists in which it searches for the keys. */
  readonly filters: Set<Argument>;
  readonly results: Set<Operand>;
  /** The types of the keys that it lists even if they are not enumerable. Its test for that may not guard each copy. */
  hiddenKeys: number;
}

/**
 * Runs a helper's text on symbols in place of values. Compilers lower spread, rest and class fields to such helpers.
 * A member that is copied this way counts as neither read nor seen, so nothing may depend on which keys a source has, but the copy of each.
 */
export function copyingHelperOf(helper: FunctionNode, definedNames: ReadonlySet<string>): CopyingHelper | undefined {
  return attempt(() => new SymbolicRun(definedNames).summarise(helper));
}

class SymbolicRun {
  private readonly definedNames: ReadonlySet<string>;
  private readonly summary: CopyingHelper = {
    kind: 'copying',
    parts: [],
    builtIns: [],
    copies: [],
    definitions: [],
    filters: new Set(),
    results: new Set(),
    hiddenKeys: 0,
  };
  private variables = new Map<Binding | undefined, Terms>();
  /** The functions that are running, each with what it has returned so far. */
  private readonly frames: { readonly node: FunctionNode; readonly returned: Terms[]; readonly loopDepth: number }[] =
    [];
  /** How many loops over keys lie around the current code. */
  private loopDepth = 0;
  /** The target that a test has just shown to lack the key, so that an assignment meets no setter. */
  private lacking: readonly [target: Term, key: Term] | undefined = undefined;
  private readonly tested = new Set<Term>();
  /** Values that have been read and not yet copied. Such a read still runs a getter. */
  private readonly unused = new Set<Term>();
  private testsEnumerability = false;

  constructor(definedNames: ReadonlySet<string>) {
    this.definedNames = definedNames;
  }

  summarise(helper: FunctionNode): CopyingHelper {
    const { summary } = this;
    this.variables.set(helper.routine!.argumentsBinding, [{ kind: 'arguments' }]);
    const results = this.enter(
      helper,
      helper.params.map((_, index) => [{ kind: 'argument', index }]),
    );
    for (const result of results) summary.results.add(sole([result], 'argument', 'fresh', 'undefined'));
    demand(
      summary.copies.length + summary.definitions.length > 0 && (this.testsEnumerability || summary.hiddenKeys === 0),
    );
    demand(this.unused.size === 0 && summary.definitions.every(({ value }) => !this.tested.has(value)));
    const isFirst = (effect: object, index: number, all: object[]): boolean =>
      index ===
      all.findIndex((other) => Object.values(other).every((part, place) => part === Object.values(effect)[place]));
    return { ...summary, copies: summary.copies.filter(isFirst), definitions: summary.definitions.filter(isFirst) };
  }

  private enter(node: FunctionNode, args: readonly Terms[]): Terms {
    const { frames, summary, loopDepth } = this;
    demand(!node.async && !node.generator && frames.every((frame) => frame.node !== node));
    summary.parts.push(node);
    node.params.forEach((parameter, index) => {
      demand(parameter.type === 'Identifier');
      this.variables.set(parameter.binding, args[index] ?? [UNDEFINED]);
    });
    const returned: Terms[] = [];
    frames.push({ node, returned, loopDepth });
    const { body } = node;
    if (body.type !== 'BlockStatement') returned.push(this.evaluate(body));
    else {
      this.run(body);
      if (body.body.at(-1)?.type !== 'ReturnStatement') returned.push([UNDEFINED]);
    }
    frames.pop();
    return either(...returned);
  }

  private run(node: ast.AnyNode | null | undefined): void {
    switch (node?.type) {
      case undefined:
      case 'EmptyStatement':
        return;
      case 'BlockStatement':
        return node.body.forEach((statement) => this.run(statement));
      case 'ExpressionStatement':
        return void this.evaluate(node.expression);
      case 'VariableDeclaration':
        return node.declarations.forEach(({ id, init }) => init && this.assign(id, this.evaluate(init)));
      case 'ContinueStatement':
        return demand(!node.label);
      case 'ReturnStatement':
        demand(this.loopDepth === this.frames.at(-1)!.loopDepth);
        return void this.frames.at(-1)!.returned.push(node.argument ? this.evaluate(node.argument) : [UNDEFINED]);
      case 'IfStatement':
        return void this.branch(
          node.test,
          () => (this.run(node.consequent), PLAIN),
          () => (this.run(node.alternate), PLAIN),
        );
      case 'ForStatement':
        return this.runCountedLoop(node);
      case 'ForInStatement':
      case 'ForOfStatement':
        return this.runKeyLoop(node);
      default:
        demand(false);
    }
  }

  private runKeyLoop(node: ast.ForInStatement | ast.ForOfStatement): void {
    const { left, right, body } = node;
    const list = this.evaluate(right);
    const key = left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
    const object = right.type === 'LogicalExpression' ? right.left : right;
    demand(
      node.type === 'ForInStatement' ? guardOf(body, { object, key, definedNames: this.definedNames }) : !node.await,
    );
    this.summary.builtIns.push(...(node.type === 'ForInStatement' ? OWN_TESTS : ['Iterator.prototype.next']));
    const source = node.type === 'ForInStatement' ? sourceIn(list) : sole(list, 'keys').source;
    this.repeat(true, () => {
      this.assign(key, [{ kind: 'key', source }]);
      this.run(body);
    });
  }

  /** `for (i = 1; i < list.length; i++)`, over the arguments or over keys. */
  private runCountedLoop({ init, test, update, body }: ast.ForStatement): void {
    demand(test?.type === 'BinaryExpression' && test.operator === '<' && memberNameOf(test.right) === 'length');
    const { binding } = test.left;
    demand(
      binding && update?.type === 'UpdateExpression' && update.operator === '++' && update.argument.binding === binding,
    );
    const last = init?.type === 'SequenceExpression' ? init.expressions.at(-1) : init;
    const first =
      last?.type === 'AssignmentExpression' && last.left.binding === binding
        ? last.right
        : binding.writes === 2
          ? binding.definition
          : init?.type === 'VariableDeclaration' && init.declarations.find(({ id }) => id.binding === binding)?.init;
    if (init?.type === 'VariableDeclaration') this.run(init);
    else if (init) this.evaluate(init);
    const list = sole(this.evaluate((test.right as ast.MemberExpression).object), 'arguments', 'keys');
    // A later start would skip whichever key comes first.
    demand(
      first &&
        first.type === 'Literal' &&
        typeof first.value === 'number' &&
        (list.kind === 'arguments' || first.value === 0),
    );
    const start = first.value;
    const items: Term[] =
      list.kind === 'keys'
        ? [{ kind: 'key', source: list.source }]
        : [start, start + 1].map((index) => ({ kind: 'argument', index, isRest: true }));
    for (const item of items) {
      this.variables.set(binding, [{ kind: 'counter', item, list }]);
      this.repeat(list.kind === 'keys', () => this.run(body));
    }
    this.variables.delete(binding);
  }

  /** One round stands for all, since a round leaves nothing in a variable for the next. */
  private repeat(isOverKeys: boolean, round: () => void): void {
    const before = this.variables;
    this.variables = new Map(before);
    demand(this.loopDepth === 0);
    if (isOverKeys) this.loopDepth++;
    round();
    if (isOverKeys) this.loopDepth--;
    for (const [variable, terms] of before)
      demand(!variable || this.variables.get(variable) === terms || !this.isLive(variable));
    this.variables = before;
  }

  /** Those of a function that has returned are left over. */
  private isLive({ scope }: Binding): boolean {
    return this.frames.some(({ node }) => node.routine === scope.routine);
  }

  private branch(test: ast.Expression, whenTrue: () => Terms, whenFalse: () => Terms): Terms {
    const isPresenceTest = test.type === 'BinaryExpression' && test.operator === 'in';
    const key = isPresenceTest ? sole(this.evaluate(test.left), 'key', 'argument') : undefined;
    const tested = this.evaluate(isPresenceTest ? test.right : test);
    const [outcome, other] = tested;
    if (!key && !other && outcome.kind === 'plain' && outcome.isTruthy !== undefined)
      return outcome.isTruthy ? whenTrue() : whenFalse();
    const [count, before] = [this.effectCount, this.variables];
    // Whether a key was there may only choose between two ways to define it.
    if (!key) this.test(tested);
    this.variables = new Map(before);
    const first = whenTrue();
    const [middle, afterFirst] = [this.effectCount, this.variables];
    this.variables = new Map(before);
    if (key) this.lacking = [sole(tested, 'argument', 'fresh'), key];
    const second = whenFalse();
    demand(!key || (middle === count + 1 && this.effectCount === count + 2 && !this.lacking));
    this.joinVariables(afterFirst);
    return join(first, second);
  }

  /** It may not be a member's value, which that would use, nor a count of keys. */
  private test(terms: Terms): Terms {
    for (const term of terms) {
      demand(!/^(opaque|value|counter)$/.test(term.kind));
      this.tested.add(term);
    }
    return PLAIN;
  }

  private joinVariables(others: ReadonlyMap<Binding | undefined, Terms>): void {
    for (const [variable, terms] of this.variables) {
      const other = others.get(variable);
      if (other !== terms) this.variables.set(variable, other ? join(terms, other) : OPAQUE);
    }
  }

  private get effectCount(): number {
    return this.summary.copies.length + this.summary.definitions.length;
  }

  private assign(target: ast.AnyNode, terms: Terms): Terms {
    demand(target.type === 'Identifier' && this.frames.some(({ node }) => isDeclaredIn(node, target)));
    this.variables.set(target.binding, [...terms]);
    return terms;
  }

  private evaluate(node: ast.AnyNode): Terms {
    switch (node.type) {
      case 'TemplateLiteral':
      case 'Literal':
        demand(node.type === 'Literal' || node.expressions.length === 0);
        return PLAIN;
      case 'Identifier':
        return this.read(node);
      case 'ObjectExpression':
        demand(node.properties.length === 0);
        return [{ kind: 'fresh' }];
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ArrowFunctionExpression':
        return [{ kind: 'function', node }];
      case 'SequenceExpression':
        return node.expressions.map((part) => this.evaluate(part)).at(-1)!;
      case 'ConditionalExpression':
        return this.branch(
          node.test,
          () => this.evaluate(node.consequent),
          () => this.evaluate(node.alternate),
        );
      case 'LogicalExpression':
        return this.evaluateLogical(node);
      case 'UnaryExpression': {
        const operand = this.evaluate(node.argument);
        demand(node.operator === '-' ? isPrimitive(operand) : /^(!|typeof|void)$/.test(node.operator));
        this.test(operand);
        return node.operator === 'void' ? [UNDEFINED] : PLAIN;
      }
      case 'BinaryExpression':
        return this.evaluateBinary(node);
      case 'MemberExpression':
        return this.evaluateMember(node);
      case 'AssignmentExpression':
        demand(node.operator === '=');
        return node.left.type === 'MemberExpression'
          ? this.store(node.left, node.right)
          : this.assign(node.left, this.evaluate(node.right));
      default:
        demand(node.type === 'CallExpression' && !node.optional);
        return this.call(node);
    }
  }

  private evaluateLogical({ left, right }: ast.LogicalExpression): Terms {
    const first = this.evaluate(left);
    this.test(first);
    const before = this.variables;
    this.variables = new Map(before);
    const second = this.evaluate(right);
    this.joinVariables(before);
    return join(first, second);
  }

  private read(node: ast.Identifier): Terms {
    const { binding, name } = node;
    if (!binding)
      return name === 'undefined'
        ? [UNDEFINED]
        : (demand(name === 'Object' || name === 'Reflect'), [{ kind: 'builtIn', name }]);
    if (this.frames.some((frame) => isDeclaredIn(frame.node, node))) return this.variables.get(binding) ?? OPAQUE;
    const definition = binding.replacesItself ? node : originOf(node);
    demand(isFunction(definition) || definition.type === 'MemberExpression');
    return [sole(this.evaluate(definition), 'function', 'builtIn')];
  }

  private evaluateBinary(node: ast.BinaryExpression): Terms {
    const [left, right] = [this.evaluate(node.left), this.evaluate(node.right)];
    if (stringifiedIn(node)) return [sole(left, 'key', 'argument')];
    const isNull = (side: ast.AnyNode): boolean => side.type === 'Literal' && side.raw === 'null';
    const convertsNothing =
      /^[!=]==$/.test(node.operator) || (/^[!=]=$/.test(node.operator) && (isNull(node.left) || isNull(node.right)));
    const [counter] = left;
    if (
      counter.kind === 'counter' &&
      counter.item.kind === 'argument' &&
      node.operator === '%' &&
      numberOf(node.right) === 2
    )
      return [{ kind: 'plain', isTruthy: counter.item.index % 2 === 1 }];
    demand(convertsNothing || (isPrimitive(left) && isPrimitive(right)));
    return this.test([...left, ...right]);
  }

  private evaluateMember(node: ast.MemberExpression): Terms {
    const objects = this.evaluate(node.object);
    const name = memberNameOf(node);
    if (name !== undefined) {
      const object = sole(objects, 'builtIn', 'fresh', 'descriptor');
      if (object.kind === 'descriptor') return (demand((this.testsEnumerability = name === 'enumerable')), PLAIN);
      demand(object.kind === 'builtIn' || node.object.type === 'ObjectExpression');
      return [{ kind: 'builtIn', name: `${object.kind === 'builtIn' ? object.name : 'Object.prototype'}.${name}` }];
    }
    const key = sole(this.evaluate(node.property), 'counter', 'key');
    if (key.kind === 'key') {
      demand(sourceIn(objects) === key.source);
      const value: Term = { kind: 'value', source: key.source, key };
      this.unused.add(value);
      return [value];
    }
    demand(sole(objects, 'arguments', 'keys') === key.list);
    return [key.item];
  }

  private store({ object, property, computed }: ast.MemberExpression, value: ast.Expression): Terms {
    demand(computed);
    const [targets, key, values] = [this.evaluate(object), this.evaluate(property), this.evaluate(value)];
    const isDefinition = this.lacking?.[0] === targets[0] && this.lacking[1] === key[0];
    demand(isDefinition || !this.lacking);
    this.lacking = undefined;
    this.give(targets, key, values, isDefinition ? 'definition' : 'assignment');
    return values;
  }

  private give(targets: Terms, keys: Terms, values: Terms, by: CopyingHelper['copies'][number]['by']): void {
    const key = sole(keys, 'key', 'argument');
    const value = sole(values, by === 'descriptor' ? 'descriptor' : key.kind === 'argument' ? 'argument' : 'value');
    this.unused.delete(value);
    for (const target of targetsIn(targets)) {
      if (value.kind !== 'argument') {
        demand(value.key === key);
        this.summary.copies.push({ target, source: value.source, by });
      } else {
        demand(by === 'definition' && key.kind === 'argument' && this.loopDepth === 0);
        this.summary.definitions.push({ target, key, value });
      }
    }
  }

  private call({ callee, arguments: nodes }: ast.CallExpression): Terms {
    const name = memberNameOf(callee);
    if (name === 'apply' && memberNameOf((callee as ast.MemberExpression).object) === 'push') {
      const lists = [((callee as ast.MemberExpression).object as ast.MemberExpression).object, ...nodes];
      this.summary.builtIns.push('Array.prototype.push.apply');
      return (joinKeys(lists.map((list) => this.evaluate(list))), OPAQUE);
    }
    const isMethod = name !== undefined && /^(forEach|filter|concat|indexOf|includes)$/.test(name);
    if (isMethod)
      return this.callOnList(
        name,
        this.evaluate((callee as ast.MemberExpression).object),
        nodes.map((node) => this.evaluate(node)),
      );
    const called = sole(this.evaluate(callee), 'function', 'builtIn');
    if (called.kind === 'builtIn') return this.callBuiltIn(called.name, nodes);
    const args = nodes.map((node) => this.evaluate(node));
    const conversion = partsOfKeyConversion(called.node);
    if (!conversion) return this.enter(called.node, args);
    this.summary.parts.push(...conversion);
    return [sole(args[0], 'key', 'argument')];
  }

  private callOnList(name: string, list: Terms, [first, more]: readonly Terms[]): Terms {
    demand(!more);
    this.summary.builtIns.push(`Array.prototype.${name}`);
    if (name === 'concat') return joinKeys([list, first]);
    if (name === 'indexOf' || name === 'includes') {
      sole(first, 'key');
      this.summary.filters.add(sole(list, 'argument'));
      return PLAIN;
    }
    const [{ source }, { node }] = [sole(list, 'keys'), sole(first, 'function')];
    this.repeat(true, () => {
      const answers = this.enter(node, [[{ kind: 'key', source }], OPAQUE, OPAQUE]);
      if (name === 'filter') this.test(answers);
    });
    return name === 'filter' ? list : [UNDEFINED];
  }

  private callBuiltIn(name: string, nodes: readonly ast.AnyNode[]): Terms {
    this.summary.builtIns.push(name);
    const isLiteral = name === 'Object.defineProperty' && nodes[2]?.type === 'ObjectExpression';
    const [first, second, third] = nodes.map((node, index) =>
      isLiteral && index === 2 ? this.evaluateDataDescriptor(node) : this.evaluate(node),
    );
    switch (name) {
      case 'Object':
        return [sourceIn(first), { kind: 'fresh' }];
      case 'Object.getOwnPropertySymbols':
      case 'Object.getOwnPropertyNames':
      case 'Reflect.ownKeys':
      case 'Object.keys':
        if (/Symbols|ownKeys/.test(name)) this.summary.hiddenKeys |= Type.symbol;
        if (/Names|ownKeys/.test(name)) this.summary.hiddenKeys |= Type.string;
        return [{ kind: 'keys', source: sourceIn(first) }];
      case 'Object.prototype.hasOwnProperty.call':
      case 'Object.prototype.propertyIsEnumerable.call':
        demand(sourceIn(first) === sole(second, 'key').source);
        this.testsEnumerability ||= name.includes('Enumerable');
        return PLAIN;
      case 'Object.getOwnPropertyDescriptor':
        demand(sourceIn(first) === sole(second, 'key').source);
        return [{ kind: 'descriptor', source: sourceIn(first), key: second[0] }];
      case 'Object.getOwnPropertyDescriptors':
        return [{ kind: 'descriptors', source: sourceIn(first) }];
      case 'Object.defineProperties':
        demand(this.loopDepth === 0);
        for (const target of targetsIn(first))
          this.summary.copies.push({ target, source: sole(second, 'descriptors').source, by: 'descriptor' });
        return first;
      default:
        demand(name === 'Object.defineProperty');
        this.give(first, second, third, isLiteral ? 'definition' : 'descriptor');
        return first;
    }
  }

  private evaluateDataDescriptor(node: ast.AnyNode): Terms {
    const descriptor = dataDescriptorOf(node);
    demand(descriptor?.isEnumerable);
    return this.evaluate(descriptor.value);
  }
}
