import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import { Mode, type Member, type Obj } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import { Symbols, type Key } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { isConstructor } from '../semantics/functions.ts';
import { throwingMembersOf } from '../semantics/modules.ts';
import { contains, isFunction, stringOf, superStatementOf, type ClassNode, type FunctionNode } from '../syntax/ast.ts';
import type { Binding, Chunk, Routine } from '../syntax/bindings.ts';
import { numberOf } from '../syntax/enums.ts';
import { Type } from '../syntax/types.ts';
import { tuning } from '../tuning.ts';
import { lookupOf, mayConvertKey, verdictOfAssignment } from './members.ts';

/** Where an expression stands, which decides the writes that nobody else can notice. */
interface Context {
  readonly chunk: Chunk;
  /** The function being judged, whose own variables are fresh. */
  readonly routine?: Routine;
  /** `this` is fresh too. */
  readonly isConstructing?: boolean;
  /** The variable that takes the value. The verdict only counts if nothing uses that variable. */
  readonly target?: Binding;
}

const NO_CONVERSION = Type.anyObject | Type.symbol;
const BUILT_IN_GETTERS = new Set([
  ...'size length description source flags buffer byteLength byteOffset maxByteLength resizable growable detached'.split(
    ' ',
  ),
  ...'hasIndices global ignoreCase multiline dotAll unicode unicodeSets sticky'.split(' '),
]);

/** No part of it runs. A case that is never entered still has its test run, and it and a label may hold a function that is hoisted. */
export function isDead(node: ast.AnyNode): boolean {
  return !!node.entry && !node.entry.isLive && node.type !== 'SwitchCase' && !isLabeledFunction(node);
}

export function isLabeledFunction(node: ast.AnyNode): boolean {
  return node.type === 'LabeledStatement' && (node.body.type === 'FunctionDeclaration' || isLabeledFunction(node.body));
}

/** Tells whether code can be left out when nothing takes its value: it ends, does not throw, and changes nothing that was there before. */
export class Purity {
  private readonly flow: Flow;
  private readonly called = new Map<Routine, boolean>();
  private readonly constructed = new Map<Routine, boolean>();
  private readonly throwingExports: readonly Member[];
  private depth = 0;

  constructor(flow: Flow) {
    this.flow = flow;
    this.throwingExports = flow.program.chunks.flatMap((chunk) => throwingMembersOf(flow, chunk));
  }

  isPure(node: ast.AnyNode, chunk: Chunk, target?: Binding): boolean {
    if (target && node !== target.definition && this.flow.weakTargets.isHeldBy(target)) return false;
    return this.expression(node, { chunk, target });
  }

  private all(nodes: readonly (ast.AnyNode | null | undefined)[], context: Context): boolean {
    return nodes.every((node) => !node || this.expression(node, context));
  }

  private expression(node: ast.AnyNode, context: Context): boolean {
    if (isDead(node)) return true;
    switch (node.type) {
      case 'Literal':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'MetaProperty':
        return true;
      case 'ThisExpression':
        return !node.mayBeUnset;
      case 'Identifier':
        return node.binding ? !node.mayBeUnset || node.binding.kind === 'var' : this.isKnownGlobal(node.name);
      case 'TemplateLiteral':
        return convertsNothing(node) && this.all(node.expressions, context);
      case 'ArrayExpression':
        return this.all(node.elements, context);
      case 'SpreadElement':
        return false;
      case 'ObjectExpression':
        return node.properties.every((property) =>
          property.type === 'SpreadElement'
            ? this.copiesQuietly(property) && this.expression(property.argument, context)
            : this.key(property, context) && this.expression(property.value, context),
        );
      case 'ClassExpression':
      case 'ClassDeclaration':
        return this.classDefinition(node, context);
      case 'SequenceExpression':
        return this.all(node.expressions, context);
      case 'LogicalExpression':
        return this.all([node.left, node.right], context);
      case 'ConditionalExpression':
        return this.all([node.test, node.consequent, node.alternate], context);
      case 'ChainExpression':
        return this.expression(node.expression, context);
      case 'UnaryExpression':
        if (node.operator === 'typeof' && node.argument.type === 'Identifier' && !node.argument.binding)
          return this.flow.realm.knowsName(node.argument.name);
        return (
          node.operator !== 'delete' &&
          this.isQuietOperation(node, [node.argument]) &&
          this.expression(node.argument, context)
        );
      case 'BinaryExpression': {
        let link: ast.AnyNode = node;
        for (; link.type === 'BinaryExpression'; link = link.left) {
          if (
            link.operator === 'in' ||
            !this.isQuietOperation(link, [link.left, link.right]) ||
            !this.expression(link.right, context)
          )
            return false;
        }
        return this.expression(link, context);
      }
      case 'MemberExpression':
        return (
          node.object.type !== 'Super' &&
          node.property.type !== 'PrivateIdentifier' &&
          this.readsQuietly(node, node.optional) &&
          this.expression(node.object, context) &&
          this.key({ key: node.property, computed: node.computed }, context)
        );
      case 'AssignmentExpression':
        return this.assignment(node, context);
      case 'CallExpression':
      case 'NewExpression':
        return this.call(node, context);
      default:
        return false;
    }
  }

