import type { Call } from '../flow/call.ts';
import { newCall } from '../flow/calls.ts';
import { only, type Cell, type Value } from '../flow/cell.ts';
import { whenType } from '../flow/comparisons.ts';
import { convert } from '../flow/conversions.ts';
import type { Flow } from '../flow/flow.ts';
import { lookupOn, read } from '../flow/heap/access.ts';
import { writtenValues } from '../flow/heap/lookups.ts';
import { defineCertain, markRead, markSeen, memberOf, watchMembers } from '../flow/heap/members.ts';
import { Families, Member, Mode, type Lookup, type Obj } from '../flow/heap/object.ts';
import { callForeign, callOnlooker, callStranger, callUnfollowed, escape, escapeUnlessMixed, onlook, standInFor } from '../flow/outside.ts';
import { ANY_KEY, BOOLEAN, NULL, NUMBER, STRING, SYMBOL, Slot, Symbols, UNDEFINED, isHidden, isWellKnown, type Key } from '../flow/primitives.ts';
import type { DataOwner, Realm } from '../flow/realm.ts';
import { SET_LATER } from '../flow/shapes.ts';
import type { Site } from '../flow/site.ts';
import { moduleAt } from '../program/bundle.ts';
import { Type } from '../program/types.ts';
import { installArray } from './arrays.ts';
import { installIterators, installMap, installSet } from './collections.ts';
import { installErrors, installJson } from './data.ts';
import { OutsideData, newDataValues } from './outside-data.ts';
import { installConsole, installTimers, newImportMeta } from './host.ts';
import { installIntl } from './intl.ts';
import { Library } from './library.ts';
import { installBuffers, installDate, installNumbers } from './numbers.ts';
import { installObject } from './objects.ts';
import { UnseenPatches, patchUnderUnknownName } from './patches.ts';
import { installProcess, reportToForeignListener } from './process.ts';
import { installPromise } from './promises.ts';
import { installFunction, installProxy, installReflect } from './reflection.ts';
import { REGEXP_FLAGS, installRegExp, installString, installSymbol } from './text.ts';
import { Web } from './web.ts';

/** Whether a write can only be meant for a built-in, and did not meet one among other values. */
function isAimedAtBuiltIns({ visits = [], calls }: Site): boolean {
  const isPlain = ({ values, crowds }: Cell): boolean => !crowds && values.every((value) => value.sort === 'primitive' || value.isPinned);
  if (!calls) return visits.length > 0 && visits.every(({ subject }) => isPlain(subject));
  let hasTarget = false;
  for (const { args } of calls) {
    const target = args.cells[0] ?? args.rest;
    if (!target?.values.some((value) => value.sort === 'object' && value.isAmbient)) continue;
    if (!isPlain(target)) return false;
    hasTarget = true;
  }
  return hasTarget;
}

/**
 * Whether a member is used on the global object only because that stands among other values. `event.target || window` is used as a node.
 * And after `this.onResize = this.onResize.bind(this)`, the unbound method too seems to be a listener, with the window for `this`.
 */
function isMeantForOthers({ node, routine, visits }: Site): boolean {
  const target = node.type === 'AssignmentExpression' ? node.left : node.type === 'CallExpression' ? node.callee : node;
  const isOnInstance = target.type === 'MemberExpression' && target.object.type === 'ThisExpression' && !!routine.thisOwner.classNode;
  return isOnInstance || !!visits?.some(({ subject }) => subject.crowds ?? subject.values.some((value) => value.sort === 'object' && value.isPlatform));
}

function isInWrapper({ node, routine }: Site): boolean {
  const { source } = routine.chunk;
  return routine.depth <= 1 && source.modules.length > 0 && !moduleAt({ chunk: source, offset: node.start });
}

