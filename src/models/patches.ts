import { announce, partOf, writtenValues } from '../heap/lookups.ts';
import { defineValue, lock } from '../heap/members.ts';
import type { Member, Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import { only } from '../heap/sets.ts';
import { LISTED_KEY, NUMBER, SYMBOL, Symbols, isHidden, overlap, type Key } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { isPrototypeLink, spellsKey, targetOf } from '../syntax/patch-targets.ts';
import { Additions, addAccessors } from './additions.ts';
import type { Library } from './library.ts';
import { Standard, isIndexOrWellKnown } from './standard.ts';
import type { Write } from './writes.ts';

/**
 * What the program writes to the unknown value, which may be a built-in. Any built-in may gain that member.
 * A standard member is replaced only if its owner has escaped, or the write spells the way there. Any other replacement does the standard thing.
 */
export class Patches {
  private readonly library: Library;
  private readonly flow: Flow;
  private readonly standard: Standard;
  private readonly additions: Additions;
  /** The built-ins that the program has handed over, each with the packages that have. */
  private readonly escaped = new Map<Obj, Set<Package>>();

  constructor(library: Library) {
    this.library = library;
    this.flow = library.flow;
    this.standard = new Standard(library);
    this.additions = new Additions(library, this.standard);
  }

  noteEscape(builtIn: Obj): void {
    const { flow, escaped, standard, additions } = this;
    // Nothing of the platform's is known well enough to lose by this, and methods have no members of their own.
    if (builtIn.isPlatform || builtIn.wraps || builtIn === this.library.global || !builtIn.hasFixedKey) return;
    if (standard.isRoot(builtIn) && !flow.isStrict) return;
    const givers = escaped.get(builtIn) ?? new Set();
    const { author } = flow;
    if (givers.has(author)) return;
    escaped.set(builtIn, givers.add(author));
    const mayBeExtended = !flow.isLibrary(author) && standard.namersOf(builtIn).length > 0;
    for (const owner of [builtIn, ...standard.prototypeOf(builtIn)])
      if (!standard.isRoot(owner)) additions.open(owner, mayBeExtended ? this.additions.patchBy(author) : undefined);
    flow.later(() => additions.anywhere.forEach((write, key) => this.replaceOnEscaped(builtIn, key, write)));
  }

  noteWrite(key: Key, mayBeAccessor: boolean): void {
    const { additions, library } = this;
    const { site, isStrict, author, world } = this.flow;
    if (key === NUMBER || key.isNumeric || key.isReserved || isHidden(key)) return;
    const target = site && targetOf(site.node);
    if ((isStrict || (target && isPrototypeLink(target))) && additions.onRoots.note(key, mayBeAccessor, author))
      additions.catchUp();
    if (target && !key.isDynamic)
      for (const owner of this.standard.spelledBy(target))
        this.replace(owner, key, { authors: new Set([world]), mayBeAccessor });
    if (!additions.anywhere.note(key, mayBeAccessor, author)) return;
    additions.catchUp();
    const write = additions.anywhere.get(key)!;
    // Any code has the global object.
    if (library.globals.has(key)) this.overwrite(library.global, key, write);
    for (const builtIn of this.escaped.keys()) this.replaceOnEscaped(builtIn, key, write);
  }

  /** A library that computes a member's name may add any, but replaces only those that are spelled near it. */
  isPolyfill(builtIn: Obj, key: Key): boolean {
    const { author, site } = this.flow;
    if (!this.flow.isLibrary(author) || !builtIn.hasFixedKey || builtIn.isPlatform || this.standard.isRoot(builtIn))
      return false;
    // A reserved key that is not spelled out has been lost on the way.
    return key.isDynamic || (key.isReserved && !!site && !spellsKey(site.node, key.text));
  }

  notePolyfill(builtIn: Obj, key: Key, mayBeAccessor: boolean): void {
    // Any global that no table lists is unknown already.
    if (builtIn === this.library.global) return;
    const { author } = this.flow;
    this.additions.open(builtIn, this.additions.patchBy(author));
    this.noteWrite(key, mayBeAccessor);
    if (key.isDynamic) this.replaceSpelled(builtIn, key, author);
  }

  /** To replace a standard method, a library has to come by its name. */
  private replaceSpelled(builtIn: Obj, key: Key, author: Package): void {
    const { dependencies } = this.flow.program;
    for (const { key: name, isBuiltInMethod } of Array.from(builtIn.members!.values())) {
      if (
        isBuiltInMethod &&
        name.form === 'constant' &&
        overlap(key, name) &&
        dependencies.isSpelledNear(name.text, author.name)
      )
        this.overwrite(builtIn, name, { authors: new Set([author]), mayBeAccessor: false });
    }
  }

  /** A library's accessor in the place of a standard method is found by that name alone. */
  noteDirectWrite(member: Member): void {
    if (!member.isBuiltInMethod || member.isPatched || this.flow.isLibrary(this.flow.author)) return;
    member.isPatched = true;
    announce(this.flow, member);
  }

  /**
   * What is set on a prototype is a polyfill unless the program names the built-in.
   * For a computed name, that must be the writer or a package that imports it: any merge of data would count otherwise.
   */
  private replaceOnEscaped(builtIn: Obj, key: Key, { authors, mayBeAccessor }: Write): void {
    const { flow, standard } = this;
    const [givers, namers] = [[...this.escaped.get(builtIn)!], standard.namersOf(builtIn)];
    for (const author of authors) {
      if (!givers.some((giver) => flow.areAdjacent(author, giver))) continue;
      const write = { authors: new Set([author]), mayBeAccessor };
      if (!key.isDynamic) {
        this.replace(builtIn, key, write);
        for (const prototype of namers.length > 0 ? standard.prototypeOf(builtIn) : [])
          if (flow.isStrict || !standard.isRoot(prototype)) this.replace(prototype, key, write);
      } else if (namers.some((namer) => flow.mayUse(namer, author))) this.replaceComputed(builtIn, key, author, write);
    }
  }

  private replaceComputed(builtIn: Obj, key: Key, author: Package, write: Write): void {
    if (this.flow.isLibrary(author)) return this.replaceSpelled(builtIn, key, author);
    builtIn.hasFixedKey = isIndexOrWellKnown;
    this.overwrite(builtIn, LISTED_KEY, write);
  }

  /** A name that is not standard there is only added. */
  private replace(owner: Obj, key: Key, write: Write): void {
    if (this.standard.isUsed(owner, key)) this.overwrite(owner, key, write);
  }

  private overwrite(owner: Obj, key: Key, { authors, mayBeAccessor }: Write): void {
    const { flow } = this;
    for (const author of authors) {
      const values = this.flow.isLibrary(author) ? this.additions.patchBy(author) : only(flow.unknown);
      const patch = defineValue(flow, owner, key, values, false);
      // This also tells that the iterators are patched.
      lock(flow, patch);
      if (mayBeAccessor) addAccessors(flow, patch, this.flow.isLibrary(author) ? values : this.additions.patch);
    }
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
