import type * as ast from 'acorn';
import {
  forEachChild,
  forEachDeclared,
  saysUseStrict,
  type ClassNode,
  type FunctionNode,
  type LoopNode,
} from './ast.ts';
import { Routine, Scope, enclose, type Binding, type BindingKind, type Chunk, type RoutineKind } from './bindings.ts';
import { hoistBlockFunction, isPlainFunction, type BlockFunction } from './block-functions.ts';
import { GiveUp, type Format } from './bundle.ts';
import { declareCommonJsVariables } from './common-js.ts';
import { exposeToEval } from './exposure.ts';
import { Hints } from './hints.ts';
import { noteListing } from './listings.ts';
import { plus } from './lists.ts';
import { lookUp } from './look-up.ts';
import { SpellingNotes, type Spellings } from './spellings.ts';
import { spellOutTypeTest } from './type-tests.ts';

/** A loop or a `try` statement: control can come to one place from many points in it. */
interface Enclosure {
  readonly node: LoopNode | ast.TryStatement;
  readonly outer: Enclosure | undefined;
}

/** Where the walk stands within one routine. */
interface Context {
  scope: Scope;
  readonly varScope: Scope;
  enclosure: Enclosure | undefined;
}

/** What the walk needs of the whole program. */
interface Surroundings {
  readonly format: Format;
  readonly spellings: Spellings;
  readonly exposesToEval: boolean;
}

interface Write {
  readonly node: ast.Identifier;
  readonly scope: Scope;
  readonly enclosure: Enclosure | undefined;
}

/** Declares every variable of a chunk and points every identifier at its own. */
export function resolveScopes(chunk: Chunk, program: Surroundings): void {
  new ScopeWalk(chunk, program.spellings).run(program);
}

class ScopeWalk {
  private readonly chunk: Chunk;
  private readonly notes: SpellingNotes;
  private context: Context;
  private readonly reads: ast.Identifier[] = [];
  private readonly scopesOfReads: Scope[] = [];
  private readonly writes: Write[] = [];
  private readonly hints: Hints;
  private readonly evals: { node: ast.CallExpression; scope: Scope }[] = [];
  private readonly classes: ClassNode[] = [];
  private readonly blockFunctions: BlockFunction[] = [];
  /** The parameters of `catch` clauses that are not patterns. A `var` may have the same name. */
  private readonly catchNames = new Set<Binding>();

  constructor(chunk: Chunk, spellings: Spellings) {
    this.chunk = chunk;
    this.notes = new SpellingNotes(chunk, spellings);
    this.hints = new Hints(this.notes);
    this.context = { scope: chunk.scope, varScope: chunk.scope, enclosure: undefined };
  }

  run({ format, exposesToEval }: Surroundings): void {
    const { ast: program, routine, scope } = this.chunk;
    routine.isStrict ||= saysUseStrict(program.body);
    program.scope = scope;
    if (format === 'iife' || format === 'umd') this.chunk.wrapperDepth = 1;
    forEachChild(program, this.visit);
    for (const blockFunction of this.blockFunctions) hoistBlockFunction(blockFunction, this.catchNames);
    if (format === 'cjs') declareCommonJsVariables(this.chunk, this.writes);
    this.reads.forEach((node, index) => this.resolveRead(node, this.scopesOfReads[index]));
    for (const write of this.writes) this.resolveWrite(write);
    this.hints.finish();
    this.notes.finish();
    for (const { node, scope: from } of this.evals) if (!node.callee.binding) exposeToEval(node, from, exposesToEval);
  }

  private readonly visit = (node: ast.AnyNode): void => {
    if (node.type === 'Identifier' || node.type === 'MemberExpression') this.notes.noteValue(node);
    this.visitOperand(node);
  };