  private key({ key, computed }: { key: ast.AnyNode; computed: boolean }, context: Context): boolean {
    return !computed || (!mayConvertKey(key) && this.expression(key, context));
  }

  private isKnownGlobal(name: string): boolean {
    const member = this.flow.realm.global.members!.get(this.flow.constants.string(name));
    return !!member?.isDefinite && !member.getters;
  }

  private isQuietOperation(
    node: ast.UnaryExpression | ast.BinaryExpression,
    operands: readonly ast.AnyNode[],
  ): boolean {
    const { operator } = node;
    if (operator === '!' || operator === 'typeof' || operator === 'void' || operator === '===' || operator === '!==')
      return true;
    const visits = node.site?.visits ?? [];
    if (operator === 'instanceof') {
      const isPlainClass = (value: Value): boolean =>
        value.sort === 'object' &&
        !value.isUnknown &&
        !!value.closure &&
        isConstructor(value) &&
        this.hasPrototype(value) &&
        this.hasOrdinaryInstances(value);
      return (
        visits.length > 0 &&
        visits.every(({ subject, other }) => other!.values.every(isPlainClass) && !mayRunTraps(subject))
      );
    }
    if (operator === '==' || operator === '!=') {
      const meets = (a: number, b: number): boolean =>
        (a & Type.anyObject) !== 0 && (b & Type.primitive & ~Type.nullish) !== 0;
      return visits.every(
        ({ subject, other }) => !meets(subject.types, other!.types) && !meets(other!.types, subject.types),
      );
    }
    // Mixing a bigint with a number throws.
    const mayMix =
      this.flow.program.spellings.usesBigInt &&
      !/^[<>]=?$/.test(operator) &&
      operator + operands.length !== '-1' &&
      !(operator === '+' && operands.some((operand) => stringOf(operand) !== undefined)) &&
      !operands.every((operand) => numberOf(operand) !== undefined);
    return convertsNothing(node) && !mayMix;
  }

  private hasOrdinaryInstances(constructor: Obj): boolean {
    const lookup = lookupOf(this.flow, constructor, Symbols.hasInstance, Mode.read);
    return (
      !!lookup &&
      !lookup.hooks &&
      lookup.values.values.every(
        (method) => method.sort === 'primitive' || method === this.flow.realm.ordinaryHasInstance,
      )
    );
  }

  /** `instanceof` and `extends` throw on a function whose `prototype` was replaced by a primitive. */
  private hasPrototype(constructor: Obj): boolean {
    return !constructor.members
      ?.get(this.flow.constants.string('prototype'))
      ?.value.values.some(({ sort }) => sort === 'primitive');
  }

