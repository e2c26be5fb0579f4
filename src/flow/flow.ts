import type * as ast from 'acorn';
import type { Chunk, Routine } from '../program/bindings.ts';
import { GiveUp } from '../program/bundle.ts';
import type { Program } from '../program/program.ts';
import { Admission } from './admission.ts';
import { Cell, only, type Value } from './cell.ts';
import { Deletions } from './deletions.ts';
import { Unwinder, type Block, type Code, type Frame, type Register } from './frame.ts';
import { prepareFunction } from './functions.ts';
import { considerHaste } from './haste.ts';
import { lose, type Crowd } from './heap/crowd.ts';
import { announce, defineCertain } from './heap/members.ts';
import { Families, Obj, derivedOf, type Family, type Member, type Native } from './heap/object.ts';
import type { Limits } from './limits.ts';
import { Notes } from './lower/notes.ts';
import { lowerRoutine } from './lower/routines.ts';
import { Mixture } from './mixture/mixture.ts';
import type { Module } from './modules.ts';
import { noteUse, type StringObserver } from './observer.ts';
import { escape } from './outside.ts';
import { FALSE, Constants, Primitive, TRUE, newSymbol, type Key } from './primitives.ts';
import type { Realm } from './realm.ts';
import { Regions } from './region.ts';
import { mayBeMany } from './repetition.ts';
import { RootPatches } from './root-patches.ts';
import { Shadows } from './shadows.ts';
import { SET_LATER } from './shapes.ts';
import type { Site } from './site.ts';
import { SloppyCalls } from './sloppy-calls.ts';
import { SureFields } from './sure-fields.ts';
import { Type } from '../program/types.ts';
import { WeakTargets } from './weak-targets.ts';
import { Words, reservedStepsOf } from './words.ts';

interface Postponed {
  readonly run: () => void;
  readonly site: Site | undefined;
}

/** The state of one analysis. */
export class Flow extends Admission {
  readonly program: Program;
  readonly isStrict: boolean;
  /** The realm sets this itself, since describing the built-ins already needs it. */
  realm: Realm = SET_LATER;
  readonly mixture: Mixture = SET_LATER;
  readonly constants = new Constants();
  readonly words = new Words();
  readonly rootPatches = new RootPatches(this);
  readonly deletions = new Deletions(this);
  readonly shadows = new Shadows(this);
  readonly sloppyCalls = new SloppyCalls(this);
  readonly sureFields = new SureFields(this);
  readonly weakTargets = new WeakTargets(this);
  readonly codes = new Map<Routine, Code>();
  readonly modules = new Map<Chunk, Module>();
  readonly crowds: Crowd[] = [];
  readonly escapes: { readonly value: Value; readonly site: Site | undefined }[] = [];
  readonly looks: { readonly value: Value; readonly site: Site | undefined }[] = [];
  readonly brandOwners = new Map<Key, Obj>();
  readonly onEscape = new Map<Obj, () => void>();
  /** What to do when `typeof object[key]` is asked of a stand-in for methods. They must stay, though they need no body. */
  readonly onTypeOf = new Map<Value, () => void>();
  /** Holds private members, one per name and class, whatever object they are on. */
  readonly privates = new Obj(Type.object, Families.plain, undefined);
  readonly privateKeys = new Map<object, Map<string, Key>>();
  /** The keys of class fields, which are evaluated with the class. */
  readonly fieldKeys = new Map<ast.PropertyDefinition, Key | Register>();
  /** The functions and classes whose members were ever looked at. */
  readonly preparedFunctions: Obj[] = [];
  /** The bundler's helpers that have a rule of their own. They run, though their code is not followed. */
  readonly modelled = new Set<ast.Node>();
  /** Reads that find a member of an enum. */
  readonly enumReads: Site[] = [];
  /** The keys that "any string" leaves out, if a crowd's values have or inherit them as enumerable members. */
  readonly reservedKeys = { own: new Cell(), inherited: new Cell() };
  /** The bundle's own reserved keys that have escaped. In haste, the foreign value takes their place in what it reads back. */
  readonly escapedKeys = new Cell();
  /** The reserved keys in the paths that live code spells, such as `'constructor.name'`. Any string that is cut up may give them. */
  readonly keysInPaths = new Cell();
  /** All that is thrown or rejected with. */
  readonly thrown = new Cell();
  /** For calls that are shared by many frames, and for what is thrown asynchronously. */
  readonly strayExceptions = new Unwinder();
  /** Stands for foreign callers. */
  readonly outside = Object.assign(new Unwinder(), { isOutward: true });
  readonly regions: Regions;
  readonly notes = new Notes();
  reject: Obj | undefined = undefined;
  /** Getter and setter of `arguments.callee` in strict code. */
  thrower: Obj | undefined = undefined;
  ordinaryHasInstance: Obj | undefined = undefined;
  idleLoader: Obj | undefined = undefined;
  /** Cells whose functions may be converted to their text, each with the cells that tell how mixed its company is. */
  readonly quotations: { readonly functions: Cell; readonly company: readonly Cell[] }[] = [];
  /** Called for each member that a literal, a class or an assignment defines. Set if the user keeps some. */
  onDefinition: ((site: Site, member: Member) => void) | undefined = undefined;
  onInstance: ((instance: Obj) => void) | undefined = undefined;
  observer: StringObserver | undefined = undefined;
  /** Rules that only apply if nothing better turns up. They run whenever the flow stands still. */
  private readonly doubts: Postponed[] = [];
  /** Rules that are sure to apply, but choose better the later they do. They come before the doubts. */
  private readonly postponed: Postponed[] = [];
  /** Rules that an escape of the mixture makes needless. A doubt is what mostly causes one, so they come last. */
  private readonly lastOfAll: Postponed[] = [];
  /** Rules that wait for something which no cell announces. They are asked whenever the flow stands still. */
  private readonly conditional: (Postponed & { readonly isDue: () => boolean })[] = [];
  private readonly indexKeys: Key[] = [];
  private readonly registeredSymbols = new Map<string, Key>();

