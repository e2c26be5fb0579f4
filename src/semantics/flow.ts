import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import { Procedure, type Context } from '../heap/context.ts';
import { Heap } from '../heap/heap.ts';
import { markSeen } from '../heap/marks.ts';
import { defineUnknown } from '../heap/members.ts';
import { Obj, prototypesOf, type Member, type Mode, type Native } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import { Site } from '../heap/site.ts';
import type { Block } from '../ir/code.ts';
import { ANY_KEY, type Constants, type Key } from '../ir/primitives.ts';
import type { LoweredProgram } from '../ir/program.ts';
import type { Packages } from '../policy/packages.ts';
import type { Reorder } from '../solver/solver.ts';
import type { Chunk, Routine } from '../syntax/bindings.ts';
import { APP } from '../syntax/dependencies.ts';
import type { Program } from '../syntax/program.ts';
import { Type } from '../syntax/types.ts';
import { test } from './access.ts';
import { callFunction } from './calls.ts';
import { DefiniteFields } from './definite-fields.ts';
import { Deletions } from './deletions.ts';
import { dispatchCall } from './dispatch.ts';
import { prepareFunction } from './functions.ts';
import { runBlock } from './interpreter.ts';
import { LostKeys } from './lost-keys.ts';
import type { Module } from './modules.ts';
import type { StringObserver } from './observer.ts';
import type { Realm } from './realm.ts';
import { Shadows } from './shadows.ts';
import { SloppyCalls } from './sloppy-calls.ts';
import { handOver } from './unknown-code.ts';
import type { PathUse } from './used-exports.ts';
import { WeakTargets } from './weak-targets.ts';

export interface Escape {
  readonly value: Obj;
  /** Missing for the build's public exports. */
  readonly site: Site | undefined;
  /** The opaque package that could not hold it, if no code was handed it. `site` is then where it was made. */
  readonly lostIn: Package | undefined;
}

/** The state of one analysis. The rules reach each other through its methods where the language makes them recursive. */
export class Flow extends Heap {
  readonly program: Program;
  readonly isStrict: boolean;
  readonly packages: Packages;
  readonly constants: Constants;
  /** The realm sets this itself, since describing the built-ins already needs it. */
  realm!: Realm;
  readonly procedures = new Map<Routine, Procedure>();
  readonly modules = new Map<Chunk, Module>();
  readonly escapes: Escape[] = [];
  readonly pathUses: PathUse[] = [];
  readonly onEscape = new Map<Obj, () => void>();
  /** The reserved keys that have escaped, which an unknown key may therefore be. */
  readonly escapedKeys = new LostKeys(this);
  /** Those that an escaped object may have as its own, which a listing of an unknown object therefore gives. */
  readonly keysOfEscaped = new LostKeys(this);
  /** The reserved keys in the paths that live code spells, such as `'constructor.name'`. Any string that is cut up may give them. */
  readonly keysInPaths = new LostKeys(this);
  /** Holds private members, one per name and class, whatever object they are on. */
  readonly privates = new Map<Key, Member>();
  /** The functions and classes whose members were ever looked at. */
  readonly preparedFunctions: Obj[] = [];
  /** The helpers that have a rule or a summary. They run, though their code is not followed. */
  readonly modelled = new Set<ast.Node>();
  /** The members that are defined on an object that exists already. */
  readonly fields: [Member, Site | undefined][] = [];
  /** Reads that find a member of an enum. */
  readonly enumReads: Site[] = [];
  /** Sets whose functions may be converted to their text. */
  readonly quotations = new Set<PointsToSet>();
  readonly deletions = new Deletions(this);
  readonly shadows = new Shadows(this);
  readonly sloppyCalls = new SloppyCalls(this);
  readonly definiteFields = new DefiniteFields(this);
  readonly weakTargets = new WeakTargets(this);
  /** The definitions of methods that the user vouches nothing uses. Each is filed on an object that nothing holds. */
  unused: ReadonlySet<ast.AnyNode> = new Set();
  /** Called for each member that a literal, a class or an assignment defines. */
  onDefinition: ((site: Site, member: Member) => void) | undefined = undefined;
  onInstance: ((instance: Obj) => void) | undefined = undefined;
  observer: StringObserver | undefined = undefined;
  private readonly lowered: LoweredProgram;
  /** What it has marked in the syntax tree and the code. */
  private readonly sites: Site[] = [];
  private readonly liveBlocks: Block[] = [];