  private readsQuietly(node: ast.AnyNode, skipsNullish: boolean, mode: Mode = Mode.read): boolean {
    const visits = node.site?.visits;
    return !!visits?.every(({ subject, other }) =>
      subject.values.every((value) => {
        if (value.types & Type.nullish) return skipsNullish && value.sort === 'primitive';
        if (mode === Mode.write && value.sort === 'primitive') return false;
        return (other!.values as Key[]).every((key) => {
          const lookup = lookupOf(this.flow, value, key, mode) ?? lookupOf(this.flow, value, key, Mode.peek);
          return (
            !!lookup &&
            (!lookup.hooks || (value.sort === 'object' && value.label === 'Symbol')) &&
            !isBuiltInGetter(value, key) &&
            !this.mayReadUnsetExport(value, key)
          );
        });
      }),
    );
  }

  /** Without a key, all members are read. */
  private mayReadUnsetExport(value: Value, key?: Key): boolean {
    return this.throwingExports.some(
      (member) => (!key || key.isDynamic || key === member.key) && member.owner === value,
    );
  }

  private copiesQuietly({ site }: ast.SpreadElement): boolean {
    const isPlain = (value: Value): boolean =>
      value.sort === 'primitive' ||
      (value.sort === 'object' &&
        !value.isUnknown &&
        !this.mayReadUnsetExport(value) &&
        [...(value.members?.values() ?? [])].every(({ getters, trap, forwards }) => !getters && !trap && !forwards));
    return !!site?.visits?.every(({ subject }) => subject.values.every(isPlain));
  }

  private assignment(node: ast.AssignmentExpression, context: Context): boolean {
    const { left, right, operator } = node;
    if (operator !== '=') return false;
    if (left.type === 'Identifier') {
      const { binding } = left;
      return (
        !!binding &&
        binding.scope.routine === context.routine &&
        !binding.isConst &&
        binding.declaredAt < node.start &&
        this.expression(right, context)
      );
    }
    if (left.type !== 'MemberExpression' || left.object.type === 'Super') return false;
    const isOnFreshObject =
      context.isConstructing &&
      left.object.type === 'ThisExpression' &&
      (left.property.type === 'PrivateIdentifier'
        ? isOwnField(left.property, context.routine!)
        : this.readsQuietly(node, false, Mode.write));
    return (
      (isOnFreshObject || verdictOfAssignment(node) === 'remove') &&
      this.all([left.object, right], context) &&
      this.key({ key: left.property, computed: left.computed }, context)
    );
  }

  private classDefinition(node: ClassNode, context: Context): boolean {
    const visits = node.site?.visits;
    const isClass = (value: Value): boolean =>
      value.sort === 'object' &&
      (value.closure
        ? isConstructor(value) && this.hasPrototype(value)
        : value.isBuiltIn &&
          !!value.nativeConstructor &&
          value.label !== 'Proxy' &&
          !(value.types & ~(Type.function | Type.truthy)));
    if (
      !visits ||
      (node.superClass &&
        !(this.expression(node.superClass, context) && visits.every(({ other }) => other!.values.every(isClass))))
    )
      return false;
    const statics = { chunk: context.chunk, routine: node.staticRoutine, isConstructing: true };
    return node.body.body.every((element) => {
      if (element.type === 'StaticBlock') return this.statements(element.body, statics);
      if (
        !this.key(element, context) ||
        (element.static &&
          element.computed &&
          ((element.key.type !== 'MemberExpression' && !element.key.site?.keys) || maySpellReserved(element.key)))
      )
        return false;
      return (
        element.type === 'MethodDefinition' ||
        !element.static ||
        !element.value ||
        this.expression(element.value, statics)
      );
    });
  }

