import type * as ast from 'acorn';
import type { ClassNode, FunctionNode } from './ast.ts';
import type { ChunkSource } from './bundle.ts';
import type { EnumMember, EnumShape } from './enums.ts';
import type { Helper } from './helpers.ts';
import { NONE, indexAt } from './lists.ts';

declare module 'acorn' {
  interface Node {
    /** On an identifier: its variable. Missing for a global. On `export default`: the exported variable. */
    binding?: Binding;
    /** On an identifier that is read: the routine that it stands in. */
    user?: Routine;
    /** On an identifier or `this` that the flow has read: it may have no value yet. */
    mayBeUnset?: boolean;
    /** On a node that opens a scope. */
    scope?: Scope;
    /** On a function. */
    routine?: Routine;
    /** On a function in a block of sloppy code: the `var` that it is copied to, and whether a block on the way has a function of its name. */
    hoisting?: { readonly variable: Binding; readonly passesNamesake: boolean };
    /** On a class: the initializers of its instance fields and of its static elements. */
    fieldRoutine?: Routine;
    staticRoutine?: Routine;
    /** On a loop: the variables that it assigns. On a `try` statement: those that its block assigns, and that outlive it. */
    assigned?: Set<Binding>;
    /** On a private name: the class that declares it. */
    privateOwner?: ClassNode;
    /** On the call that fills an enum, and on the literal that it fills. */
    enumShape?: EnumShape;
    /** On the stores that define an enum's member. */
    enumMember?: EnumMember;
    /** On a member expression that is assigned to. */
    isTarget?: boolean;
    /** On a read of a member that its owner cannot have yet. */
    isUndefined?: boolean;
    /** On the call that wraps a CommonJS module: its exports have `__esModule` from their start. */
    wrapsEsModule?: boolean;
    /** On a direct `eval` call: every variable that it can see. */
    visibleBindings?: Binding[];
  }
}

export type BindingKind = 'var' | 'lexical' | 'function' | 'parameter' | 'import' | 'self' | 'arguments';

export class Binding {
  readonly name: string;
  readonly kind: BindingKind;
  readonly scope: Scope;
  /** Where its first declaration ends. */
  declaredAt = 0;
  /** Declarations with a value, and assignments. */
  writes = 0;
  isConst = false;
  /** The function or initializer of its declaration. */
  definition: ast.AnyNode | undefined = undefined;
  /** Used by an inner function, or by another chunk. */
  isCaptured = false;
  /** It can change at points that its own function's control flow does not show. */
  isVolatile = false;
  /** The function that it is declared with assigns it, as the lazy helpers of compilers do. */
  replacesItself = false;
  /** Code that we cannot see can read and write it. */
  isExposed = false;
  isExported = false;
  /** Without its declaration, a function of the same name would leave its block. */
  stopsHoisting = false;
  /** It is counted up or down. */
  isCounter = false;
  /** How many `new`s name it. */
  constructions = 0;
  /** Its values are worth following one by one: it is the key of a computed write, the record that has such a key, or the receiver of a method that was read before. */
  isCorrelated = false;
  /** For the variable of a loop over an object's enumerable keys: that object. */
  listedFrom: ast.AnyNode | undefined = undefined;
  /** Where it has certainly been given its first value: the end of a statement directly in its function's body. */
  setAt = Infinity;
  /** For an import: the variable or namespace behind it, once the chunks are linked. */
  target: ImportTarget | undefined = undefined;
  importedBy:
    | { declaration: ast.ImportDeclaration; specifier: ast.ImportDeclaration['specifiers'][number] }
    | undefined = undefined;
  /** The identifiers that read it. */
  references: ast.Identifier[] = NONE;
  /** For the flow: the register, in its owner's contexts, of the one set for all its values. */
  slot: number | undefined = undefined;
  /** For the flow: what it holds at the point that is being lowered. */
  current: object | number | undefined = undefined;

  constructor(name: string, kind: BindingKind, scope: Scope) {
    this.name = name;
    this.kind = kind;
    this.scope = scope;
  }
}

/** An export of a module outside the bundle, or else its namespace. */
export class External {
  readonly specifier: string;
  readonly name: string | undefined;

  constructor(specifier: string, name?: string) {
    this.specifier = specifier;
    this.name = name;
  }
}

export type ImportTarget = Binding | Chunk | External;

/** Most blocks declare nothing. */
const NO_BINDINGS: Scope['bindings'] = new Map();

export class Scope {
  readonly parent: Scope | undefined;
  readonly routine: Routine;
  bindings: ReadonlyMap<string, Binding> = NO_BINDINGS;

  constructor(parent: Scope | undefined, routine: Routine) {
    this.parent = parent;
    this.routine = routine;
  }

  declare(name: string, kind: BindingKind): Binding {
    const binding = new Binding(name, kind, this);
    const bindings =
      this.bindings === NO_BINDINGS ? new Map<string, Binding>() : (this.bindings as Map<string, Binding>);
    this.bindings = bindings.set(name, binding);
    return binding;
  }
}