/** The language's built-ins, the web platform, and what stands for other code. */
export class StandardRealm implements Realm {
  readonly foreign: Obj = SET_LATER;
  readonly onlooker: Obj = SET_LATER;
  readonly stranger: Obj = SET_LATER;
  readonly global: Obj = SET_LATER;
  readonly objectPrototype: Obj = SET_LATER;
  readonly functionPrototype: Obj = SET_LATER;
  readonly resumablePrototype: Obj = SET_LATER;
  readonly arrayPrototype: Obj = SET_LATER;
  readonly errorPrototype: Obj = SET_LATER;
  readonly promisePrototype: Obj = SET_LATER;
  readonly iteratorPrototype: Obj = SET_LATER;
  readonly asyncIteratorPrototype: Obj = SET_LATER;
  readonly arrayValues: Obj = SET_LATER;
  readonly promiseThen: Obj = SET_LATER;
  readonly regExps: Realm['regExps'] = SET_LATER;
  readonly importMeta: Obj = SET_LATER;
  readonly builtInAccessor: Obj = SET_LATER;
  readonly inertFunction: Obj = SET_LATER;
  readonly numberSink: Member = SET_LATER;
  readonly wrappers: Realm['wrappers'] = SET_LATER;
  private readonly flow: Flow;
  private readonly web: Web = SET_LATER;
  private readonly data: OutsideData;
  private waitingForPatch: (() => void)[] | undefined = [];
  private readonly unseenPatches: UnseenPatches = SET_LATER;

  constructor(flow: Flow) {
    this.flow = flow;
    this.data = new OutsideData(flow);
    flow.realm = this;
    const library = new Library(flow);
    this.unseenPatches = new UnseenPatches(library);
    const wrapper = (name: string): Obj => library.object(`a ${name}`, library.object(`${name}.prototype`));
    const prototypeOf = (object: Obj): Obj => object.prototypes!.values[0] as Obj;
    this.global = library.global;
    this.objectPrototype = library.objectPrototype;
    this.functionPrototype = library.functionPrototype;
    this.resumablePrototype = library.object('GeneratorFunction.prototype', this.functionPrototype);
    this.arrayPrototype = library.object('Array.prototype', this.objectPrototype, Type.array);
    this.errorPrototype = library.object('Error.prototype');
    this.promisePrototype = library.object('Promise.prototype');
    this.iteratorPrototype = library.object('Iterator.prototype');
    this.asyncIteratorPrototype = library.object('AsyncIterator.prototype');
    this.wrappers = { string: wrapper('String'), number: wrapper('Number'), boolean: wrapper('Boolean'), symbol: wrapper('Symbol') };
    const wrapped = { string: only(STRING), number: only(NUMBER), boolean: BOOLEAN, symbol: only(SYMBOL) };
    for (const name of ['string', 'number', 'boolean', 'symbol'] as const) this.wrappers[name].wraps = wrapped[name];
    this.foreign = this.newOutsider('foreign code', true, (call, receiver) => callForeign(flow, call, receiver));
    this.onlooker = flow.isStrict ? this.foreign : this.newOutsider('an onlooker', true, (call, receiver) => callOnlooker(flow, call, receiver));
    this.stranger = flow.isStrict ? this.foreign : this.newOutsider('another script', false, (call, receiver) => callStranger(flow, call, receiver));
    if (!flow.isStrict) this.stranger.blend = () => this.onlooker;
    this.inertFunction = library.function('some method', (call) => library.gives(call, STRING, NUMBER, BOOLEAN, UNDEFINED));
    this.inertFunction.blend = undefined;
    this.inertFunction.prepare = (object) => (object.prototypes = flow.union(only(NULL)));
    flow.giveBit(this.inertFunction);
    flow.foreignBit = this.foreign.bit;
    this.numberSink = new Member(this.foreign, NUMBER);
    this.numberSink.read = this.numberSink.seen = { reason: 'use', site: undefined };
    convert(flow, this.numberSink.value, 'number');

    installObject(library);
    installFunction(library);
    installReflect(library);
    installProxy(library);
    this.arrayValues = installArray(library);
    this.promiseThen = installPromise(library);
    const collections = [installMap(library), installSet(library)];
    installIterators(library, () => this.noteIteratorPatch());
    installString(library, this.wrappers.string, prototypeOf(this.wrappers.string));
    this.regExps = installRegExp(library);
    installSymbol(library, prototypeOf(this.wrappers.symbol));
    installNumbers(library);
    installJson(library);
    installIntl(library);
    installConsole(library);
    const buffer = installBuffers(library);
    const error = installErrors(library);
    this.web = new Web(library);
    const cloned = newDataValues(flow, buffer, installDate(library), this.regExps.common, error, ...this.web.cloneable);
    this.web.start({ buffer, cloned });
    const clonedObject = cloned.values[0] as Obj;
    for (const prototype of collections) flow.add(clonedObject.prototypes!, prototype);
    for (const slot of [Slot.keys, Slot.values]) defineCertain(flow, clonedObject, slot, cloned, false);
    installProcess(library, installTimers(library, cloned));
    this.importMeta = newImportMeta(library);
    this.builtInAccessor = library.function('a built-in accessor', (call, receiver) => {
      // `flags` is worked out from the members of any object.
      for (const flag of REGEXP_FLAGS) read(flow, receiver, flow.constants.string(flag));
      library.gives(call, this.newData('all'), buffer, receiver);
    });

    library.values(this.global, 'globalThis global?', only(this.global));
    library.values(this.global, 'undefined', only(UNDEFINED));
    library.values(this.global, 'NaN Infinity', only(NUMBER));
    Object.assign(memberOf(this.global, ANY_KEY), { isEnumerable: true, trap: (lookup: Lookup, _receiver: Cell, out: Cell) => this.useGlobal(lookup, out) });
    if (this.global.blend) this.global.blend = (part) => {
      this.unseenPatches.noteBlendedGlobal();
      return library.onBlend(part);
    };
    for (const thrown of [error, this.web.exception]) flow.add(flow.thrown, thrown);
  }