  private call(node: ast.CallExpression | ast.NewExpression, context: Context): boolean {
    const { callee, site } = node;
    if (node.enumShape)
      return fillsOnlyItsLiteral(node) && !mayRefillVisibly(node, context) && this.all(node.arguments, context);
    // The author's word, which the minifier takes as well.
    const isMarked = context.chunk.pureOffsets.has(node.start);
    if ((!isMarked && site?.calls?.some(hasHiddenCallee)) || !this.all(node.arguments, context)) return false;
    if (isMarked && callee.type !== 'Super' && this.isPlainCallee(callee, context)) return true;
    if (!site?.calls || !site.visits) return false;
    const isSuper = callee.type === 'Super';
    const isConstruction = isSuper || node.type === 'NewExpression';
    if (isSuper && !context.isConstructing) return false;
    const isMethod = site.visits[0].other !== undefined;
    if (isMethod && callee.type === 'MemberExpression') {
      if (
        !this.readsQuietly(node, callee.optional) ||
        !this.expression(callee.object, context) ||
        !this.key({ key: callee.property, computed: callee.computed }, context)
      )
        return false;
    } else if (callee.type !== 'Super' && !this.expression(callee, context)) return false;
    const callees = site.visits.flatMap(({ subject, other }) =>
      !other
        ? subject.values
        : subject.values.flatMap((value) =>
            (other.values as Key[]).flatMap((key) => lookupOf(this.flow, value, key, Mode.read)?.values.values ?? []),
          ),
    );
    // `Math` throws on a bigint.
    const isMath = (value: Value): boolean => value.sort === 'object' && value.label.startsWith('Math.');
    if (
      this.flow.program.spellings.usesBigInt &&
      callees.some(isMath) &&
      !node.arguments.every((argument) => numberOf(argument) !== undefined)
    )
      return false;
    const canBeUsed = (value: Value): boolean =>
      value.sort === 'object' &&
      (value.closure
        ? isConstruction
          ? isConstructor(value)
          : !value.closure.classNode
        : isHarmless(value, node, site.calls!, isConstruction));
    return (
      callees.length > 0 &&
      callees.every(canBeUsed) &&
      site.calls.every((call) => this.targetsArePure(call, node, isConstruction))
    );
  }

  private isPlainCallee(callee: ast.AnyNode, context: Context): boolean {
    if (callee.type === 'MemberExpression') return !callee.computed && this.isPlainCallee(callee.object, context);
    return callee.type === 'Identifier' || this.expression(callee, context);
  }

  private targetsArePure(call: Call, node: ast.CallExpression | ast.NewExpression, isConstruction: boolean): boolean {
    if (call.hasHiddenCallee) return false;
    const isQuiet = (callee: Obj): boolean =>
      callee.closure
        ? this.inheritsFromClasses(callee)
        : isHarmless(callee, node, [call], isConstruction) && this.bindsQuietly(callee, call);
    return (
      call.entries.every(({ callee }) => isQuiet(callee)) &&
      (call.initializers ?? []).every((routine) => this.routine(routine, true)) &&
      (call.contexts ?? []).every(({ code }) => this.routine(code.routine, isConstruction))
    );
  }

  /** `bind` throws on what is no function, and reads the name and length of what is. */
  private bindsQuietly(callee: Obj, call: Call): boolean {
    if (callee.label !== 'Function.prototype.bind') return true;
    const keys = ['name', 'length'].map((name) => this.flow.constants.string(name));
    return call
      .entryOf(callee)!
      .receiver.values.every(
        (target) =>
          (target.types & Type.function) !== 0 &&
          keys.every((key) => !lookupOf(this.flow, target, key, Mode.runGetters)?.hooks),
      );
  }

  private inheritsFromClasses({ closure, prototypes }: Obj): boolean {
    return (
      !closure!.classNode!.superClass ||
      prototypes!.values.every(
        (parent) => parent.sort === 'object' && (parent.closure ? isConstructor(parent) : !!parent.nativeConstructor),
      )
    );
  }

  private routine(routine: Routine, isConstructing: boolean): boolean {
    const known = isConstructing ? this.constructed : this.called;
    if (!known.has(routine)) {
      if (this.depth > 2 * tuning.nesting) return false;
      // Recursion may not end.
      known.set(routine, false);
      this.depth++;
      known.set(routine, this.body(routine, { chunk: routine.chunk, routine, isConstructing }));
      this.depth--;
    }
    return known.get(routine)!;
  }