  /** For a node whose value goes no further than the expression around it. */
  private visitOperand(node: ast.AnyNode): void {
    const { context } = this;
    this.chunk.nodeOffsets.push(node.start);
    switch (node.type) {
      case 'Identifier':
        this.reads.push(node);
        this.scopesOfReads.push(context.scope);
        return;
      case 'TemplateLiteral':
        this.notes.noteText(node);
        break;
      case 'Literal':
        return this.notes.noteText(node);
      case 'ThisExpression':
      case 'Super':
        context.scope.routine.thisOwner.usesThis = true;
        enclose(context.scope.routine, context.scope.routine.thisOwner);
        return;
      case 'MetaProperty':
        if (node.meta.name === 'new') context.scope.routine.thisOwner.usesNewTarget = true;
        enclose(context.scope.routine, context.scope.routine.thisOwner);
        return;
      case 'NewExpression':
        this.hints.noteConstruction(node);
        this.visitOperand(node.callee);
        return node.arguments.forEach(this.visit);
      case 'UnaryExpression':
        return this.visitOperand(node.argument);
      case 'PrivateIdentifier':
        return this.resolvePrivate(node);
      case 'MemberExpression':
        if (node.property.type === 'PrivateIdentifier') this.resolvePrivate(node.property);
        else if (node.property.type === 'Identifier' && !node.computed) this.notes.noteMemberName(node.property.name);
        this.visitOperand(node.object);
        return node.computed ? this.visit(node.property) : undefined;
      case 'ExpressionStatement':
        return this.visit(node.expression);
      case 'BinaryExpression':
        spellOutTypeTest(node);
        this.visitOperand(node.left);
        return this.visitOperand(node.right);
      case 'CallExpression':
        this.noteCall(node);
        this.visitOperand(node.callee);
        node.arguments.forEach(this.visit);
        return noteListing(node);
      case 'YieldExpression':
        context.scope.routine.delegates ||= node.delegate;
        break;
      case 'ImportExpression':
        this.notes.noteLazyImport(node.source);
        break;
      case 'AssignmentExpression':
        if (node.operator !== '=' && node.left.type === 'Identifier') this.visit(node.left);
        this.hints.noteAssignment(node, context.scope.routine);
        this.assign(node.left);
        return this.visit(node.right);
      case 'UpdateExpression':
        this.hints.noteUpdate(node);
        if (node.argument.type === 'Identifier') this.visit(node.argument);
        return this.assign(node.argument);
      case 'IfStatement':
        return this.visitIf(node);
      case 'Property':
        this.notes.noteKey(node);
        if (!node.method && node.kind === 'init') break;
        if (node.computed) this.visit(node.key);
        return this.visitFunction(node.value as FunctionNode, 'method');
      case 'VariableDeclaration':
        return this.visitDeclaration(node, false);
      case 'FunctionDeclaration':
        if (node.id) this.declareFunction(node.id, node);
        return this.visitFunction(node, 'function');
      case 'FunctionExpression':
        return this.visitFunction(node, 'function');
      case 'ArrowFunctionExpression':
        return this.visitFunction(node, 'arrow');
      case 'ClassDeclaration':
        if (node.id) {
          this.declareWritten(node.id, 'lexical', node.end);
          node.id.binding!.definition = node;
        }
        return this.visitClass(node);
      case 'ClassExpression':
        return this.visitClass(node);
      case 'BlockStatement':
        return this.inScope(node, this.visitChildren);
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        return this.inScope(node, this.visitLoop);
      case 'SwitchStatement':
        return this.visitSwitch(node);
      case 'TryStatement':
        return this.visitTry(node);
      case 'ImportDeclaration':
        for (const specifier of node.specifiers)
          this.declare(specifier.local, 'import', context.scope, 0).importedBy = { declaration: node, specifier };
        return;
      case 'WithStatement':
        throw new GiveUp('it uses a `with` statement', { chunk: this.chunk.source, offset: node.start });
      default:
    }
    forEachChild(node, this.visit);
  }

  private visitChildren(node: ast.AnyNode): void {
    forEachChild(node, this.visit);
  }

  private visitIf(node: ast.IfStatement): void {
    // A function that is a whole arm counts as standing in a block.
    forEachChild(node, (child) =>
      child.type === 'FunctionDeclaration' ? this.inScope(child.id!, () => this.visit(child)) : this.visit(child),
    );
  }

  private visitSwitch(node: ast.SwitchStatement): void {
    this.visit(node.discriminant);
    this.inScope(node, () => node.cases.forEach(this.visit));
    // A jump to a later case skips the declarations of earlier ones.
    for (const binding of node.scope!.bindings.values()) if (binding.kind === 'lexical') binding.declaredAt = Infinity;
  }

  private inScope<Opener extends ast.Node>(node: Opener, walk: (this: ScopeWalk, node: Opener) => void): void {
    const { context } = this;
    const outer = context.scope;
    node.scope = context.scope = new Scope(outer, outer.routine);
    walk.call(this, node);
    context.scope = outer;
  }

  private inContext(scope: Scope, walk: () => void): void {
    const outer = this.context;
    this.context = { scope, varScope: scope, enclosure: undefined };
    walk();
    this.context = outer;
  }

