import type * as ast from 'acorn';
import { Cell, only } from '../flow/cell.ts';
import type { Flow } from '../flow/flow.ts';
import { writtenValues } from '../flow/heap/lookups.ts';
import { defineValue, partOf } from '../flow/heap/members.ts';
import type { Member, Obj } from '../flow/heap/object.ts';
import { callUnfollowed } from '../flow/outside.ts';
import { LISTED_KEY, NUMBER, OWN_KEY, SYMBOL, Symbols, isWellKnown, type Key } from '../flow/primitives.ts';
import type { Site } from '../flow/site.ts';
import { memberNameOf } from '../program/ast.ts';
import { definitionOf } from '../program/globals.ts';
import { Type } from '../program/types.ts';
import { namesWrittenTo, type WrittenName } from '../program/written-names.ts';
import type { Library } from './library.ts';

/** The language asks any object for these, so a patch under one of them would change all arrays or strings. None is expected. */
const PROTOCOL = new Set(['then', 'toJSON', 'handleEvent']);

/**
 * A global that is fetched by an unknown name counts as foreign, though it may be a built-in. What is stored on it is not filed:
 *   globalThis[name].prototype[key] = method;
 * So from then on, a built-in may have any member that its table lacks. Where the text shows the keys, it may have just those.
 */
export class UnseenPatches {
  areExpected = false;
  private readonly library: Library;
  /** What a patch may be besides a method. */
  private readonly otherValues = new Cell();
  private statics: Obj | undefined = undefined;
  /** Once the global object is blended, no read on it is seen. Any mixed value may then be a built-in that was fetched from it. */
  private waitingForBlend: (() => void)[] | undefined = [];
  /** By name: the members that stand for a patch of it. */
  private readonly byName = new Map<string, Member[]>();
  private readonly namesBySite = new Map<Site, readonly WrittenName[] | undefined>();
  private readonly namesWrittenToMixture = new Set<Key>();
  private method: Obj | undefined = undefined;

  constructor(library: Library) {
    this.library = library;
  }

  expectMethods(): void {
    if (!this.areExpected) this.library.flow.later(() => openBuiltIns(this.library, this.valuesWith(this.otherValues)));
    this.areExpected = true;
  }

  /** The program writes to the foreign value, which may be a built-in that other code holds. */
  expectName(key: Key, mayBeAccessor: boolean): void {
    const { flow, objectPrototype } = this.library;
    const { site } = flow;
    // All prototypes inherit from this one.
    const patchPrototypes = (): void => (key.isWild && key !== NUMBER ? this.expectAnything() : this.patch(objectPrototype, key, mayBeAccessor));
    if (flow.isStrict) return patchPrototypes();
    this.patchStatics(key, mayBeAccessor);
    // Only `strict` takes any foreign value for a prototype (assumption 10).
    if (site && writesToPrototype(site.node)) flow.rootPatches.writeUnlessAmidCrowds(flow.realm.foreign, patchPrototypes);
  }

  /** The same for a write to the token, which stands for the foreign value too once the mixture has escaped. */
  expectNameOnceEscaped(key: Key, mayBeAccessor: boolean): void {
    const { flow, objectPrototype } = this.library;
    if (key.form !== 'constant') return;
    const isOnPrototype = !!flow.site && writesToPrototype(flow.site.node);
    if (!isOnPrototype && !mayBeAccessor && this.namesWrittenToMixture.has(key)) return;
    this.namesWrittenToMixture.add(key);
    flow.mixture.whenEscaped(() => (isOnPrototype ? this.patch(objectPrototype, key, mayBeAccessor) : this.patchStatics(key, mayBeAccessor)));
  }

  expectAnything(): void {
    const { flow } = this.library;
    flow.add(this.otherValues, flow.realm.stranger);
    this.expectMethods();
  }

  /** The program reads the `prototype` of a value that may be a built-in. */
  notePrototypeRead(site: Site, isMixed: boolean): void {
    const { node } = site;
    const names = this.namesWrittenAt(site);
    const expectNames = (): void => names?.forEach(({ name, mayBeAccessor }) => this.expectOnPrototypes(name, mayBeAccessor && !isMixed));
    // Assumption 7 rules out patches through mixed values, so they are expected as far as that is cheap.
    if (isMixed && this.waitingForBlend) {
      if (names?.length) this.library.flow.mixture.whenEscaped(expectNames);
      return void this.waitingForBlend.push(() => this.notePrototypeRead(site, isMixed));
    }
    const isFetched = node.type === 'MemberExpression' && node.object.type === 'MemberExpression' && node.object.computed;
    if (names) expectNames();
    else if (isMixed && isFetched) this.expectAnything();
    else this.expectMethods();
  }

