import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import { announce, partOf, writtenValues } from '../heap/lookups.ts';
import { defineValue, lock } from '../heap/members.ts';
import type { Member, Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import {
  FOREIGN_KEY,
  LISTED_KEY,
  NUMBER,
  OWN_KEY,
  SYMBOL,
  Symbols,
  isHidden,
  isWellKnown,
  overlap,
  type Key,
} from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { memberNameOf } from '../syntax/ast.ts';
import { APP } from '../syntax/dependencies.ts';
import { definitionOf } from '../syntax/globals.ts';
import { isPrototypeLink, isRootPrototype, rootsHandedOn, spellsKey, targetOf } from '../syntax/patch-targets.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';
import { findsNothingElse, newUnseenMember } from './unseen-members.ts';

/** The language and the platform ask any object for these, so to add one changes what a standard operation does. */
const PROTOCOL = new Set(['then', 'toJSON', 'handleEvent']);

/** The writes under one key. */
interface Write {
  readonly authors: Set<Package>;
  mayBeAccessor: boolean;
}

class Writes extends Map<Key, Write> {
  private readonly dynamic = new Set<Key>();

  /** Returns whether that is news. */
  note(key: Key, mayBeAccessor: boolean, author: Package): boolean {
    const write = this.get(key) ?? { authors: new Set(), mayBeAccessor };
    if (write.authors.has(author) && (write.mayBeAccessor || !mayBeAccessor)) return false;
    write.authors.add(author);
    write.mayBeAccessor ||= mayBeAccessor;
    this.set(key, write);
    if (key.isDynamic) this.dynamic.add(key);
    return true;
  }

  mayName(key: Key): boolean {
    return key.isDynamic || this.has(key) || [...this.dynamic].some((each) => overlap(each, key));
  }
}

/**
 * What the program writes to the unknown value, which may be a built-in. Any built-in may gain that member.
 * A standard member is replaced only if its owner has escaped, or the write spells the way there. Any other replacement does the standard thing.
 */
export class Patches {
  private readonly library: Library;
  private readonly flow: Flow;
  /** The built-ins that the program has handed over, each with the packages that have, and whether the text names it as a value. */
  private readonly escaped = new Map<Obj, { readonly authors: Set<Package>; readonly isNamed: boolean }>();
  private readonly anywhere = new Writes();
  /** Those that may land on `Object.prototype` or `Function.prototype`. */
  private readonly onRoots = new Writes();
  /** The built-ins that may have gained any member at all, each with the packages that have handed it over by name. */
  private readonly opened = new Map<Obj, Set<Package>>();
  /** What a built-in has under a name that it has gained. */
  private readonly gained: PointsToSet;
  /** What a package has put in the place of a standard member. To those that are not adjacent to it, that is another script's wrapper. */
  private readonly replacementBy = new Map<Package, PointsToSet>();
  private rootGivers: ReadonlySet<Package> | undefined = undefined;
  private isBehind = false;
  private byName: ReadonlyMap<string, Obj> | undefined = undefined;

  constructor(library: Library) {
    this.library = library;
    this.flow = library.flow;
    this.gained = newUnseenMember(library, 'a patch', (call, run) => this.whenGainRuns(call, run));
  }

  noteEscape(builtIn: Obj): void {
    // Nothing of the platform's is known well enough to lose by this, and methods have no members of their own.
    if (
      builtIn.isPlatform ||
      builtIn.wraps ||
      builtIn === this.library.global ||
      !builtIn.hasFixedKey ||
      (this.isRoot(builtIn) && !this.flow.isStrict)
    )
      return;
    const { flow, escaped } = this;
    if (!escaped.has(builtIn)) escaped.set(builtIn, { authors: new Set(), isNamed: this.isNamedAsValue(builtIn) });
    const { authors } = escaped.get(builtIn)!;
    if (authors.has(flow.author)) return;
    authors.add(flow.author);
    for (const owner of [builtIn, ...this.prototypeOf(builtIn)]) {
      if (this.isRoot(owner)) continue;
      this.open(owner);
      // Whoever gets it may add what the giver then calls.
      if (escaped.get(builtIn)!.isNamed) this.opened.get(owner)!.add(flow.author);
    }
    this.catchUp();
    flow.later(() => this.anywhere.forEach((write, key) => this.replaceOnEscaped(builtIn, key, write)));
  }

  /** A library that computes a member's name adds that member, or wraps the standard one. It patches the two roots only where it spells the way there. */
  isPolyfill(builtIn: Obj, key: Key): boolean {
    const { author, site, program, packages } = this.flow;
    if (!this.isLibrary(author) || !builtIn.hasFixedKey || builtIn.isPlatform) return false;
    // A reserved key that is not spelled out has been lost on the way.
    if (!this.isRoot(builtIn)) return key.isDynamic || (key.isReserved && !!site && !spellsKey(site.node, key.text));
    const target = site && targetOf(site.node);
    if (target && (isRootPrototype(target) || isPrototypeLink(target))) return false;
    this.rootGivers ??= new Set(
      program.chunks.flatMap((chunk) => rootsHandedOn(chunk).map(({ start }) => packages.at(chunk, start))),
    );
    return ![...this.rootGivers].some((giver) => this.flow.areAdjacent(giver, author));
  }

  notePolyfill(builtIn: Obj, key: Key, mayBeAccessor: boolean): void {
    // Any global that no table lists is unknown already.
    if (this.isRoot(builtIn) || builtIn === this.library.global) return;
    this.open(builtIn);
    this.catchUp();
    this.noteWrite(key, mayBeAccessor);
  }

  /** A library's accessor in the place of a standard method is found by that name alone. */
  noteDirectWrite(member: Member): void {
    if (!member.isBuiltInMethod || member.isPatched || this.isLibrary(this.flow.author)) return;
    member.isPatched = true;
    announce(this.flow, member);
  }

  private open(builtIn: Obj): void {
    if (!this.opened.has(builtIn)) this.opened.set(builtIn, new Set());
  }

  private isLibrary(author: Package): boolean {
    return !this.flow.isStrict && author !== this.flow.world && author.name !== APP;
  }

  noteWrite(key: Key, mayBeAccessor: boolean): void {
    const { site, isStrict, author, world } = this.flow;
    if (key === NUMBER || key.isNumeric || key.isReserved || isHidden(key)) return;
    const target = site && targetOf(site.node);
    if ((isStrict || (target && isPrototypeLink(target))) && this.onRoots.note(key, mayBeAccessor, author))
      this.catchUp();
    if (target && !key.isDynamic)
      for (const owner of this.builtInsSpelledBy(target))
        this.replace(owner, key, { authors: new Set([world]), mayBeAccessor });
    if (!this.anywhere.note(key, mayBeAccessor, author)) return;
    this.catchUp();
    const write = this.anywhere.get(key)!;
    // Any code has the global object.
    if (this.library.globals.has(key)) this.overwrite(this.library.global, key, write);
    for (const builtIn of this.escaped.keys()) this.replaceOnEscaped(builtIn, key, write);
  }

  /** A name of the bundle's own is mostly meant for the other objects in the set, unless a write nearby spells it too. */
  private whenGainRuns(call: Call, run: () => void): void {
    const { flow } = this;
    const node = call.caller && call.site!.node;
    const name = node?.type === 'CallExpression' ? memberNameOf(node.callee) : undefined;
    if (name === undefined || flow.isStrict) return run();
    const key = flow.constants.string(name);
    const isNear = (author: Package): boolean => flow.areAdjacent(author, call.package);
    flow.when(() => [...(this.anywhere.get(key)?.authors ?? [])].some(isNear), run);
    flow.defer(run, () => findsNothingElse(call));
  }

  /** Each built-in has one member for all that it gains. Showing that to its lookups again is costly, so it waits for many writes. */
  private catchUp(): void {
    if (this.isBehind) return;
    this.isBehind = true;
    this.flow.defer(() => {
      this.isBehind = false;
      const named = [...this.globals.values()];
      const owners = new Set([...named, ...named.flatMap((each) => this.prototypeOf(each)), ...this.opened.keys()]);
      for (const owner of owners) if (owner.hasFixedKey && !this.isRoot(owner)) this.addGains(owner, this.anywhere);
      // All functions inherit from this one too.
      this.addGains(this.library.objectPrototype, this.onRoots);
    });
  }

  private addGains(owner: Obj, writes: Writes): void {
    const { flow, opened } = this;
    if (writes.size === 0 && !opened.has(owner)) return;
    const mayGain = (key: Key): boolean =>
      !isIndexOrWellKnown(key) && !PROTOCOL.has(key.text) && !this.isStandard(owner, key);
    if (owner.hasFixedKey !== isIndexOrWellKnown)
      owner.hasFixedKey = (key) => !mayGain(key) || !(opened.has(owner) || writes.mayName(key));
    const gain = (key: Key): Member => defineValue(flow, owner, key, this.gained, true);
    for (const [key, { mayBeAccessor }] of writes)
      if (mayBeAccessor && mayGain(key))
        this.addAccessors(gain(!key.isDynamic ? key : flow.isStrict ? OWN_KEY : FOREIGN_KEY), only(flow.unknown));
    for (const giver of opened.get(owner) ?? []) flow.link(this.patchBy(giver), gain(OWN_KEY).value);
    announce(flow, gain(OWN_KEY));
    const accessors = owner.members!.get(FOREIGN_KEY);
    if (accessors) announce(flow, accessors);
  }

  private isStandard(owner: Obj, key: Key): boolean {
    const { objectPrototype, functionPrototype, names } = this.library;
    const holders =
      owner.types & Type.function ? [owner, functionPrototype, objectPrototype] : [owner, objectPrototype];
    const isListed = (member?: Member): boolean => !!member && (member.isBuiltInMethod || member.isLocked);
    return (
      key.isReserved ||
      (key.form === 'constant' && names.has(key.text) && holders.some(({ members }) => isListed(members?.get(key))))
    );
  }

  /** What is set under a computed name, or on a prototype, is a polyfill unless the program names the built-in. */
  private replaceOnEscaped(builtIn: Obj, key: Key, { authors: writers, mayBeAccessor }: Write): void {
    const { authors: givers, isNamed } = this.escaped.get(builtIn)!;
    const mayReplace = (writer: Package): boolean =>
      !(key.isDynamic && this.isLibrary(writer)) && [...givers].some((giver) => this.flow.areAdjacent(writer, giver));
    const authors = new Set([...writers].filter(mayReplace));
    if (authors.size === 0) return;
    const write = { authors, mayBeAccessor };
    if (!key.isDynamic) {
      this.replace(builtIn, key, write);
      for (const prototype of this.prototypeOf(builtIn))
        if (isNamed && (this.flow.isStrict || !this.isRoot(prototype))) this.replace(prototype, key, write);
    } else if (isNamed) {
      builtIn.hasFixedKey = isIndexOrWellKnown;
      this.replace(builtIn, LISTED_KEY, write);
    }
  }

  /** A name that is not standard there is only gained. */
  private replace(owner: Obj, key: Key, write: Write): void {
    if (key.isDynamic || isWellKnown(key) || PROTOCOL.has(key.text) || this.isStandard(owner, key))
      this.overwrite(owner, key, write);
  }

  private overwrite(owner: Obj, key: Key, { authors, mayBeAccessor }: Write): void {
    const { flow } = this;
    for (const author of authors) {
      const patch = defineValue(flow, owner, key, this.replacementOf(author), false);
      // This also tells that the iterators are patched.
      lock(flow, patch);
      if (mayBeAccessor) this.addAccessors(patch, this.replacementOf(author));
    }
  }

  private replacementOf(author: Package): PointsToSet {
    return this.isLibrary(author) ? this.patchBy(author) : only(this.flow.unknown);
  }

  private patchBy(author: Package): PointsToSet {
    const { flow, replacementBy } = this;
    if (!replacementBy.has(author))
      replacementBy.set(
        author,
        newUnseenMember(this.library, 'a patch', (call, run) => flow.areAdjacent(author, call.package) && run()),
      );
    return replacementBy.get(author)!;
  }

  private addAccessors(patch: Member, accessors: PointsToSet): void {
    for (const part of ['getters', 'setters'] as const) this.flow.link(accessors, partOf(this.flow, patch, part));
  }

  /** The built-ins that an expression such as `root.Math`, `value.constructor` or `Object.getPrototypeOf(value)` may give. */
  private builtInsSpelledBy(target: ast.AnyNode): Obj[] {
    const name = memberNameOf(target);
    if (name === 'prototype')
      return this.builtInsSpelledBy(definitionOf((target as ast.MemberExpression).object)).flatMap((each) =>
        this.prototypeOf(each),
      );
    if (isPrototypeLink(target)) return [...new Set(this.globals.values())].flatMap((each) => this.prototypeOf(each));
    if (name === 'constructor') return [...new Set(this.globals.values())].filter(({ types }) => types & Type.function);
    return name !== undefined && this.globals.has(name) ? [this.globals.get(name)!] : [];
  }

  /** Whether the program's text has a built-in as a value. Only capitalised names are noted, so any other counts. */
  private isNamedAsValue(builtIn: Obj): boolean {
    const names = [...this.globals].flatMap(([name, named]) =>
      named === builtIn ? name : this.prototypeOf(named)[0] === builtIn ? `${name}.prototype` : [],
    );
    return names.length === 0 || names.some((name) => this.flow.program.spellings.namedValues.has(name));
  }

  /** The language's classes and namespaces. Whatever the others lack in their tables is unknown anyway. */
  private get globals(): ReadonlyMap<string, Obj> {
    const { global, globals } = this.library;
    return (this.byName ??= new Map(
      [...globals].flatMap((key) => {
        const [named] = global.members!.get(key)!.value.listed;
        return /^[A-Z]/.test(key.text) && named?.sort === 'object' && named.isBuiltIn
          ? [[key.text, named] as const]
          : [];
      }),
    ));
  }

  private prototypeOf({ members }: Obj): Obj[] {
    const prototype = members?.get(this.flow.constants.string('prototype'))?.value.listed[0];
    return prototype?.sort === 'object' && prototype.isBuiltIn && prototype.hasFixedKey ? [prototype] : [];
  }

  private isRoot(object: Obj): boolean {
    return object === this.library.objectPrototype || object === this.library.functionPrototype;
  }
}

/** `Array.prototype[name] = method`, where the name is not known. It may add a member or replace one. */
export function patchUnderUnknownName(flow: Flow, written: Member): void {
  const { owner, key, getters, setters } = written;
  owner.hasFixedKey = isIndexOrWellKnown;
  const values = writtenValues(flow, written, key);
  // Other code may hand over any of the language's own symbols.
  for (const patched of key === SYMBOL ? [LISTED_KEY, ...Object.values(Symbols)] : [LISTED_KEY]) {
    const patch = defineValue(flow, owner, patched, values, false);
    if (getters) flow.link(getters, partOf(flow, patch, 'getters'));
    if (setters) flow.link(setters, partOf(flow, patch, 'setters'));
  }
}

function isIndexOrWellKnown(key: Key): boolean {
  return key.isNumeric || key === NUMBER || isWellKnown(key);
}