  private declare(node: ast.Identifier, kind: BindingKind, scope: Scope, end: number): Binding {
    const parameter =
      kind !== 'lexical' && scope.parent?.routine === scope.routine && scope === this.context.varScope
        ? scope.parent.bindings.get(node.name)
        : undefined;
    let binding = scope.bindings.get(node.name) ?? (parameter?.kind === 'parameter' ? parameter : undefined);
    if (!binding) {
      binding = scope.declare(node.name, kind);
      binding.declaredAt = end;
    }
    return (node.binding = binding);
  }

  private declareWritten(node: ast.Identifier, kind: BindingKind, end: number): void {
    const { scope, varScope, enclosure } = this.context;
    const binding = this.declare(node, kind, kind === 'var' ? varScope : scope, end);
    // In `catch (e) { var e = 1 }` the value goes to the parameter, so a `var` is resolved like an assignment.
    if (kind === 'var') this.writes.push({ node, scope, enclosure });
    else binding.writes++;
  }

  private declareFunction(name: ast.Identifier, node: FunctionNode): void {
    const { scope, varScope } = this.context;
    const binding = this.declare(name, 'function', scope, 0);
    binding.writes++;
    binding.definition = node;
    if (scope !== varScope && !scope.routine.isStrict && isPlainFunction(node))
      this.blockFunctions.push({ local: binding, node, varScope });
  }

  private visitDeclaration(node: ast.VariableDeclaration, isLoopTarget: boolean): void {
    const kind = node.kind === 'var' ? 'var' : 'lexical';
    for (const { id, init, end } of node.declarations) {
      forEachDeclared(id, (name) => {
        if (kind === 'var' && !init && !isLoopTarget) this.declare(name, kind, this.context.varScope, end);
        else this.declareWritten(name, kind, end);
        if (node.kind !== 'var' && node.kind !== 'let') name.binding!.isConst = true;
      });
      this.visitPattern(id, false);
      if (init && id.binding) id.binding.definition = init;
      if (init && id.type === 'ObjectPattern') this.visitOperand(init);
      else if (init) this.visit(init);
    }
  }

  private assign(target: ast.AnyNode): void {
    this.visitPattern(target, true);
  }

  private visitPattern(node: ast.AnyNode, isAssignment: boolean): void {
    const { scope, enclosure } = this.context;
    if (node.type === 'Identifier') {
      if (isAssignment) this.writes.push({ node, scope, enclosure });
    } else if (node.type === 'MemberExpression') {
      node.isTarget = true;
      this.notes.noteDefinition(node.property, node.computed);
      this.hints.noteWrite(node, scope.routine);
      this.visit(node);
    } else if (node.type === 'AssignmentPattern') {
      this.visitPattern(node.left, isAssignment);
      this.visit(node.right);
    } else if (node.type === 'Property') {
      if (node.computed) this.visit(node.key);
      this.visitPattern(node.value, isAssignment);
    } else if (node.type === 'ObjectPattern' || node.type === 'ArrayPattern' || node.type === 'RestElement') {
      forEachChild(node, (child) => this.visitPattern(child, isAssignment));
    } else this.visit(node);
  }

  private visitLoop(node: LoopNode): void {
    const { context } = this;
    const outer = context.enclosure;
    if (node.type === 'ForStatement' && node.init) this.visit(node.init);
    node.assigned = new Set();
    context.enclosure = { node, outer };
    if (node.type === 'ForInStatement' || node.type === 'ForOfStatement') {
      if (node.left.type === 'VariableDeclaration') this.visitDeclaration(node.left, true);
      else this.assign(node.left);
      for (const binding of context.scope.bindings.values()) binding.declaredAt = node.right.end;
      this.visit(node.right);
      noteListing(node);
      this.visit(node.body);
    } else
      forEachChild(node, (child) =>
        node.type === 'ForStatement' && child === node.init ? undefined : this.visit(child),
      );
    context.enclosure = outer;
  }

  private visitTry(node: ast.TryStatement): void {
    const { context } = this;
    const { block, handler, finalizer } = node;
    const outer = context.enclosure;
    node.assigned = new Set();
    context.enclosure = { node, outer };
    this.visit(block);
    if (!finalizer) context.enclosure = outer;
    if (handler) {
      this.inScope(handler, () => {
        forEachDeclared(handler.param ?? null, (name) => this.declareWritten(name, 'lexical', name.end));
        if (handler.param?.type === 'Identifier') this.catchNames.add(handler.param.binding!);
        if (handler.param) this.visitPattern(handler.param, false);
        this.visit(handler.body);
      });
    }
    if (finalizer) this.visit(finalizer);
    context.enclosure = outer;
  }