  get blend(): Realm['blend'] {
    return this.web.blend;
  }

  newData(owner: DataOwner): Cell {
    return this.data.of(owner);
  }

  knowsName(name: string): boolean {
    return this.web.knows(name);
  }

  onAmbientWrite(member: Member, accessors?: Cell): void {
    const { flow } = this;
    const { owner, key } = member;
    const cause = { reason: 'escape', site: flow.site } as const;
    markRead(member, cause);
    markSeen(member, cause);
    if (owner.isPlatform) return this.web.noteWrite(member, accessors);
    // Their setters and traps see to it.
    if ((owner === this.global || owner.types & Type.primitive) && (!accessors || key.isWild)) return;
    if (isHidden(key)) return;
    // The engine and other scripts use what is put on a built-in, which is done where it is plain to see.
    const { site } = flow;
    const values = accessors ? flow.union(member.value, accessors) : member.value;
    flow.doubt(() => {
      if (!flow.isStrict && site && !isAimedAtBuiltIns(site)) return key.isWild ? undefined : onlook(flow, values);
      escapeUnlessMixed(flow, values);
      if (key.isWild && key !== NUMBER) patchUnderUnknownName(flow, member);
    });
  }

  onSingletonWrite(member: Member): void {
    const { flow } = this;
    const { site } = flow;
    whenType(flow, writtenValues(flow, member, member.key), Type.function, () => flow.doubt(() => {
      if (flow.isStrict || !site || isAimedAtBuiltIns(site)) patchUnderUnknownName(flow, member);
    }));
  }

  onForeignWrite(key: Key, mayBeAccessor: boolean): void {
    this.unseenPatches.expectName(key, mayBeAccessor);
  }

  onForeignCall(call: Call): void {
    reportToForeignListener(this.flow, call);
  }

  onMixedWrite(key: Key, mayBeAccessor: boolean): void {
    this.unseenPatches.expectNameOnceEscaped(key, mayBeAccessor);
  }

  onPrototypeRead(objects: Cell): void {
    const { flow } = this;
    const site = flow.site!;
    flow.watch(objects, (value) => {
      // Foreign code can hand a built-in over, and in haste the foreign value takes the place of one that an escaped object holds.
      if (value === this.foreign || value === flow.mixture.token || value === this.blend.object) this.unseenPatches.notePrototypeRead(site, value !== this.foreign);
    });
  }

  whenAssigned(object: Obj, key: Key, run: (values: Cell) => void): void {
    watchMembers(this.flow, object, (member) => {
      if (member.key !== key) return;
      markRead(member, { reason: 'use', site: this.flow.site });
      for (const cell of [member.value, member.getters]) if (cell) run(cell);
    });
    this.flow.watch(object.prototypes!, (prototype) => prototype.sort === 'primitive' || prototype.isPinned || run(read(this.flow, only(prototype), key)));
  }