  private body({ node, kind, classNode }: Routine, context: Context): boolean {
    if (!isFunction(node)) {
      return classNode!.body.body.every(
        (element) =>
          element.type !== 'PropertyDefinition' ||
          element.static ||
          !element.value ||
          this.expression(element.value, context),
      );
    }
    if (node.async || !node.params.every((parameter) => this.pattern(parameter, context))) return false;
    if (kind === 'constructor') {
      if (classNode!.fieldRoutine && !this.routine(classNode!.fieldRoutine, true)) return false;
      if (classNode!.superClass && !callsSuperOnce(node)) return false;
    }
    // A constructor that returns an object of its choice hands it to its subclasses as `this`.
    if (
      context.isConstructing &&
      this.flow.procedures
        .get(node.routine!)!
        .contexts.some(({ result }) => result.types & Type.anySort & ~Type.undefined)
    )
      return false;
    return (
      node.generator ||
      (node.body.type === 'BlockStatement'
        ? this.statements(node.body.body, context)
        : this.expression(node.body, context))
    );
  }

  private pattern(node: ast.Pattern, context: Context): boolean {
    if (node.type === 'AssignmentPattern')
      return this.pattern(node.left, context) && this.expression(node.right, context);
    if (node.type === 'RestElement') return node.argument.type === 'Identifier';
    if (node.type !== 'ObjectPattern') return node.type === 'Identifier';
    return (
      node.properties.length > 0 &&
      node.properties.every(
        (property) =>
          property.type === 'Property' &&
          this.key(property, context) &&
          this.readsQuietly(property, false) &&
          this.pattern(property.value, context),
      )
    );
  }

  private statements(nodes: readonly (ast.Statement | null | undefined)[], context: Context): boolean {
    return nodes.every((node) => {
      if (!node || isDead(node)) return true;
      switch (node.type) {
        case 'EmptyStatement':
        case 'FunctionDeclaration':
          return true;
        case 'ExpressionStatement':
          return this.expression(node.expression, context);
        case 'ReturnStatement':
          return this.all([node.argument], context);
        case 'ClassDeclaration':
          return this.expression(node, context);
        case 'BlockStatement':
          return this.statements(node.body, context);
        case 'IfStatement':
          return this.expression(node.test, context) && this.statements([node.consequent, node.alternate], context);
        case 'VariableDeclaration':
          return (
            !node.kind.endsWith('using') &&
            node.declarations.every(({ id, init }) => this.pattern(id, context) && this.all([init], context))
          );
        default:
          return false;
      }
    });
  }
}

const hasHiddenCallee = (call: Call): boolean => call.hasHiddenCallee;

function convertsNothing({ site }: ast.AnyNode): boolean {
  return (site?.visits ?? []).every(({ subject }) => (subject.types & NO_CONVERSION) === 0);
}

function maySpellReserved({ site }: ast.AnyNode): boolean {
  return !!site?.keys?.some(({ values }) => values.some((value) => value.sort === 'primitive' && value.isReserved));
}

/** The tables list these as values, but on a prototype itself they throw, and so they do on its plain heirs. */
function isBuiltInGetter(value: Value, key: Key): boolean {
  if (value.sort === 'object' && value.holdsOnlyNumbers && key.text.startsWith('byte')) return true;
  if (key.text === 'caller' || key.text === 'arguments' || key.text === 'callee') return true;
  if (
    value.sort === 'object' &&
    !value.isBuiltIn &&
    !value.isContainer &&
    !value.closure &&
    BUILT_IN_GETTERS.has(key.text)
  )
    return inheritsFromBuiltIn(value, key, new Set());
  return (
    value.sort === 'object' &&
    value.isBuiltIn &&
    value.label.endsWith('.prototype') &&
    key.text !== 'constructor' &&
    !value.members?.get(key)?.isBuiltInMethod
  );
}

function inheritsFromBuiltIn(object: Obj, key: Key, visited: Set<Obj>): boolean {
  if (visited.has(object)) return false;
  visited.add(object);
  if (object.isBuiltIn && object.members?.has(key)) return true;
  return !!object.prototypes?.values.some(
    (prototype) => prototype.sort === 'object' && inheritsFromBuiltIn(prototype, key, visited),
  );
}

