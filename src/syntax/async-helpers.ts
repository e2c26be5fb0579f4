import type * as ast from 'acorn';
import { tuning } from '../tuning.ts';
import { isFunction, memberNameOf, stringOf, type FunctionNode } from './ast.ts';
import type { Binding, Routine } from './bindings.ts';
import { originOf } from './required.ts';
import { attempt, demand } from './symbolic.ts';

/** A helper that runs a generator as the async function that it was lowered from: it awaits each yielded value, and sends back the outcome. */
export interface AsyncHelper {
  readonly kind: 'async';
  readonly parts: readonly FunctionNode[];
  /** Those that it takes to do the standard thing. */
  readonly builtIns: readonly string[];
  /** The position of the generator function. Past 0, `this` and the arguments come first, and the helper starts the run itself. */
  readonly position: number;
}

/** Those that the tokens of a trial stand for. */
const BUILT_INS = [
  'Promise.resolve',
  'Promise.prototype.then',
  'Iterator.prototype.next',
  'Iterator.prototype.throw',
  'Function.prototype.apply',
];

/** Stands for a value, and allows only the uses that it lists. */
interface Token {
  readonly members?: Readonly<Record<string, Value>>;
  readonly call?: (args: Value[], self: Value) => Value;
  readonly construct?: (args: Value[]) => Value;
  /** Missing where a test would depend on the program's value. */
  readonly isTruthy?: true;
  /** For a promise: what it has been resolved or rejected with. */
  outcome?: readonly ['fulfilled' | 'rejected', Value];
}

type Value = Token | string | boolean | undefined;

interface Frame {
  readonly routine: Routine;
  readonly outer: Frame | undefined;
  readonly self: Value;
  readonly variables: Map<Binding, Value>;
}

class Thrown {
  readonly value: Value;

  constructor(value: Value) {
    this.value = value;
  }
}

/**
 * Runs a helper's text on tokens, through each way in which a step can end. It has no loop, no arithmetic and no object of its own,
 * and assigns nothing once the generator runs, so it has nowhere to count steps or keep a value: later steps go as these do.
 */
export function asyncHelperOf(helper: FunctionNode): AsyncHelper | undefined {
  const position = helper.params.length - 1;
  if (position !== 0 && position !== 2 && position !== 3) return undefined;
  const parts = new Set([helper]);
  return attempt(() => {
    for (const isGiven of [true, false])
      for (const sent of ['next', 'throw'] as const)
        for (const ending of ['fulfilled', 'rejected'] as const) new Trial(parts, isGiven).run(helper, sent, ending);
    return { kind: 'async', parts: [...parts], builtIns: BUILT_INS, position };
  });
}

class Trial {
  private readonly parts: Set<FunctionNode>;
  /** Whether the optional arguments are passed, and the yielded values are promises. */
  private readonly isGiven: boolean;
  private readonly noArguments: Token = {};
  private hasStarted = false;
  /** How many steps are due so far. */
  private resumptions = 1;
  private calls = 0;
  private waiting: { readonly value: Value; readonly handlers: readonly Value[] }[] = [];
  private readonly promises: Token = {
    isTruthy: true,
    members: {
      resolve: { call: ([value]) => Object.assign(this.newPromise(), { outcome: ['fulfilled', value] as const }) },
    },
    construct: ([executor]) => {
      const promise = this.newPromise();
      const settle = (state: 'fulfilled' | 'rejected'): Token => ({
        call: ([value]) => (demand(!promise.outcome), void (promise.outcome = [state, value])),
      });
      this.call(executor, [settle('fulfilled'), settle('rejected')], undefined);
      return promise;
    },
  };

  constructor(parts: Set<FunctionNode>, isGiven: boolean) {
    this.parts = parts;
    this.isGiven = isGiven;
  }

