import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import { Mode, type Obj } from '../heap/object.ts';
import type { Value } from '../heap/sets.ts';
import type { Key } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { isConstructor } from '../semantics/functions.ts';
import { contains, isFunction, superStatementOf, type ClassNode, type FunctionNode } from '../syntax/ast.ts';
import type { Binding, Chunk, Routine } from '../syntax/bindings.ts';
import { numberOf } from '../syntax/enums.ts';
import { Type } from '../syntax/types.ts';
import { tuning } from '../tuning.ts';
import { isDead } from './liveness.ts';
import { lookupOf, mayConvertKey, verdictOfAssignment } from './members.ts';
import { Operations, convertsNothing, isHarmless } from './operations.ts';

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

/** Tells whether code can be left out when nothing takes its value: it ends, does not throw, and changes nothing that was there before. */
export class Purity {
  private readonly flow: Flow;
  private readonly called = new Map<Routine, boolean>();
  private readonly constructed = new Map<Routine, boolean>();
  private readonly operations: Operations;
  private depth = 0;

  constructor(flow: Flow) {
    this.flow = flow;
    this.operations = new Operations(flow);
  }

  isPure(node: ast.AnyNode, chunk: Chunk, target?: Binding): boolean {
    if (target && node !== target.definition && this.flow.weakTargets.isHeldBy(target)) return false;
    return this.expression(node, { chunk, target });
  }

  private all(nodes: readonly (ast.AnyNode | null | undefined)[], context: Context): boolean {
    return nodes.every((node) => !node || this.expression(node, context));
  }

  private expression(node: ast.AnyNode, context: Context): boolean {
    if (isDead(node) || node.isUndefined) return true;
    switch (node.type) {
      case 'Literal':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'MetaProperty':
        return true;
      case 'ThisExpression':
        return !node.mayBeUnset;
      case 'Identifier':
        return node.binding
          ? !node.mayBeUnset || node.binding.kind === 'var'
          : this.operations.isKnownGlobal(node.name);
      case 'TemplateLiteral':
        return convertsNothing(node) && this.all(node.expressions, context);
      case 'ArrayExpression':
        return this.all(node.elements, context);
      case 'SpreadElement':
        return false;
      case 'ObjectExpression':
        return node.properties.every((property) =>
          property.type === 'SpreadElement'
            ? this.operations.copiesQuietly(property) && this.expression(property.argument, context)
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
          this.operations.isQuietOperation(node, [node.argument]) &&
          this.expression(node.argument, context)
        );
      case 'BinaryExpression': {
        let link: ast.AnyNode = node;
        for (; link.type === 'BinaryExpression'; link = link.left) {
          if (
            link.operator === 'in' ||
            !this.operations.isQuietOperation(link, [link.left, link.right]) ||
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
          this.operations.readsQuietly(node, node.optional) &&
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
        : this.operations.readsQuietly(node, false, Mode.write));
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
        ? isConstructor(value) && this.operations.hasPrototype(value)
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
        !this.operations.readsQuietly(node, callee.optional) ||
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
        ? this.operations.inheritsFromClasses(callee)
        : isHarmless(callee, node, [call], isConstruction) && this.operations.bindsQuietly(callee, call);
    return (
      call.entries.every(({ callee }) => isQuiet(callee)) &&
      (call.initializers ?? []).every((routine) => this.routine(routine, true)) &&
      (call.contexts ?? []).every(
        // Unlike the generator that it is written as, a lowered async function starts at once.
        ({ code, callee }) => !callee?.closure!.isAsyncTwin && this.routine(code.routine, isConstruction),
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
          this.operations.readsQuietly(property, false) &&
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

function maySpellReserved({ site }: ast.AnyNode): boolean {
  return !!site?.keys?.some(({ values }) => values.some((value) => value.sort === 'primitive' && value.isReserved));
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