  private visitFunction(node: FunctionNode, kind: RoutineKind): void {
    let outer = this.context.scope;
    const routine = (node.routine = new Routine(kind, node, outer.routine, this.chunk));
    const { body, params } = node;
    outer.routine.makesFunctions = true;
    routine.usesThis = kind === 'constructor';
    routine.isStrict ||= this.classes.length > 0 || (body.type === 'BlockStatement' && saysUseStrict(body.body));
    if (node.type === 'FunctionExpression' && node.id) {
      outer = new Scope(outer, routine);
      this.declare(node.id, 'self', outer, 0).isConst = true;
    }
    const scope = (node.scope = new Scope(outer, routine));
    this.inContext(scope, () => {
      for (const parameter of params) {
        forEachDeclared(parameter, (name) => this.declare(name, 'parameter', scope, name.end).writes++);
        this.visitPattern(parameter, false);
      }
      if (body.type !== 'BlockStatement') this.visit(body);
      else this.inContext((body.scope = new Scope(scope, routine)), () => forEachChild(body, this.visit));
    });
  }

  private visitClass(node: ClassNode): void {
    this.inScope(node, () => {
      const { scope } = this.context;
      if (node.id)
        Object.assign(scope.declare(node.id.name, 'lexical'), {
          isConst: true,
          writes: 1,
          declaredAt: node.end,
          definition: node,
        });
      if (node.superClass) this.visitOperand(node.superClass);
      this.classes.push(node);
      for (const element of node.body.body) {
        if (element.type !== 'StaticBlock') {
          this.notes.noteKey(element);
          if (element.computed || element.key.type === 'PrivateIdentifier') this.visit(element.key);
        }
        if (element.type === 'MethodDefinition') {
          this.visitFunction(element.value, element.kind === 'constructor' ? 'constructor' : 'method');
          element.value.routine!.classNode = node;
          continue;
        }
        const routine: Routine =
          element.type === 'StaticBlock' || element.static
            ? (node.staticRoutine ??= new Routine('statics', node, scope.routine, this.chunk))
            : (node.fieldRoutine ??= new Routine('fields', node, scope.routine, this.chunk));
        routine.isStrict = routine.usesThis = true;
        routine.classNode = node;
        this.inContext((element.scope = new Scope(scope, routine)), () => {
          if (element.type === 'StaticBlock') forEachChild(element, this.visit);
          else if (element.value) this.visit(element.value);
        });
      }
      this.classes.pop();
    });
  }

  private resolvePrivate(node: ast.PrivateIdentifier): void {
    node.privateOwner = this.classes.findLast(({ body }) =>
      body.body.some(
        (element) =>
          element.type !== 'StaticBlock' && element.key.type === 'PrivateIdentifier' && element.key.name === node.name,
      ),
    );
  }

  private noteCall(node: ast.CallExpression): void {
    const { scope, enclosure } = this.context;
    if (node.callee.type === 'Identifier' && node.callee.name === 'eval' && !node.optional)
      this.evals.push({ node, scope });
    this.notes.noteCall(node);
    this.hints.noteCall(node, scope.routine, !!enclosure && enclosure.node.type !== 'TryStatement');
  }

  private resolve(node: ast.Identifier, from: Scope): Binding | undefined {
    const binding = lookUp(node.name, from);
    if (!binding) this.notes.noteGlobal(node.name);
    if (binding && binding.scope.routine !== from.routine) {
      binding.isCaptured = true;
      if (binding.scope.parent) enclose(from.routine, binding.scope.routine);
    }
    return (node.binding = binding);
  }

  private resolveRead(node: ast.Identifier, scope: Scope): void {
    const binding = this.resolve(node, scope);
    node.user = scope.routine;
    if (binding?.references.length === 0 && binding.scope.routine.spansModules) this.chunk.topVariables.push(binding);
    if (binding) binding.references = plus(binding.references, node);
  }

  private resolveWrite({ node, scope, enclosure }: Write): void {
    const binding = this.resolve(node, scope);
    if (!binding) return;
    binding.writes++;
    if (binding.scope.routine !== scope.routine) binding.isVolatile = true;
    if (binding.definition === scope.routine.node) binding.replacesItself = true;
    for (let around = enclosure; around && !binding.isVolatile; around = around.outer) {
      if (around.node.type === 'TryStatement' && !outlives(binding, around.node)) continue;
      // A `finally` runs on the way to any other place, and changes what arrives there.
      if (around.node.type === 'TryStatement' && around.node.finalizer) binding.isVolatile = true;
      else around.node.assigned!.add(binding);
    }
  }
}

function outlives({ kind, declaredAt }: Binding, { start }: ast.TryStatement): boolean {
  return kind !== 'lexical' || declaredAt <= start || declaredAt === Infinity;
}