  noteBlendedGlobal(): void {
    const waiting = this.waitingForBlend ?? [];
    this.waitingForBlend = undefined;
    for (const run of waiting) run();
  }

  private namesWrittenAt(site: Site): readonly WrittenName[] | undefined {
    if (!this.namesBySite.has(site)) this.namesBySite.set(site, namesWrittenTo(site.node, site.routine));
    return this.namesBySite.get(site);
  }

  private expectOnPrototypes(name: string, mayBeAccessor: boolean): void {
    const { library, byName } = this;
    const { flow } = library;
    const key = flow.constants.string(name);
    if (key.isNumeric || PROTOCOL.has(name)) return;
    flow.later(() => {
      if (!byName.has(name)) {
        const values = this.valuesWith(only(flow.realm.stranger));
        const owners = [...patchableObjects(library)].filter((owner) => !holdersOfStandardKeys(library, owner).some(({ members }) => members!.has(key)));
        byName.set(name, owners.map((owner) => defineValue(flow, owner, key, values, false)));
      }
      if (mayBeAccessor) for (const patch of byName.get(name)!) addAccessors(flow, patch, flow.realm.foreign);
    });
  }

  private valuesWith(others: Cell): Cell {
    const { flow } = this.library;
    this.method ??= this.library.function('a patch on a built-in', (call, receiver) => callUnfollowed(flow, call, receiver));
    return flow.union(only(this.method), others);
  }

  private patchStatics(key: Key, mayBeAccessor: boolean): void {
    this.patch((this.statics ??= newStatics(this.library)), key, mayBeAccessor);
  }

  private patch(owner: Obj, key: Key, mayBeAccessor: boolean): void {
    const { flow, objectPrototype, functionPrototype } = this.library;
    if (key.form !== 'constant' || key.isNumeric || isStandardOn(functionPrototype, key) || isStandardOn(objectPrototype, key)) return;
    const patch = defineValue(flow, owner, key, only(flow.realm.stranger), false);
    if (mayBeAccessor) addAccessors(flow, patch, flow.realm.stranger);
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

function addAccessors(flow: Flow, patch: Member, accessor: Obj): void {
  for (const part of ['getters', 'setters'] as const) flow.add(partOf(flow, patch, part), accessor);
}

function isStandardOn({ members }: Obj, key: Key): boolean {
  return !!members!.get(key)?.isCertain || key.isReserved;
}

/** An object whose members each built-in class and namespace may have too. */
function newStatics(library: Library): Obj {
  const { flow } = library;
  const statics = Object.assign(flow.newObject(undefined), { label: 'a patched built-in', isPinned: true, isAmbient: true });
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

function openBuiltIns(library: Library, values: Cell): void {
  const { flow } = library;
  for (const owner of patchableObjects(library)) {
    const listed = new Set(holdersOfStandardKeys(library, owner).flatMap(({ members }) => [...members!.keys()]));
    if (owner.hasFixedKey !== isIndexOrWellKnown) owner.hasFixedKey = (key) => key.form !== 'constant' || key.isNumeric || PROTOCOL.has(key.text) || listed.has(key);
    defineValue(flow, owner, OWN_KEY, values, false);
  }
}

function namedBuiltIns({ global }: Library): Obj[] {
  const named = [...global.members!.values()].map(({ value }) => value.values[0]);
  return named.filter((value): value is Obj => value?.sort === 'object' && value !== global && value.isAmbient && !!value.members && !!value.hasFixedKey && (value.types & Type.primitive) === 0);
}

/** The built-ins that a global names, and their prototypes, but for the two that the program's own objects inherit from. */
function patchableObjects(library: Library): Set<Obj> {
  const { flow, global, objectPrototype, functionPrototype } = library;
  const found = new Set<Obj>();
  const prototypeKey = flow.constants.string('prototype');
  for (const named of namedBuiltIns(library)) {
    found.add(named);
    const prototype = named.members!.get(prototypeKey)?.value.values[0];
    if (prototype?.sort === 'object' && prototype.isAmbient && prototype.members) found.add(prototype);
  }
  for (const shared of [global, objectPrototype, functionPrototype]) found.delete(shared);
  return found;
}
