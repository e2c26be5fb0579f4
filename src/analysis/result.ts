import type * as ast from 'acorn';
import type { Procedure } from '../heap/context.ts';
import type { Member, Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import type { Site } from '../heap/site.ts';
import type { Key, Primitive } from '../ir/primitives.ts';
import type { Escape, Flow } from '../semantics/flow.ts';
import { throwingMembersOf, type Module } from '../semantics/modules.ts';
import type { PathUse } from '../semantics/used-exports.ts';
import type { Binding, Chunk, Routine } from '../syntax/bindings.ts';
import type { Program } from '../syntax/program.ts';
import { UnusedArguments } from './arguments.ts';
import { inlineEnums } from './inlining.ts';
import { measuredNodes, quotedNodes } from './members.ts';
import type { FollowedNames } from './name-follower.ts';
import { Purity } from './purity.ts';

// All that the layers above may know of the analysis. They import nothing else from it.
export type { Call } from '../heap/call.ts';
export type { Context, Procedure } from '../heap/context.ts';
export { Mode, isRead, type Lookup, type Member, type Obj } from '../heap/object.ts';
export type { Package } from '../heap/package.ts';
export { Use, type PointsToSet, type Value } from '../heap/sets.ts';
export type { Cause, Reason, Site } from '../heap/site.ts';
export {
  ANY_KEY,
  INDEX_TEXT,
  NUMBER,
  OWN_KEY,
  STRING,
  Symbols,
  overlap,
  type Key,
  type Primitive,
} from '../ir/primitives.ts';
export type { Escape } from '../semantics/flow.ts';
export { isRoot, publicExportsOf } from '../semantics/modules.ts';
export { isMarker, type StringUse } from '../semantics/observer.ts';
export type {
  Arrival,
  ComputedRead,
  FollowedEnum,
  FollowedNames,
  NameQuestions,
  NameRead,
  NameUse,
  Trail,
} from './name-follower.ts';
export {
  mayConvertKey,
  verdictOf,
  verdictOfAssignment,
  verdictOfField,
  writtenMembers,
  type Verdict,
} from './members.ts';
export { isDead, isLabeledFunction } from './liveness.ts';
export { fillsOnlyItsLiteral } from './purity.ts';

/** What the analysis has found. It has no way to add a value or a use, so whoever reads it cannot change a verdict. */
export class Result {
  readonly program: Program;
  /** The functions and classes that must stay as they are, mostly because their text may be run. */
  readonly quoted: ReadonlySet<ast.Node>;
  /** The functions whose `length` is read. */
  readonly measured: ReadonlySet<ast.Node>;
  /** The reads of enums' members that always give this constant, and count as no use. */
  readonly inlined: ReadonlyMap<ast.AnyNode, Primitive>;
  readonly enumReads: readonly Site[];
  /** The routines that run. */
  readonly procedures: ReadonlyMap<Routine, Readonly<Procedure>>;
  readonly modules: ReadonlyMap<Chunk, Readonly<Module>>;
  readonly packages: readonly Readonly<Package>[];
  /** The program's objects that have escaped, in that order. */
  readonly escapes: readonly Escape[];
  /** How far the entries of `usedExports` lead. */
  readonly pathUses: readonly Readonly<PathUse>[];
  /** The functions and classes whose members were looked at. */
  readonly preparedFunctions: readonly Obj[];
  readonly unknown: Obj;
  readonly global: Obj;
  readonly names: FollowedNames | undefined;
  readonly #flow: Flow;
  readonly #purity: Purity;
  readonly #unusedArguments = new UnusedArguments();

  constructor(flow: Flow, names: FollowedNames | undefined, mayInline: (node: ast.AnyNode, chunk: Chunk) => boolean) {
    this.#flow = flow;
    this.#purity = new Purity(flow);
    this.program = flow.program;
    this.quoted = quotedNodes(flow);
    this.measured = measuredNodes(flow);
    this.inlined = inlineEnums(flow, this.#purity, this.quoted, mayInline);
    this.enumReads = flow.enumReads;
    this.procedures = flow.procedures;
    this.modules = flow.modules;
    this.packages = [...flow.packages.byName.values()];
    this.escapes = flow.escapes;
    this.pathUses = flow.pathUses;
    this.preparedFunctions = flow.preparedFunctions;
    this.unknown = flow.unknown;
    this.global = flow.realm.global;
    this.names = names;
    Object.freeze(this);
  }

  isCalled(routine: Routine | undefined): boolean {
    return !!routine && !!this.procedures.get(routine)?.code.entry.isLive;
  }

  /** Whether code can be left out when nothing takes its value. `target` is the variable that takes it, if the code stays whenever that variable is used. */
  isPure(node: ast.AnyNode, chunk: Chunk, target?: Binding): boolean {
    return this.#purity.isPure(node, chunk, target);
  }

  /** Whether an argument is only ever stored in members that nothing reads. */
  isUnusedArgument(node: ast.CallExpression | ast.NewExpression, index: number): boolean {
    return this.#unusedArguments.isUnused(node, index);
  }

  /** The members of a chunk's namespace object that throw if they are read too early. */
  throwingMembersOf(chunk: Chunk): Member[] {
    return throwingMembersOf(this.#flow, chunk);
  }

  /** The key that a name or a primitive stands for. */
  keyOf(name: string | Primitive): Key {
    return typeof name === 'string' ? this.#flow.constants.string(name) : this.#flow.constants.keyOf(name);
  }

  privateKeyOf(node: ast.PrivateIdentifier): Key {
    return this.#flow.constants.privateKey(node);
  }

  /** Whether no key that the program has can spell this name. */
  isUnspelled(name: string): boolean {
    return this.#flow.constants.isUnspelled(name);
  }

  /** Whether a built-in or the platform has a member of this name. */
  isBuiltInName(name: string): boolean {
    return this.#flow.realm.knowsName(name);
  }
}