  run(helper: FunctionNode, sent: 'next' | 'throw', ending: 'fulfilled' | 'rejected'): void {
    const [self, list, last] = [{}, { isTruthy: true }, {}] satisfies Token[];
    const yielded = [0, 1].map((): Token => {
      const value: Token = this.isGiven ? this.thenable(() => value) : {};
      return value;
    });
    const steps: [method: string, given: Value][] = [];
    const step = (method: string): Token => ({
      call: ([given]) => {
        this.hasStarted = true;
        const value = yielded[steps.push([method, given]) - 1];
        demand(steps.length === this.resumptions);
        if (!value && ending === 'rejected') throw new Thrown(last);
        return { members: { done: !value, value: value ?? last } };
      },
    });
    const isCurried = helper.params.length === 1;
    const givesList = isCurried || this.isGiven;
    const apply: Token = {
      call: ([receiver, args]) => {
        demand(
          !this.hasStarted && receiver === self && (givesList ? args === list : !args || args === this.noArguments),
        );
        return { members: { next: step('next'), throw: step('throw') } };
      },
    };
    const leading = [self, givesList ? list : undefined, this.isGiven ? this.promises : undefined].slice(
      0,
      helper.params.length - 1,
    );
    const made = this.enter(helper, undefined, [...leading, { members: { apply } }], undefined);
    const promise = (isCurried ? this.call(made, Object.assign([], { token: list }), self) : made) as Token | undefined;
    demand(steps.length === 1 && steps[0][0] === 'next' && steps[0][1] === undefined);
    yielded.forEach((value, index) => {
      const [[wait, other], outcome] = [this.waiting.splice(0), {}];
      demand(wait?.value === value && !other && !promise?.outcome);
      this.resumptions++;
      try {
        this.call(wait.handlers[sent === 'next' ? 0 : 1], [outcome], undefined);
      } catch (error) {
        demand(!(error instanceof Thrown));
        throw error;
      }
      demand(steps.length === index + 2 && steps[index + 1][0] === sent && steps[index + 1][1] === outcome);
    });
    demand(this.waiting.length === 0 && promise?.outcome?.[0] === ending && promise.outcome[1] === last);
  }

  private newPromise(): Token {
    const promise: Token = this.thenable(() => (demand(promise.outcome?.[0] === 'fulfilled'), promise.outcome[1]));
    return promise;
  }

  private thenable(awaited: () => Value): Token {
    const wait: Token = { call: (handlers) => (this.waiting.push({ value: awaited(), handlers }), {}) };
    // oxlint-disable-next-line unicorn/no-thenable -- a table of the token's members, which nothing awaits
    return { members: { then: wait } };
  }

  private call(callee: Value, args: Value[], self: Value): Value {
    demand(typeof callee === 'object' && callee.call);
    return callee.call(args, self);
  }

  private closure(node: FunctionNode, outer: Frame | undefined): Token {
    return {
      call: (args, self) => this.enter(node, outer, args, node.type === 'ArrowFunctionExpression' ? outer?.self : self),
    };
  }

  private enter(
    node: FunctionNode,
    outer: Frame | undefined,
    args: Value[] & { readonly token?: Token },
    self: Value,
  ): Value {
    demand(
      this.calls++ < tuning.stackDepth &&
        !node.async &&
        !node.generator &&
        node.params.every(({ type }) => type === 'Identifier'),
    );
    const routine = node.routine!;
    const frame = {
      routine,
      outer,
      self,
      variables: new Map(node.params.map(({ binding }, index) => [binding!, args[index]])),
    };
    if (routine.argumentsBinding) frame.variables.set(routine.argumentsBinding, args.token ?? {});
    return node.body.type === 'BlockStatement'
      ? this.execute(node.body, frame)?.returned
      : this.evaluate(node.body, frame);
  }