  constructor(program: Program, limits: Limits, isStrict: boolean, makeRealm: (flow: Flow) => Realm) {
    super(limits);
    this.program = program;
    this.isStrict = isStrict;
    this.regions = new Regions(program.chunks.map(({ source }) => source));
    this.mixture = new Mixture(this);
    this.realm = makeRealm(this);
  }

  solve(): void {
    for (;;) {
      this.drain();
      this.words.settle();
      if (this.runThoseDue() || this.isBusy) continue;
      const waiting = [this.postponed, this.doubts, this.lastOfAll].find(({ length }) => length > 0)?.splice(0) ?? [];
      if (waiting.length === 0 && !this.deletions.settle()) break;
      for (const { run, site } of waiting) {
        this.site = site;
        run();
      }
    }
    this.shadows.keepKeys();
    this.weakTargets.keepHolders();
  }

  /** Strings in this cell are handed to the platform. */
  handOutNames(cell: Cell): void {
    noteUse(this, cell, 'data');
  }

  noteDefinition(site: Site, member: Member): void {
    this.weakTargets.owners.add(member.owner);
    this.onDefinition?.(site, member);
  }

  postpone(run: () => void): void {
    this.postponed.push({ run, site: this.site });
  }

  leaveForLast(run: () => void): void {
    this.lastOfAll.push({ run, site: this.site });
  }

  doubt(run: () => void): void {
    this.doubts.push({ run, site: this.site });
  }

  when(isDue: () => boolean, run: () => void): void {
    if (isDue()) run();
    else this.conditional.push({ isDue, run, site: this.site });
  }

  /** Returns whether any was. */
  private runThoseDue(): boolean {
    let hasRun = false;
    for (const rule of this.conditional.splice(0)) {
      this.site = rule.site;
      if (rule.isDue()) {
        hasRun = true;
        rule.run();
      } else this.conditional.push(rule);
    }
    return hasRun;
  }

  unsupported(node: ast.AnyNode, { chunk }: Routine): GiveUp {
    return new GiveUp(`it uses syntax that is not supported (${node.type})`, { chunk: chunk.source, offset: node.start });
  }

  codeOf(routine: Routine): Code {
    let code = this.codes.get(routine);
    if (!code) this.codes.set(routine, (code = lowerRoutine(this, routine)));
    return code;
  }

