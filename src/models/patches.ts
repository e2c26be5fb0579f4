import type * as ast from 'acorn';
import { partOf, writtenValues } from '../heap/lookups.ts';
import { defineValue } from '../heap/members.ts';
import { Obj, type Member } from '../heap/object.ts';
import { only } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { LISTED_KEY, NUMBER, OWN_KEY, SYMBOL, Symbols, isHidden, isWellKnown, type Key } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { memberNameOf } from '../syntax/ast.ts';
import { definitionOf } from '../syntax/globals.ts';
import { Type } from '../syntax/types.ts';
import { namesWrittenTo } from '../syntax/written-names.ts';
import type { Library } from './library.ts';

/** The language asks any object for these, so a patch under one of them would change all arrays or strings. None is expected. */
const PROTOCOL = new Set(['then', 'toJSON', 'handleEvent']);

/** What the program writes to the unknown value, which may be a built-in. Such a value has escaped, so a built-in only needs to know that the member may be unknown. */
export class Patches {
  private readonly library: Library;
  private readonly flow: Flow;
  /** The built-ins that the program has handed over. */
  private readonly escaped: Obj[] = [];
  /** The keys that are written, each with whether it may get an accessor. */
  private readonly written = new Map<Key, boolean>();
  private readonly prototypeReads = new Set<Site>();
  private isOpen = false;
  /** An object whose members each built-in class and namespace may have too. */
  private statics: Obj | undefined = undefined;

  constructor(library: Library) {
    this.library = library;
    this.flow = library.flow;
  }

  noteEscape(builtIn: Obj): void {
    // Nothing of the platform's is known well enough to lose by this, and methods have no members of their own.
    if (builtIn.isPlatform || !builtIn.hasFixedKey) return;
    if (this.isRoot(builtIn) && !this.flow.isStrict) return;
    this.escaped.push(builtIn);
    for (const [key, mayBeAccessor] of this.written) this.replace(builtIn, key, mayBeAccessor);
  }

  noteWrite(key: Key, mayBeAccessor: boolean): void {
    const { flow, written, library: { objectPrototype } } = this;
    if (key === NUMBER || key.isNumeric || isHidden(key)) return;
    // All prototypes inherit from this one.
    if (flow.isStrict || (flow.site && writesToPrototype(flow.site.node))) {
      if (key.isDynamic) this.open();
      else this.add(objectPrototype, key, mayBeAccessor);
    }
    if (written.get(key) || written.get(key) === mayBeAccessor) return;
    written.set(key, mayBeAccessor);
    this.add((this.statics ??= newStatics(this.library)), key, mayBeAccessor);
    for (const builtIn of this.escaped) this.replace(builtIn, key, mayBeAccessor);
  }

  /**
   * A class that is not known may be a built-in, whose prototype gains the names that are written to it. Where the text does not show those, it may gain any.
   *   globalThis[name].prototype[key] = method;
   */
  notePrototypeRead(site: Site): void {
    const { flow, library } = this;
    if (this.prototypeReads.has(site)) return;
    this.prototypeReads.add(site);
    const names = namesWrittenTo(site.node, site.routine);
    if (!names) return this.open();
    for (const { name, mayBeAccessor } of names) {
      const key = flow.constants.string(name);
      if (key.isNumeric || PROTOCOL.has(name)) continue;
      for (const owner of patchableObjects(library)) {
        if (!holdersOfStandardKeys(library, owner).some(({ members }) => members!.get(key)?.isLocked || members!.get(key)?.isBuiltInMethod)) this.defineUnknown(owner, key, mayBeAccessor);
      }
    }
  }

  /** From now on, a built-in may have any member that its table lacks. */
  open(): void {
    if (!this.isOpen) this.flow.later(() => openBuiltIns(this.library));
    this.isOpen = true;
  }

  private isRoot(object: Obj): boolean {
    return object === this.library.objectPrototype || object === this.library.functionPrototype;
  }

  private replace(builtIn: Obj, key: Key, mayBeAccessor: boolean): void {
    if (key.isReserved) return;
    if (!key.isDynamic) return builtIn !== this.library.global || builtIn.members!.has(key) ? this.defineUnknown(builtIn, key, mayBeAccessor) : undefined;
    // A global that is set under a computed name is a polyfill, which does what the standard one does.
    if (builtIn === this.library.global) return;
    if (!isNamedAsValue(this.library, builtIn)) return this.open();
    builtIn.hasFixedKey = isIndexOrWellKnown;
    this.defineUnknown(builtIn, LISTED_KEY, mayBeAccessor);
  }