  whenIteratorsArePatched(run: () => void): void {
    if (this.waitingForPatch) this.waitingForPatch.push(run);
    else run();
  }

  checkSpecies(receiver: Cell, out: Cell, contents: readonly Cell[]): void {
    const { flow } = this;
    const key = flow.constants.string('constructor');
    flow.watch(receiver, (value) => {
      if (value.sort === 'primitive' || (value.family !== Families.containers && !(value.sort === 'object' && value.proxy))) return;
      flow.watch(lookupOn(flow, value, key, Mode.read)!.values, (constructor) => {
        const isOwn = constructor.sort === 'crowd' || constructor === flow.mixture.token || (constructor.sort === 'object' && !constructor.isPinned);
        if (!isOwn) return;
        // Only a species of the program's own is ever called.
        flow.watch(read(flow, only(constructor), Symbols.species), (species) => {
          if ((species.types & Type.function) === 0) return;
          const call = newCall(flow, [only(species), ...contents]);
          flow.link(call.result, out);
          callUnfollowed(flow, call, receiver);
        });
      });
    });
  }

  mayBeForeign(objects: Cell, key: Key): boolean {
    if (objects.crowds && !this.flow.isStrict) return false;
    if (objects.values.some((value) => value.sort === 'object' && value.isPlatform)) return this.web.mayBeForeign(objects, key);
    const isBuiltIn = (value: Value): boolean =>
      value.sort === 'primitive' || (value.sort === 'object' && value !== this.global && (value.isPinned ? !!value.hasFixedKey : value.family === Families.containers));
    const mayBe = objects.values.every(isBuiltIn) && objects.values.some((value) => (value.types & Type.nullish) === 0);
    // A patch may be a getter, which gets the object and all that it holds.
    if (mayBe && this.unseenPatches.areExpected) escapeUnlessMixed(this.flow, objects);
    return mayBe;
  }

  private noteIteratorPatch(): void {
    const waiting = this.waitingForPatch ?? [];
    this.waitingForPatch = undefined;
    for (const run of waiting) this.flow.later(run);
  }

  private newOutsider(label: string, isCommon: boolean, onCall: (call: Call, receiver: Cell | undefined) => void): Obj {
    const outsider = this.flow.newObject(undefined, Type.all);
    Object.assign(outsider, { label, isPinned: true, isAmbient: true, native: onCall, nativeConstructor: onCall });
    if (isCommon) this.flow.giveBit(outsider);
    standInFor(this.flow, outsider, outsider);
    return outsider;
  }

  private useGlobal({ key, mode, written }: Lookup, out: Cell): void {
    const { flow, web } = this;
    const isHook = flow.program.spellings.testedHooks.has(key.text) && !key.isWild;
    const isPlain = (): boolean => flow.isStrict || !flow.site || !isMeantForOthers(flow.site);
    if (key.form === 'slot') return;
    if (written) {
      const values = writtenValues(flow, written, key);
      const takes = key.isWild ? undefined : web.globalAttribute(key.text)?.takes;
      if (takes !== undefined) return web.take(values, takes);
      return (isHook || !isPlain() ? onlook : escape)(flow, values);
    }
    if (key.form === 'brand' || (mode !== Mode.read && mode !== Mode.call && mode !== Mode.accessors)) return flow.link(BOOLEAN, out);
    if (key === STRING) this.unseenPatches.expectAnything();
    const member = this.global.members!.get(key);
    if ((member && !member.isAssigned && !member.isLocked && !key.isWild) || this.objectPrototype.members!.has(key) && !key.isWild) return;
    flow.add(out, UNDEFINED);
    if (isWellKnown(key)) return;
    // The wrapper of a script reads its externals from globals, whatever their names.
    const { site } = flow;
    const isExternal = site && flow.program.format !== 'es' && flow.program.format !== 'cjs' && isInWrapper(site);
    if (!key.isWild && web.readGlobal(key.text, out) && !isExternal) return;
    if (isHook || flow.isStrict || site?.node.type === 'Identifier') flow.add(out, isHook ? this.onlooker : this.foreign);
    else flow.postpone(() => flow.add(out, isPlain() ? this.foreign : this.stranger));
  }
}
