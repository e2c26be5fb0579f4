import type { Call } from '../heap/call.ts';
import { writtenValues } from '../heap/lookups.ts';
import { markRead, markSeen } from '../heap/marks.ts';
import { watchMembers } from '../heap/members.ts';
import { Member, givesValues, memberOf, type Lookup, type Obj } from '../heap/object.ts';
import { perPackage } from '../heap/package.ts';
import { BOOLEAN, Use, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { ANY_KEY, NUMBER, STRING, SYMBOL, UNDEFINED, isHidden, isWellKnown, type Key } from '../ir/primitives.ts';
import { read, readName } from '../semantics/access.ts';
import { newCall } from '../semantics/calls.ts';
import { convert } from '../semantics/conversions.ts';
import { callUnknown, escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { watchSpecies } from '../semantics/promises.ts';
import type { Realm } from '../semantics/realm.ts';
import { Type } from '../syntax/types.ts';
import { installArray } from './arrays.ts';
import { installCollections, installIterators } from './collections.ts';
import { installErrors, installJson } from './data.ts';
import { runHelper } from './helpers.ts';
import { installConsole, installTimers, newImportMeta } from './host.ts';
import { installIntl } from './intl.ts';
import { Library } from './library.ts';
import { NodeModules } from './node.ts';
import { installBuffers, installDate, installNumbers } from './numbers.ts';
import { installObject } from './objects.ts';
import { newData } from './outside-data.ts';
import { Patches, patchUnderUnknownName } from './patches.ts';
import { Platform } from './platform.ts';
import { installProcess } from './process.ts';
import { installPromise } from './promises.ts';
import { installFunction, installProxy, installReflect, newView } from './reflection.ts';
import { Replacements } from './replacements.ts';
import { REGEXP_FLAGS, installRegExp, installString, installSymbol } from './text.ts';
import { newUnseenMember } from './unseen-members.ts';
import { installWeb } from './web.ts';

/** The language's built-ins and the platform. */
export class StandardRealm implements Realm {
  readonly global: Obj;
  readonly objectPrototype: Obj;
  readonly functionPrototype: Obj;
  readonly resumablePrototype: Obj;
  readonly arrayPrototype: Obj;
  readonly errorPrototype: Obj;
  readonly promisePrototype: Obj;
  readonly iteratorPrototype: Obj;
  readonly asyncIteratorPrototype: Obj;
  readonly collectionPrototypes: readonly Obj[];
  readonly arrayValues: Obj;
  readonly promiseThen: Obj;
  readonly ordinaryHasInstance: Obj;
  readonly importMeta: Obj;
  readonly thrower: Obj;
  readonly builtInAccessor: Obj;
  readonly unlistedMember: PointsToSet;
  readonly numberSink: Member;
  readonly wrappers: Realm['wrappers'];
  readonly regExp: () => Obj;
  readonly data: () => PointsToSet;
  private readonly flow: Flow;
  private readonly library: Library;
  private readonly patches: Patches;
  private readonly node: NodeModules;
  private readonly replacements: Replacements;
  private readonly views = perPackage(() => newView(this.flow));
  private waitingForPatch: (() => void)[] | undefined = [];

  constructor(flow: Flow) {
    this.flow = flow;
    flow.realm = this;
    const library = (this.library = new Library(flow));
    this.patches = new Patches(library);
    this.replacements = new Replacements(flow);
    const wrapper = (name: string, wraps: PointsToSet): Obj => {
      const object = Object.assign(library.object(`a ${name}`, library.object(`${name}.prototype`)), { wraps });
      library.addAnyMethod(object);
      return object;
    };
    const prototypeOf = (object: Obj): Obj => object.prototypes!.listed[0] as Obj;
    this.global = library.global;
    this.objectPrototype = library.objectPrototype;
    this.functionPrototype = library.functionPrototype;
    this.resumablePrototype = library.object('GeneratorFunction.prototype', this.functionPrototype);
    this.arrayPrototype = library.object('Array.prototype', this.objectPrototype, Type.array);
    this.errorPrototype = library.object('Error.prototype');
    this.promisePrototype = library.object('Promise.prototype');
    this.iteratorPrototype = library.object('Iterator.prototype');
    this.asyncIteratorPrototype = library.object('AsyncIterator.prototype');
    this.wrappers = {
      string: wrapper('String', only(STRING)),
      number: wrapper('Number', only(NUMBER)),
      boolean: wrapper('Boolean', BOOLEAN),
      symbol: wrapper('Symbol', only(SYMBOL)),
    };
    this.data = library.perSite(() => newData(flow).values);
    this.thrower = library.function('a function that throws', () => {});
    this.unlistedMember = newUnseenMember(library, (_call, run) => run());
    this.numberSink = new Member(flow.unknown, NUMBER);
    this.numberSink.read = this.numberSink.seen = { reason: 'use', site: undefined };
    convert(flow, this.numberSink.value, 'number');

    installObject(library);
    this.ordinaryHasInstance = installFunction(library);
    installReflect(library);
    installProxy(library);
    this.arrayValues = installArray(library);
    this.promiseThen = installPromise(library);
    this.collectionPrototypes = installCollections(library);
    installIterators(library, () => this.noteIteratorPatch());
    installString(library, this.wrappers.string, prototypeOf(this.wrappers.string));
    this.regExp = installRegExp(library);
    installSymbol(library, prototypeOf(this.wrappers.symbol));
    installNumbers(library);
    installJson(library);
    installIntl(library);
    const buffers = installBuffers(library);
    installErrors(library);
    installDate(library);
    const platform = new Platform(library, buffers);
    this.node = new NodeModules(platform);
    installWeb(platform);
    installConsole(library, platform);
    installProcess(this.node, installTimers(library, platform));
    this.importMeta = newImportMeta(library);
    this.builtInAccessor = library.function('a built-in accessor', (call, receiver) => {
      // `flags` is worked out from the members of any object.
      for (const flag of REGEXP_FLAGS) readName(flow, receiver, flag);
      library.gives(call, this.data(), buffers(flow.account), receiver);
    });

    library.values(this.global, 'globalThis global? window? self?', only(this.global));
    library.values(this.global, 'undefined', only(UNDEFINED));
    library.values(this.global, 'NaN Infinity', only(NUMBER));
    Object.assign(memberOf(this.global, ANY_KEY), {
      isEnumerable: true,
      trap: (lookup: Lookup, _receiver: PointsToSet, out: PointsToSet) => this.useGlobal(lookup, out),
    });
  }

  viewOf(object: Obj): Obj {
    const view = this.views(object.package);
    this.flow.add(view.proxy!.target, object);
    return view;
  }

  importExternal(specifier: Value): PointsToSet {
    return this.node.import(specifier);
  }

  requireExternal(specifier: Value, require: Obj): PointsToSet {
    return this.node.require(only(specifier), require);
  }

  knowsName(name: string): boolean {
    return this.library.names.has(name);
  }

  onBuiltInEscape(builtIn: Obj): void {
    // What stands for a dynamic key's methods holds what the program has stored on it.
    const { flow } = this;
    if (!builtIn.isShared) this.patches.noteEscape(builtIn);
    else if (!(builtIn.uses & Use.escape))
      flow.later(() => watchMembers(flow, builtIn, (member) => this.escapePatch(member)));
  }

  onBuiltInWrite(member: Member, accessors?: PointsToSet): void {
    const { owner, key } = member;
    if (owner.isShared || isHidden(key)) return;
    this.escapePatch(member);
    if (accessors) escape(this.flow, accessors);
    this.patches.noteDirectWrite(member);
    if (key.isDynamic && key !== NUMBER && owner !== this.global && owner.hasFixedKey)
      patchUnderUnknownName(this.flow, member);
  }

  onUnknownWrite(key: Key, mayBeAccessor: boolean): void {
    this.patches.noteWrite(key, mayBeAccessor);
    this.node.noteWrite(key);
  }

  isPolyfill(builtIn: Obj, key: Key): boolean {
    return this.patches.isPolyfill(builtIn, key);
  }

  onPolyfill(builtIn: Obj, key: Key, mayBeAccessor: boolean): void {
    this.patches.notePolyfill(builtIn, key, mayBeAccessor);
  }

  runHelper(call: Call, callee: Obj, followCode: () => void): void {
    runHelper(this.flow, call, callee, followCode);
  }

  whenReplaced(paths: readonly string[], run: () => void): void {
    this.replacements.when(paths, run);
  }

  whenAssigned(object: Obj, key: Key, run: (values: PointsToSet) => void): void {
    watchMembers(this.flow, object, (member) => {
      if (member.key !== key) return;
      markRead(member, { reason: 'use', site: this.flow.site });
      for (const set of [member.value, member.getters]) if (set) run(set);
    });
    this.flow.watch(
      object.prototypes!,
      (prototype) =>
        prototype.sort === 'primitive' || prototype.isBuiltIn || run(read(this.flow, only(prototype), key)),
    );
  }

  whenIteratorsArePatched(run: () => void): void {
    if (this.waitingForPatch) this.waitingForPatch.push(run);
    else run();
  }

  checkSpecies(receiver: PointsToSet, out: PointsToSet, contents: readonly PointsToSet[]): void {
    const { flow } = this;
    flow.watch(receiver, (value) => {
      if (value.sort === 'primitive' || !(value.isContainer || value.proxy || value.isUnknown)) return;
      watchSpecies(flow, only(value), (species) => {
        const call = newCall(flow, [only(species), ...contents]);
        flow.link(call.result, out);
        callUnknown(flow, call, receiver);
      });
    });
  }

  /** The engine and other scripts use what is put on a built-in. */
  private escapePatch(member: Member): void {
    const { flow } = this;
    const cause = { reason: 'escape', site: flow.site } as const;
    markRead(member, cause);
    markSeen(member, cause);
    escape(flow, writtenValues(flow, member, member.key));
  }

  private noteIteratorPatch(): void {
    const waiting = this.waitingForPatch ?? [];
    this.waitingForPatch = undefined;
    for (const run of waiting) this.flow.later(run);
  }

  /** A global that no table lists is another script's. */
  private useGlobal({ key, mode, written }: Lookup, out: PointsToSet): void {
    const { flow, library } = this;
    if (written || key.form === 'slot') return;
    if (key.form === 'brand' || !givesValues(mode)) return flow.link(BOOLEAN, out);
    if (!key.isDynamic && (library.globals.has(key) || this.objectPrototype.members!.get(key)?.isBuiltInMethod)) return;
    flow.add(out, isWellKnown(key) ? UNDEFINED : flow.unknown);
  }
}