  private execute(node: ast.AnyNode, frame: Frame): { readonly returned: Value } | undefined {
    switch (node.type) {
      case 'BlockStatement':
        for (const statement of node.body)
          if (statement.type === 'FunctionDeclaration')
            frame.variables.set(statement.id.binding!, this.closure(statement, frame));
        for (const statement of node.body) {
          const ending = this.execute(statement, frame);
          if (ending) return ending;
        }
        return undefined;
      case 'FunctionDeclaration':
        return undefined;
      case 'ExpressionStatement':
        return void this.evaluate(node.expression, frame);
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          demand(id.type === 'Identifier');
          if (init) frame.variables.set(id.binding!, this.evaluate(init, frame));
        }
        return undefined;
      case 'ReturnStatement':
        return { returned: node.argument ? this.evaluate(node.argument, frame) : undefined };
      case 'IfStatement': {
        const arm = isTruthy(this.evaluate(node.test, frame)) ? node.consequent : node.alternate;
        return arm ? this.execute(arm, frame) : undefined;
      }
      default:
        demand(node.type === 'TryStatement' && node.handler?.param?.type === 'Identifier' && !node.finalizer);
        try {
          return this.execute(node.block, frame);
        } catch (error) {
          if (!(error instanceof Thrown)) throw error;
          frame.variables.set(node.handler.param.binding!, error.value);
          return this.execute(node.handler.body, frame);
        }
    }
  }

  private evaluate(node: ast.AnyNode, frame: Frame): Value {
    const evaluate = (part: ast.AnyNode): Value => this.evaluate(part, frame);
    if (isFunction(node)) return this.closure(node, frame);
    const text = stringOf(node);
    if (text !== undefined) return text;
    switch (node.type) {
      case 'Identifier':
        return this.read(node, frame);
      case 'ThisExpression':
        return frame.self;
      case 'ArrayExpression':
        return (demand(node.elements.length === 0), this.noArguments);
      case 'UnaryExpression':
        demand(node.operator === 'void');
        return void (node.argument.type === 'Literal' || evaluate(node.argument));
      case 'SequenceExpression':
        return node.expressions.map(evaluate).at(-1);
      case 'ConditionalExpression':
        return evaluate(isTruthy(evaluate(node.test)) ? node.consequent : node.alternate);
      case 'LogicalExpression': {
        demand(node.operator === '||');
        const left = evaluate(node.left);
        return isTruthy(left) ? left : evaluate(node.right);
      }
      case 'BinaryExpression':
        demand(node.operator === 'instanceof' && evaluate(node.left) && evaluate(node.right) === this.promises);
        return this.isGiven;
      case 'AssignmentExpression': {
        const [value, holder] = [evaluate(node.right), frameOf(node.left, frame)];
        demand(holder && !this.hasStarted && /^(\|\|)?=$/.test(node.operator));
        if (node.operator === '=' || !isTruthy(evaluate(node.left))) holder.variables.set(node.left.binding!, value);
        return evaluate(node.left);
      }
      case 'MemberExpression': {
        const [object, name] = [evaluate(node.object), memberNameOf(node) ?? evaluate(node.property)];
        demand(
          typeof object === 'object' &&
            typeof name === 'string' &&
            object.members &&
            Object.hasOwn(object.members, name),
        );
        return object.members[name];
      }
      case 'NewExpression':
        demand(evaluate(node.callee) === this.promises);
        return this.promises.construct!(node.arguments.map(evaluate));
      default:
        demand(node.type === 'CallExpression');
        return this.call(evaluate(node.callee), node.arguments.map(evaluate), undefined);
    }
  }

  private read(node: ast.Identifier, frame: Frame): Value {
    if (!node.binding) return node.name === 'Promise' ? this.promises : void demand(node.name === 'undefined');
    const holder = frameOf(node, frame);
    if (holder) return holder.variables.get(node.binding);
    const part = originOf(node);
    demand(isFunction(part));
    this.parts.add(part);
    return this.closure(part, undefined);
  }
}

function frameOf({ type, binding }: ast.AnyNode, innermost: Frame): Frame | undefined {
  let frame: Frame | undefined = type === 'Identifier' ? innermost : undefined;
  while (frame && frame.routine !== binding?.scope.routine) frame = frame.outer;
  return frame;
}

function isTruthy(value: Value): boolean {
  demand(typeof value !== 'object' || value.isTruthy);
  return !!value;
}