  constructor(
    lowered: LoweredProgram,
    packages: Packages,
    isStrict: boolean,
    makeRealm: (flow: Flow) => Realm,
    reorder?: Reorder,
  ) {
    super(packages.world, reorder);
    this.lowered = lowered;
    this.program = lowered.program;
    this.constants = lowered.constants;
    this.isStrict = isStrict;
    this.packages = packages;
    for (const value of this.unknownValues) defineUnknown(this, value);
    this.realm = makeRealm(this);
  }

  override solve(): void {
    do super.solve();
    while (this.overdrafts.size === 0 && this.deletions.settle());
    if (this.overdrafts.size > 0) return;
    for (const [member, site] of this.fields)
      if (member.isLocked || member.owner.members!.get(ANY_KEY)?.isLocked) markSeen(member, { reason: 'use', site });
    this.shadows.keepKeys();
    this.weakTargets.keepHolders();
  }

  /** Takes its marks off the program, so that another analysis can start. */
  discard(): void {
    for (const { node } of this.sites) node.site = undefined;
    for (const block of this.liveBlocks) block.isLive = false;
  }

  /** Whose doing the current work is. A library's helper that is copied for the app is still the library's code. */
  get author(): Package {
    const { account, site } = this;
    return site && (account.name === APP || account === this.world)
      ? this.packages.at(site.routine.chunk, site.node.start)
      : account;
  }

  /** Whether what it does to built-ins by computed names counts as a polyfill's work. */
  isLibrary(author: Package): boolean {
    return !this.isStrict && author !== this.world && author.name !== APP;
  }

  /** If not, what one package does with unknown values counts for the other as another script's doing. */
  areAdjacent(first: Package, second: Package): boolean {
    const { isStrict, world, program } = this;
    return isStrict || first === world || second === world || program.dependencies.areAdjacent(first.name, second.name);
  }

  /** The same, where the first has to be the one that imports. */
  mayUse(user: Package, used: Package): boolean {
    const { isStrict, world, program } = this;
    return isStrict || user === world || used === world || program.dependencies.mayUse(user.name, used.name);
  }

  /** The same, for what one of them leaves and the other finds. All packages share what a built-in works out for itself, so that finds nothing. */
  mayReach(author: Package, finder: Package): boolean {
    return finder === this.world ? this.isStrict : this.areAdjacent(author, finder);
  }

  siteOf(node: ast.AnyNode, routine: Routine): Site {
    let { site } = node;
    if (!site) this.sites.push((site = node.site = new Site(node, routine)));
    return site;
  }

  procedureOf(routine: Routine): Procedure {
    let procedure = this.procedures.get(routine);
    if (!procedure) {
      const packageAt = routine.spansModules ? this.packages.at.bind(this.packages, routine.chunk) : undefined;
      this.procedures.set(routine, (procedure = new Procedure(this.lowered.codeOf(routine), this.site, packageAt)));
    }
    return procedure;
  }

  /** Control can get to this block. */
  reach(from: Context, first: Block): void {
    let context = from;
    for (let block: Block | undefined = first; block; block = block.successor) {
      while (context.level > block.level) context = context.host!;
      if (context.reached[block.index]) return;
      if (!block.isLive) this.liveBlocks.push(block);
      context.reached[block.index] = block.isLive = true;
      if (block.instructions.length > 0) return this.later(runBlock.bind(undefined, this, context, block));
    }
  }

  /** Binds a call to one callee. */
  dispatch(call: Call, callee: Value, receiver: PointsToSet): void {
    dispatchCall(this, call, callee, receiver);
  }

  override escapeObject(object: Obj, lostIn?: Package): void {
    handOver(this, object, lostIn);
  }

  override callAccessors(accessors: PointsToSet, receiver: PointsToSet, args: readonly PointsToSet[]): PointsToSet {
    return callFunction(this, accessors, receiver, args);
  }

  override access(objects: PointsToSet, key: Key, mode: Mode, out: PointsToSet): void {
    test(this, objects, key, mode, out);
  }

  override newNative(label: string, native: Native): Obj {
    const object = new Obj(Type.function, this.site, this.account);
    object.label = label;
    object.native = native;
    object.prepare = this.inheritFromFunction;
    return object;
  }

  newArray(): Obj {
    return this.newContainer(this.realm.arrayPrototype, Type.array);
  }

  newContainer(prototype: Obj, types: number = Type.object): Obj {
    const container = this.newObject(prototype, types);
    container.isContainer = true;
    return container;
  }

  noteDefinition(site: Site, member: Member): void {
    if (!this.unused.has(site.node)) this.weakTargets.owners.add(member.owner);
    this.onDefinition?.(site, member);
  }

  readonly inheritFromFunction = (object: Obj): void => this.add(prototypesOf(object), this.realm.functionPrototype);

  readonly prepareFunction = (object: Obj): void => prepareFunction(this, object);
}