export type RoutineKind = 'module' | 'function' | 'arrow' | 'method' | 'constructor' | 'fields' | 'statics';

/** A piece of code that runs as one activation: a chunk's top level, a function, or a class's initializers. */
export class Routine {
  readonly kind: RoutineKind;
  readonly node: ast.Program | FunctionNode | ClassNode;
  readonly parent: Routine | undefined;
  readonly chunk: Chunk;
  readonly depth: number;
  isStrict: boolean;
  usesThis = false;
  usesNewTarget = false;
  /** It sees a variable or the `this` of an enclosing function. */
  isEnclosed = false;
  makesFunctions = false;
  /** It has a `yield*`. */
  delegates = false;
  /** It writes members under computed keys, defines members, or links classes. */
  copiesProperties = false;
  /** It calls a parameter in a loop, as a `forEach` does. */
  iterates = false;
  /** It files `{ exports: {} }` under a key, as the `require` of a prebuilt bundle does. */
  loadsModules = false;
  /** For the policy: it is small, and passes a parameter to such a function. */
  wrapsCopying: boolean | undefined = undefined;
  /** For the policy: its result may be one of its arguments. */
  returnsParameter: boolean | undefined = undefined;
  /** Its summary, or `null` if it has none. Missing until that is asked. */
  helper: Helper | null | undefined = undefined;
  argumentsBinding: Binding | undefined = undefined;
  /** For a class's constructor, methods and initializers: that class. */
  classNode: ClassNode | undefined = undefined;
  private nodeCount: number | undefined = undefined;

  constructor(kind: RoutineKind, node: Routine['node'], parent: Routine | undefined, chunk: Chunk) {
    this.kind = kind;
    this.node = node;
    this.parent = parent;
    this.chunk = chunk;
    this.depth = parent ? parent.depth + 1 : 0;
    this.isStrict = parent?.isStrict ?? false;
  }

  /** In syntax nodes, those of its inner functions too. */
  get size(): number {
    return (this.nodeCount ??= this.chunk.nodesBetween(this.node.start, this.node.end));
  }

  /** A chunk's top level, and the wrapper of a script, hold the code of many modules. */
  get spansModules(): boolean {
    return this.depth <= this.chunk.wrapperDepth;
  }

  /** The routine whose `this` it sees. */
  get thisOwner(): Routine {
    return this.kind === 'arrow' ? this.parent!.thisOwner : this;
  }
}

export class Chunk {
  readonly source: ChunkSource;
  readonly ast: ast.Program;
  readonly routine: Routine;
  readonly scope: Scope;
  readonly exports = new Map<string, ImportTarget>();
  /** It re-exports everything from a module outside the bundle. */
  hasUnknownExports = false;
  readonly staticImports: Chunk[] = [];
  /** Literal specifiers of `import()` and `require()`. */
  readonly lazyImports: { readonly specifier: string; readonly offset: number }[] = [];
  /** Its strings, and the keys of its literals and classes. A computed key may be any word of these. */
  readonly texts: ast.AnyNode[] = [];
  /** Capitalised names and prototypes that stand as a value, and are not just read from, called or compared. Each may be a built-in. */
  readonly namedValues: (ast.Identifier | ast.MemberExpression)[] = [];
  /** The variables that its modules may share, if something reads them. */
  readonly topVariables: Binding[] = [];
  /** Its exports can be read before it has run. */
  isInCycle = false;
  isImported = false;
  /** Offsets of the expressions that follow a `@__PURE__` comment. */
  readonly pureOffsets: ReadonlySet<number>;
  /** Where each of its syntax nodes starts, in the order of the text. */
  readonly nodeOffsets: number[] = [];
  /** How many functions lie around its modules. */
  wrapperDepth = 0;

  constructor(source: ChunkSource, program: ast.Program, pureOffsets: ReadonlySet<number>) {
    this.source = source;
    this.ast = program;
    this.pureOffsets = pureOffsets;
    this.routine = new Routine('module', program, undefined, this);
    this.scope = new Scope(undefined, this.routine);
  }

  /** The size of some code, which no whitespace, comment or longer name changes. */
  nodesBetween(start: number, end: number): number {
    const { nodeOffsets } = this;
    const countBefore = (offset: number): number =>
      nodeOffsets[0] < offset ? 1 + indexAt(nodeOffsets.length, (index) => nodeOffsets[index], offset - 1) : 0;
    return countBefore(end) - countBefore(start);
  }
}

export function isParameterOf(routine: Routine, node: ast.AnyNode | null | undefined): boolean {
  return node?.binding?.kind === 'parameter' && node.binding.scope.routine === routine;
}

/** Notes that a routine, and each one between the two, sees something of an outer one. */
export function enclose(inner: Routine, owner: Routine): void {
  for (let routine = inner; routine !== owner; routine = routine.parent!) routine.isEnclosed = true;
}