/** `instanceof` asks each object on the way up for its prototype, and any of them may be a proxy. */
function mayRunTraps({ values }: PointsToSet): boolean {
  const chain = new Set<Value>(values);
  for (const value of chain) {
    if (value.sort === 'primitive') continue;
    if (value.proxy || value.isUnknown) return true;
    for (const next of value.prototypes?.values ?? []) chain.add(next);
  }
  return false;
}

function isOwnField({ name, privateOwner }: ast.PrivateIdentifier, { classNode, kind }: Routine): boolean {
  // While the fields are being initialised, a later one is not there yet.
  return (
    kind === 'constructor' &&
    privateOwner === classNode &&
    classNode!.body.body.some(
      (element) =>
        element.type === 'PropertyDefinition' &&
        !element.static &&
        element.key.type === 'PrivateIdentifier' &&
        element.key.name === name,
    )
  );
}

function callsSuperOnce(node: FunctionNode): boolean {
  const call = superStatementOf(node);
  const isObstacle = (part: ast.AnyNode): boolean =>
    part.type === 'ReturnStatement'
      ? part.start < call!.start
      : part !== call && part.type === 'CallExpression' && part.callee.type === 'Super';
  return !!call && !contains(node, isObstacle);
}

/** Otherwise the call adds to an enum that was there before. */
export function fillsOnlyItsLiteral({ site, enumShape }: ast.AnyNode): boolean {
  return !!site?.calls?.every(({ args }) =>
    args.sets[0].values.every((value) => value.sort === 'object' && value.enumShape === enumShape),
  );
}

/** The `E` of `E || {}` may hold what an earlier run of the same call made, and other code may have changed that since. */
function mayRefillVisibly(call: ast.CallExpression | ast.NewExpression, { routine, target }: Context): boolean {
  const [argument] = call.arguments;
  if (argument.type === 'ObjectExpression') return false;
  if (argument.type !== 'LogicalExpression' || !argument.left.binding) return true;
  const { binding } = argument.left;
  if (binding === target) return false;
  const isSetHere =
    binding.definition === call ||
    (argument.right.type === 'AssignmentExpression' && argument.right.left.binding === binding);
  return !(isSetHere && binding.writes === 1 && binding.scope.routine === routine);
}

function isHarmless(
  callee: Obj,
  node: ast.CallExpression | ast.NewExpression,
  calls: readonly Call[],
  isConstruction: boolean,
): boolean {
  const { isHarmless: when, nativeConstructor, native, label } = callee;
  if (!when || !(isConstruction ? nativeConstructor && label !== 'Symbol' : native)) return false;
  const [first] = node.arguments;
  if (when === 'on a literal') return first?.type === 'ObjectExpression' || first?.type === 'ArrayExpression';
  if (when === 'without arguments') return calls.every(({ args }) => args.from(0).length === 0) && !label.endsWith('?');
  if (when === 'with literals')
    return isConstruction && node.arguments.length === 1 && isSmallSize(first) && namesArray(node.callee);
  // A revoked proxy throws.
  if (label === 'Array.isArray')
    return !calls.some(({ args }) => args.from(0)[0]?.values.some((value) => value.sort === 'object' && value.proxy));
  if (label === 'Object.create')
    return (
      node.arguments.length === 1 &&
      calls.every(({ args }) => (args.sets[0].types & Type.anySort & ~(Type.anyObject | Type.null)) === 0)
    );
  return (
    when === 'with anything' ||
    calls.every(({ args }) => args.from(0).every(({ types }) => (types & NO_CONVERSION) === 0))
  );
}

/** `DataView` shares its value with the typed arrays, but takes no size. */
function namesArray(callee: ast.AnyNode): boolean {
  return callee.type === 'Identifier' && !callee.binding && callee.name.includes('Array');
}

function isSmallSize(node: ast.AnyNode): boolean {
  return node.type === 'Literal' && Number.isInteger(node.value) && (node.value as number) < 2 ** 24;
}