  /** Control can get to this block. */
  reach(from: Frame, first: Block): void {
    let frame = from;
    for (let block: Block | undefined = first; block; block = block.successor) {
      while (frame.level > block.level) frame = frame.host!;
      if (frame.reached[block.index]) return;
      frame.reached[block.index] = true;
      if (!block.isLive && block.texts) for (const text of block.texts) this.noteLiveText(text);
      block.isLive = true;
      if (block.firstRule) return this.runLater(block, frame);
    }
  }

  protected override runBlock({ firstRule, successor }: Block, frame: Frame): void {
    for (let rule = firstRule; rule; rule = rule.next) {
      const region = (this.site = rule.site).region!;
      const before = this.steps++;
      rule.apply(this, frame);
      region.operations++;
      region.steps += this.steps - before;
    }
    if (successor) this.reach(frame, successor);
  }

  protected override takeStock(): void {
    considerHaste(this);
  }

  protected override get inertFunction(): Obj {
    return this.realm.inertFunction;
  }

  protected override get fetchedMethods(): Obj {
    return this.mixture.unlisted;
  }

  protected override loseMarker(marker: Primitive): void {
    this.observer!.onLoss?.(marker);
  }

  protected override lose(value: Obj | Crowd, crowd: Crowd | undefined): Crowd {
    return lose(this, value, crowd);
  }

  /** Without the assumptions that the mixture rests on, the one way to lose sight of a value is to let it escape. */
  protected override mix(value: Value): Obj {
    if (this.isStrict) escape(this, only(value));
    else this.mixture.population.join(value);
    return this.isStrict ? this.realm.foreign : this.mixture.token;
  }

  newObject(prototype: Value | undefined, types: number = Type.object, family: Family = Families.plain): Obj {
    const object = new Obj(types, family, this.site);
    object.prototypes = new Cell();
    if (prototype) this.add(object.prototypes, prototype);
    return object;
  }

  newArray(): Obj {
    return this.newContainer(this.realm.arrayPrototype, Type.array);
  }

  /** In haste, all that one place makes share a value. */
  newContainer(prototype: Obj, types: number = Type.object): Obj {
    if (!this.isHasty(this.site)) return this.newObject(prototype, types, Families.containers);
    const bySite = (derivedOf(prototype).containers ??= new Map());
    if (!bySite.has(this.site)) bySite.set(this.site, this.newObject(prototype, types, Families.containers));
    return bySite.get(this.site)!;
  }

  newNative(label: string, native: Native): Obj {
    const object = new Obj(Type.function, Families.functions, this.site);
    object.label = label;
    object.native = native;
    object.prepare = this.inheritFromFunction;
    return object;
  }

  readonly inheritFromFunction = (object: Obj): void => {
    object.prototypes = this.union(only(this.realm.functionPrototype));
  };

  readonly prepareFunction = (object: Obj): void => prepareFunction(this, object);

  private noteLiveText(text: string): void {
    this.words.add(text);
    for (const step of reservedStepsOf(text)) this.add(this.keysInPaths, this.constants.string(step));
  }

  /** Whether neither the program nor the platform defines this name. */
  isUnheardOf(key: Key): boolean {
    return (key.isUnheardOf ??= key.form === 'constant' && !key.isNumeric && !this.program.spellings.definedNames.has(key.text) && !this.realm.knowsName(key.text));
  }

  indexKey(index: number): Key {
    return (this.indexKeys[index] ??= this.constants.string(String(index)));
  }

  registeredSymbol(name: string): Key {
    let symbol = this.registeredSymbols.get(name);
    if (!symbol) this.registeredSymbols.set(name, (symbol = newSymbol(`[Symbol.for(${JSON.stringify(name)})]`)));
    return symbol;
  }

  /** A key that exactly the heirs of `prototype` have, so that `instanceof` is a lookup like any other. */
  brandOf(prototype: Obj): Key {
    const derived = derivedOf(prototype);
    if (!derived.brand) {
      derived.brand = new Primitive('brand', 0, '[[brand]]');
      this.brandOwners.set(derived.brand, prototype);
      const member = defineCertain(this, prototype, derived.brand, only(TRUE), false);
      announce(this, member);
      // Where one value stands for many prototypes, an heir of one is no heir of the next.
      if (!prototype.isAmbient) this.when(() => mayBeMany(this, prototype), () => this.add(member.value, FALSE));
    }
    return derived.brand;
  }
}
