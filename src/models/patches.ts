import type * as ast from 'acorn';
import { announce, partOf, writtenValues } from '../heap/lookups.ts';
import { defineValue, lock } from '../heap/members.ts';
import { isRead, memberOf, Mode, type Member, type Obj } from '../heap/object.ts';
import { ANYTHING_BIT, BOOLEAN, fixedSet, only, type PointsToSet } from '../heap/sets.ts';
import {
  ANY_KEY,
  KINDS,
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
import { callUnknown } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { memberNameOf } from '../syntax/ast.ts';
import { definitionOf } from '../syntax/globals.ts';
import { Type } from '../syntax/types.ts';
import type { Library } from './library.ts';

/** The language and the platform ask any object for these, so to add one changes what a standard operation does. */
const PROTOCOL = new Set(['then', 'toJSON', 'handleEvent']);

/** Keys that are written, each with whether it may get an accessor. */
class Writes extends Map<Key, boolean> {
  readonly dynamic = new Set<Key>();

  /** Returns whether that is news. */
  note(key: Key, mayBeAccessor: boolean): boolean {
    if (this.get(key) || this.get(key) === mayBeAccessor) return false;
    this.set(key, mayBeAccessor);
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
  /** The built-ins that the program has handed over, each with whether it names it as a value. */
  private readonly escaped = new Map<Obj, boolean>();
  private readonly anywhere = new Writes();
  /** Those that may land on `Object.prototype` or `Function.prototype`. */
  private readonly onRoots = new Writes();
  /** The built-ins that may have gained any member at all. */
  private readonly opened = new Set<Obj>();
  private isBehind = false;
  private byName: ReadonlyMap<string, Obj> | undefined = undefined;

  constructor(library: Library) {
    this.library = library;
    this.flow = library.flow;
  }

  noteEscape(builtIn: Obj): void {
    // Nothing of the platform's is known well enough to lose by this, and methods have no members of their own.
    if (
      builtIn.isPlatform ||
      builtIn === this.library.global ||
      !builtIn.hasFixedKey ||
      (this.isRoot(builtIn) && !this.flow.isStrict)
    )
      return;
    this.escaped.set(builtIn, this.isNamedAsValue(builtIn));
    for (const owner of [builtIn, ...this.prototypeOf(builtIn)]) if (!this.isRoot(owner)) this.opened.add(owner);
    this.catchUp();
    for (const [key, mayBeAccessor] of this.anywhere) this.replaceOnEscaped(builtIn, key, mayBeAccessor);
  }

  noteWrite(key: Key, mayBeAccessor: boolean): void {
    const { site, isStrict } = this.flow;
    if (key === NUMBER || key.isNumeric || key.isReserved || isHidden(key)) return;
    const target = site && targetOf(site.node);
    if ((isStrict || (target && isPrototypeLink(target))) && this.onRoots.note(key, mayBeAccessor)) this.catchUp();
    if (target && !key.isDynamic)
      for (const owner of this.builtInsSpelledBy(target)) this.replace(owner, key, mayBeAccessor);
    if (!this.anywhere.note(key, mayBeAccessor)) return;
    this.catchUp();
    // Any code has the global object.
    if (this.library.globals.has(key)) this.overwrite(this.library.global, key, mayBeAccessor);
    for (const builtIn of this.escaped.keys()) this.replaceOnEscaped(builtIn, key, mayBeAccessor);
  }

  /** Each built-in has one member for all that it gains. Showing that to its lookups again is costly, so it waits for many writes. */
  private catchUp(): void {
    if (this.isBehind) return;
    this.isBehind = true;
    this.flow.defer(() => {
      this.isBehind = false;
      const named = [...this.globals.values()];
      const owners = new Set([...named, ...named.flatMap((each) => this.prototypeOf(each)), ...this.opened]);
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
    const gains = defineValue(flow, owner, OWN_KEY, flow.realm.unlistedMember, true);
    for (const [key, mayBeAccessor] of writes)
      if (mayBeAccessor && mayGain(key))
        this.addAccessors(key.isDynamic ? gains : defineValue(flow, owner, key, flow.realm.unlistedMember, true));
    announce(flow, gains);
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
  private replaceOnEscaped(builtIn: Obj, key: Key, mayBeAccessor: boolean): void {
    const isNamed = this.escaped.get(builtIn);
    if (!key.isDynamic) {
      this.replace(builtIn, key, mayBeAccessor);
      for (const prototype of this.prototypeOf(builtIn))
        if (isNamed && (this.flow.isStrict || !this.isRoot(prototype))) this.replace(prototype, key, mayBeAccessor);
    } else if (isNamed) {
      builtIn.hasFixedKey = isIndexOrWellKnown;
      this.replace(builtIn, LISTED_KEY, mayBeAccessor);
    }
  }

  /** A name that is not standard there is only gained. */
  private replace(owner: Obj, key: Key, mayBeAccessor: boolean): void {
    if (key.isDynamic || isWellKnown(key) || PROTOCOL.has(key.text) || this.isStandard(owner, key))
      this.overwrite(owner, key, mayBeAccessor);
  }

  private overwrite(owner: Obj, key: Key, mayBeAccessor: boolean): void {
    const { flow } = this;
    const patch = defineValue(flow, owner, key, only(flow.unknown), false);
    // This also tells that the iterators are patched.
    lock(flow, patch);
    if (mayBeAccessor) this.addAccessors(patch);
  }

  private addAccessors(patch: Member): void {
    for (const part of ['getters', 'setters'] as const)
      this.flow.add(partOf(this.flow, patch, part), this.flow.unknown);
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

/** What a built-in may have under a name that no table lists. It may be anything, but unlike the unknown value it only spreads once it is called. */
export function newUnlistedMember(library: Library): PointsToSet {
  const { flow } = library;
  const object = Object.assign(
    library.object('a member that no table lists', library.objectPrototype, Type.anyObject),
    { hasFixedKey: undefined, coveredBy: ANYTHING_BIT },
  );
  const values = fixedSet(object, ...KINDS);
  object.native = object.nativeConstructor = (call, receiver) => callUnknown(flow, call, receiver);
  Object.assign(memberOf(object, ANY_KEY), { isEnumerable: true }).trap = ({ mode }, _receiver, out) =>
    mode === Mode.write || flow.link(isRead(mode) || mode === Mode.accessors ? values : BOOLEAN, out);
  return values;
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

/** The object that an assignment, or a call such as `Object.defineProperty`, writes to. */
export function targetOf(node: ast.AnyNode): ast.AnyNode | undefined {
  const written =
    node.type === 'CallExpression'
      ? node.arguments[0]
      : node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression'
        ? node.left.object
        : undefined;
  return written && definitionOf(written);
}

/** `value.constructor.prototype`, `value.__proto__` or `Object.getPrototypeOf(value)`. */
export function isPrototypeLink(node: ast.AnyNode): boolean {
  if (node.type === 'CallExpression') return memberNameOf(definitionOf(node.callee)) === 'getPrototypeOf';
  if (node.type !== 'MemberExpression') return false;
  return (
    memberNameOf(node) === '__proto__' ||
    (memberNameOf(node) === 'prototype' && memberNameOf(definitionOf(node.object)) === 'constructor')
  );
}

function isIndexOrWellKnown(key: Key): boolean {
  return key.isNumeric || key === NUMBER || isWellKnown(key);
}
