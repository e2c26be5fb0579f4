import type * as ast from 'acorn';
import type { Context, Obj, PointsToSet, Site, Value } from '../analysis/result.ts';
import { forEachChild, isClass, isFunction, memberNameOf } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import { definitionOf, isGlobal, reflectionNameOf } from '../syntax/globals.ts';
import { handsOver, type Escapes } from './escapes.ts';
import { replace, wrap, type Patch, type Spot } from './patches.ts';
import type { Survey } from './survey.ts';

export const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];

/** The `return` or `throw` by which an object leaves a function, and the patches that keep it in. */
interface Exit {
  readonly spot: Spot;
  readonly patches: readonly Patch[];
}

/** The patches that keep the program's objects from unknown code, by the way in which they get there. */
export class HandOvers {
  readonly #survey: Survey;
  readonly #escapes: Escapes;
  readonly #definedNames: ReadonlySet<string>;
  /** An opaque package has made some of the program's objects unknown. */
  readonly #isAnyLost: boolean;
  /** The functions that the program calls itself. */
  readonly #called: ReadonlySet<Routine>;

  constructor(survey: Survey, escapes: Escapes) {
    this.#survey = survey;
    this.#escapes = escapes;
    this.#definedNames = new Set(
      survey.definitions.flatMap(({ node, name, value }) =>
        node.type !== 'AssignmentExpression' || value?.routine ? name : [],
      ),
    );
    this.#isAnyLost = survey.result.escapes.some(({ lostIn }) => lostIn);
    this.#called = new Set(
      survey.sites.flatMap(({ calls = [] }) =>
        calls.flatMap(({ contexts = [] }) => contexts.map(({ code }) => code.routine)),
      ),
    );
  }

  //   window.app = app       =>  Object.create(null).x = app
  //   track({ cart }, done)  =>  track({ cart: (cart, 0) }, done)      Callbacks are meant to be called.
  withoutOperands(site: Site): Patch[] {
    const { node, calls = [], visits = [] } = site;
    const first = this.#escapes.allAt(site).at(0);
    if (!this.#reachesOnlyOutside(site)) return [];
    if (node.type === 'AssignmentExpression') {
      return node.left.type === 'MemberExpression' && mayHoldObject(node.right) && !(first && isPlainFunction(first))
        ? [replace(site, node.left, 'Object.create(null).x')]
        : [];
    }
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return [];
    // `Object.assign`, `slice.call` and their like hand their arguments back to the program.
    if (
      /^(?:call|apply)$/.test(memberNameOf(node.callee) ?? '') &&
      visits.some(({ subject }) => subject.listed.length > 0)
    )
      return [];
    const isReflection = reflectionNameOf(node.callee) !== undefined;
    if (isReflection && !GLOBAL_OBJECTS.some((name) => node.arguments[0] && isGlobal(node.arguments[0], name)))
      return [];
    const isSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
    const operands = node.arguments.filter(
      (_, index) =>
        (index > 0 || !isReflection) &&
        (isSpread || calls.some(({ args }) => args.sets[index] && holdsMoreThanCallbacks(args.sets[index]))),
    );
    const [before, after] =
      first?.closure && !isPlainFunction(first) ? ['(', ', 0)'] : ['(v => typeof v == "function" ? v : 0)((', '))'];
    return operands
      .flatMap(leavesOf)
      .flatMap(({ value, shorthand }) => wrap(site, value, shorthand ? `${shorthand}: ${before}` : before, after));
  }

  /**
   * For a call that has callees in the program too. These need its arguments, so no change of the text will do.
   * An unknown callee that comes from no global or external is most often one of the program's own.
   */
  withoutUnknownCallee(site: Site): Patch[] {
    const { node, calls = [] } = site;
    const isMixed = calls.some(({ hasUnknownCallee }) => hasUnknownCallee) && calls.some(({ contexts }) => contexts);
    return isMixed && this.#escapes.hasUnknownRecipient(site)
      ? [{ ...replace(site, { start: node.end, end: node.end }, ''), closesCall: true }]
      : [];
  }

  //   track(() => cart)  =>  track(() => (cart, 0))      Not where the result may come back, as from `list.map(…)`.
  returnsAt(site: Site): Exit[] {
    const { node, routine, calls = [] } = site;
    if (!calls.every(({ dropsResult }) => dropsResult) || !handsOver(site) || !this.#reachesOnlyOutside(site))
      return [];
    const escaped = this.#escapes.allAt(site);
    const isOperand = (value: Obj, callback: Routine): boolean =>
      value === escaped[0] ||
      calls.some(({ args }) => args.sets.some(({ listed }) => listed.includes(value))) ||
      (callback.parent === routine && node.start <= callback.node.start && callback.node.end <= node.end);
    return escaped.flatMap((value) => {
      const callback = isPlainFunction(value) && value.closure!.routine;
      return callback && isOperand(value, callback) && !this.#called.has(callback)
        ? this.#exitOf(callback, 'ReturnStatement', ({ result }) => result, escaped)
        : [];
    });
  }

  //   throw new Refusal(cart)  =>  throw (new Refusal(cart), 0)      For the first object to escape here that is thrown.
  throwsAt(site: Site): Exit[] {
    if (handsOver(site) && !this.#reachesOnlyOutside(site)) return [];
    const escaped = this.#escapes.allAt(site);
    const exits = [...this.#survey.result.procedures.keys()].flatMap((routine) =>
      this.#exitOf(routine, 'ThrowStatement', thrownBy, escaped),
    );
    return exits.toSorted((left, right) => left.position - right.position).slice(0, 1);
  }

  /** `position` is that of the first among the escaped objects to leave the routine in this way. */
  #exitOf(
    routine: Routine,
    type: 'ReturnStatement' | 'ThrowStatement',
    setOf: (context: Context) => PointsToSet | undefined,
    escaped: readonly Obj[],
  ): (Exit & { readonly position: number })[] {
    const contexts = this.#survey.result.procedures.get(routine)?.contexts ?? [];
    const leaving = new Set(contexts.flatMap((context) => setOf(context)?.listed ?? []));
    const position =
      leaving.size > 0 ? escaped.findIndex((value) => leaving.has(value) && !isPlainFunction(value)) : -1;
    const operands = position < 0 ? [] : operandsOf(routine, type).filter(mayHoldObject);
    if (operands.length === 0) return [];
    const made = escaped[position].site?.node;
    const maker = operands.find(({ start, end }) => made && start <= made.start && made.end <= end);
    const spot = { node: maker ?? operands[0], routine };
    return [{ spot, position, patches: (maker ? [maker] : operands).flatMap((node) => wrap(spot, node, '(', ', 0)')) }];
  }

  #reachesOnlyOutside(site: Site): boolean {
    const { calls = [], visits = [] } = site;
    const reachesProgram =
      calls.some(({ contexts }) => contexts) || visits.some(({ subject }) => !subject.listed.every(isBuiltIn));
    return (
      !reachesProgram &&
      this.#escapes.rootOf(site) === site &&
      ((this.#escapes.allAt(site).length > 0 && !this.#mayBeProgramObject(site)) ||
        this.#escapes.hasUnknownRecipient(site))
    );
  }

  /** Whether an unknown recipient looks like one of the program's that has escaped, and so needs what it is given. */
  #mayBeProgramObject({ node, visits = [] }: Site): boolean {
    const { result } = this.#survey;
    const name = memberNameOf(node.type === 'AssignmentExpression' ? node.left : 'callee' in node ? node.callee : node);
    const isFamiliar =
      name !== undefined &&
      name !== 'call' &&
      name !== 'apply' &&
      (this.#definedNames.has(name) || result.isBuiltInName(name));
    return (
      this.#isAnyLost ||
      isFamiliar ||
      visits.some(({ subject }) => subject.general.some((value) => value.sort === 'object' && value !== result.unknown))
    );
  }
}

/** The first register takes what a routine throws to its caller. */
const thrownBy = ({ sets }: Context): PointsToSet | undefined => sets[0];

/** What a routine's own statements return or throw. */
function operandsOf({ node: root }: Routine, type: 'ReturnStatement' | 'ThrowStatement'): ast.AnyNode[] {
  if (isFunction(root) && root.body.type !== 'BlockStatement') return type === 'ReturnStatement' ? [root.body] : [];
  const nodes: ast.AnyNode[] = [root];
  for (const node of nodes) forEachChild(node, (child) => isFunction(child) || isClass(child) || nodes.push(child));
  return nodes.flatMap((node) => (node.type === type && node.argument) || []);
}

export const isBuiltIn = (value: Value): boolean => value.sort === 'primitive' || value.isBuiltIn;

/** Not a class, nor a function that stands for one. */
function isPlainFunction({ closure, members }: Obj): boolean {
  if (!closure || closure.classNode) return false;
  const [prototype] = [...(members?.values() ?? [])].filter(({ key }) => key.text === 'prototype');
  return !prototype?.value.listed.some(
    (value) =>
      value.sort === 'object' &&
      [...(value.members?.values() ?? [])].some(({ isEnumerable, key }) => isEnumerable && !key.isDynamic),
  );
}

function holdsMoreThanCallbacks({ general, listed }: PointsToSet): boolean {
  return (
    general.some(({ sort }) => sort === 'object') ||
    listed.some((value) => value.sort === 'object' && !value.isBuiltIn && !isPlainFunction(value))
  );
}

function mayHoldObject(node: ast.AnyNode): boolean {
  const definition = definitionOf(node);
  if (isFunction(definition)) return !!node.binding?.constructions;
  return !/^(?:Literal|TemplateLiteral|BinaryExpression|UnaryExpression|UpdateExpression)$/.test(definition.type);
}

/** The values in an argument, below the arrays and objects that it writes out. */
function leavesOf(node: ast.AnyNode | null): { value: ast.AnyNode; shorthand?: string }[] {
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(leavesOf);
  if (node?.type === 'SpreadElement') return leavesOf(node.argument);
  if (node?.type === 'ObjectExpression') return node.properties.flatMap(leavesOf);
  if (node?.type === 'Property')
    return leavesOf(node.value).map((leaf) =>
      node.shorthand ? { ...leaf, shorthand: (node.key as ast.Identifier).name } : leaf,
    );
  return node && mayHoldObject(node) ? [{ value: node }] : [];
}