  private add(owner: Obj, key: Key, mayBeAccessor: boolean): void {
    const { objectPrototype, functionPrototype } = this.library;
    if (key.form === 'constant' && !isStandardOn(functionPrototype, key) && !isStandardOn(objectPrototype, key)) this.defineUnknown(owner, key, mayBeAccessor);
  }

  private defineUnknown(owner: Obj, key: Key, mayBeAccessor: boolean): void {
    const { flow } = this;
    // An assignment makes it enumerable, but only a loop that names a prototype's patch can notice.
    const patch = defineValue(flow, owner, key, only(flow.unknown), false);
    if (mayBeAccessor) for (const part of ['getters', 'setters'] as const) flow.add(partOf(flow, patch, part), flow.unknown);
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

/** Whether the program's text has a built-in as a value. Only the names of classes and of namespaces such as `Math` are noted, so any other counts. */
function isNamedAsValue({ flow, global }: Library, builtIn: Obj): boolean {
  const prototypeKey = flow.constants.string('prototype');
  const names = [...global.members!.values()].flatMap(({ key: { text }, value: { listed: [named] } }) => {
    if (named?.sort !== 'object' || !/^[A-Z]/.test(text)) return [];
    return named === builtIn ? [text] : named.members?.get(prototypeKey)?.value.listed[0] === builtIn ? [`${text}.prototype`] : [];
  });
  return names.length === 0 || names.some((name) => flow.program.spellings.namedValues.has(name));
}

function isStandardOn({ members }: Obj, key: Key): boolean {
  return !!members!.get(key)?.isDefinite || key.isReserved;
}

function newStatics(library: Library): Obj {
  const { flow } = library;
  const statics = Object.assign(new Obj(Type.object, undefined, flow.world), { label: 'a patched built-in', isBuiltIn: true });
  for (const named of namedBuiltIns(library)) flow.add(named.prototypes!, statics);
  return statics;
}

/** `value.constructor.prototype.key = …`, or the same by way of `__proto__` or `getPrototypeOf`. */
function writesToPrototype(node: ast.AnyNode): boolean {
  const written = node.type === 'CallExpression' ? node.arguments[0] : node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression' ? node.left.object : undefined;
  const target = written && definitionOf(written);
  if (target?.type === 'CallExpression') return memberNameOf(definitionOf(target.callee)) === 'getPrototypeOf';
  if (target?.type !== 'MemberExpression') return false;
  return memberNameOf(target) === '__proto__' || (memberNameOf(target) === 'prototype' && memberNameOf(definitionOf(target.object)) === 'constructor');
}

function isIndexOrWellKnown(key: Key): boolean {
  return key.isNumeric || key === NUMBER || isWellKnown(key);
}

function holdersOfStandardKeys({ objectPrototype, functionPrototype }: Library, owner: Obj): Obj[] {
  return owner.types & Type.function ? [owner, functionPrototype, objectPrototype] : [owner, objectPrototype];
}

function openBuiltIns(library: Library): void {
  const { flow } = library;
  for (const owner of patchableObjects(library)) {
    const listed = new Set(holdersOfStandardKeys(library, owner).flatMap(({ members }) => [...members!.keys()]));
    if (owner.hasFixedKey !== isIndexOrWellKnown) owner.hasFixedKey = (key) => key.form !== 'constant' || key.isNumeric || PROTOCOL.has(key.text) || listed.has(key);
    defineValue(flow, owner, OWN_KEY, flow.realm.unlistedMember, false);
  }
}

function namedBuiltIns({ global }: Library): Obj[] {
  const named = [...global.members!.values()].map(({ value }) => value.listed[0]);
  return named.filter((value): value is Obj => value?.sort === 'object' && value !== global && value.isBuiltIn && !!value.members && !!value.hasFixedKey && (value.types & Type.primitive) === 0);
}

/** The built-ins that a global names, and their prototypes, but for the two that the program's own objects inherit from. */
function patchableObjects(library: Library): Set<Obj> {
  const { flow, global, objectPrototype, functionPrototype } = library;
  const found = new Set<Obj>();
  const prototypeKey = flow.constants.string('prototype');
  for (const named of namedBuiltIns(library)) {
    found.add(named);
    const prototype = named.members!.get(prototypeKey)?.value.listed[0];
    if (prototype?.sort === 'object' && prototype.isBuiltIn && prototype.members) found.add(prototype);
  }
  for (const shared of [global, objectPrototype, functionPrototype]) found.delete(shared);
  return found;
}
