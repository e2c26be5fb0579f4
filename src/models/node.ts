import type * as ast from 'acorn';
import { writtenValues } from '../heap/lookups.ts';
import { defineDefinite, defineUnknown } from '../heap/members.ts';
import { givesValues, memberOf, prepare, type Member, type Native, type Obj } from '../heap/object.ts';
import { Use, fixedSet, only, type PointsToSet, type Value } from '../heap/sets.ts';
import { ANY_KEY, KINDS, NULL, OWN_KEY, STRING, Symbols, UNDEFINED, isWellKnown, type Key } from '../ir/primitives.ts';
import { readName } from '../semantics/access.ts';
import { callOnShared, callUnknown, escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { ValueSet } from '../solver/value-set.ts';
import { stringOf } from '../syntax/ast.ts';
import { External } from '../syntax/bindings.ts';
import { definitionOf } from '../syntax/globals.ts';
import { isPrototypeLink, targetOf } from '../syntax/patch-targets.ts';
import { Type } from '../syntax/types.ts';
import { newInstance, whenNamed, type Description, type Entry, type NodeRealm, type Rule } from './node-description.ts';
import { EMITTER_PROTOTYPE } from './node-events.ts';
import { LOADER_HOOKS, MODULE, REQUIRE } from './node-require.ts';
import { STREAM_PROTOTYPE } from './node-streams.ts';
import { MODULES, NODE_INTERFACES } from './node-table.ts';
import { PROMISIFIED } from './node-util.ts';
import { PRIMITIVES, wordsOf, type Members, type Platform } from './platform.ts';

/** Promises, serialisers and the interop helpers of compilers ask any object for these. Node's have them only where that is listed. */
const ABSENT = new Set(['then', 'toJSON', 'handleEvent', '__esModule', 'default']);

/** `util.promisify` has no special case for an operation whose callback is listed. */
const PLAIN_CALLBACK: Members = { [`@@${PROMISIFIED}`]: 'undefined' };

const CLASS_MEMBERS = new Set(Object.values(MODULES).flatMap(namesOnClasses));

/** Node's built-in modules, as `node-table.ts` lists them. Each object is made when the program first gets to it. */
export class NodeModules implements NodeRealm {
  readonly flow: Flow;
  readonly platform: Platform;
  readonly unlisted: Obj;
  readonly hearsWarnings: PointsToSet;
  private readonly objects = new Map<Description, Obj>();
  private readonly namespaces = new Map<string, Obj>();
  private hasInterfaces = false;

  constructor(platform: Platform) {
    this.platform = platform;
    this.flow = platform.flow;
    this.unlisted = this.newUnlisted();
    this.hearsWarnings = this.flow.newSet();
  }

  import(specifier: Value): PointsToSet {
    const name = this.load(textOf(specifier), this.flow.program.isForServer);
    if (name === undefined) return only(this.flow.unknown);
    if (!this.namespaces.has(name)) this.namespaces.set(name, this.newNamespace(name));
    return only(this.namespaces.get(name)!);
  }

  require(specifiers: PointsToSet, loader?: Obj): PointsToSet {
    const { flow } = this;
    const out = flow.newSet();
    flow.watch(specifiers, (specifier) => {
      const name = this.load(textOf(specifier), true);
      if (name === undefined) return flow.add(out, flow.unknown);
      flow.link(this.exportsOf(name), out);
      const mayBeOther = (): void => flow.add(out, flow.unknown);
      whenNamed(flow, this.objectOf(MODULE), LOADER_HOOKS, mayBeOther);
      // A name with `node:` passes the cache by.
      if (loader && name === textOf(specifier)) this.whenCacheIsUsed(loader, mayBeOther);
    });
    return out;
  }

  /** A write to the unknown value is a patch on one of these objects if it spells the way there. */
  noteWrite(key: Key): void {
    const { flow } = this;
    const target = flow.site && targetOf(flow.site.node);
    if (!target) return;
    const name = this.load(specifierBehind(target), true);
    if (name !== undefined) escape(flow, this.exportsOf(name));
    if (key.form !== 'constant' || !isPrototypeLink(target)) return;
    for (const prototype of [EMITTER_PROTOTYPE, STREAM_PROTOTYPE])
      if (Object.keys(prototype.members).flatMap(wordsOf).includes(key.text))
        flow.escapeObject(this.objectOf(prototype));
  }

  objectOf(description: Description): Obj {
    if (!this.objects.has(description)) this.addObject(description);
    return this.objects.get(description)!;
  }

  /** All `require` functions share one cache, in which the program may put its own module under a built-in one's name. */
  private whenCacheIsUsed(loader: Obj, run: () => void): void {
    const { flow } = this;
    whenNamed(flow, this.objectOf(MODULE), ['_cache'], run);
    for (const require of new Set([loader, this.objectOf(REQUIRE)])) {
      whenNamed(flow, require, ['cache'], run);
      flow.when(() => (require.uses & Use.escape) !== 0, run);
    }
  }

  /** Gives the module's name in the table, if it is there. */
  private load(specifier: string | undefined, allowsBareName: boolean): string | undefined {
    const name = specifier?.startsWith('node:')
      ? specifier.slice('node:'.length)
      : allowsBareName
        ? specifier
        : undefined;
    // It patches all emitters, to hand them to its own listeners.
    if (name === 'domain') this.flow.escapeObject(this.objectOf(EMITTER_PROTOTYPE));
    if (name === undefined || !Object.hasOwn(MODULES, name)) return undefined;
    if (!this.hasInterfaces) for (const each of Object.entries(NODE_INTERFACES)) this.platform.addInterface(...each);
    this.hasInterfaces = true;
    return name;
  }

  private exportsOf(name: string): PointsToSet {
    return this.valuesOf(MODULES[name], name, name);
  }

  private newNamespace(name: string): Obj {
    const { flow } = this;
    const exports = this.exportsOf(name);
    const namespace = this.platform.newShared(`node:${name}`, NULL);
    const fallback = flow.constants.string('default');
    defineDefinite(flow, namespace, fallback, exports, true);
    defineDefinite(flow, namespace, Symbols.toStringTag, only(STRING), false);
    Object.assign(memberOf(namespace, OWN_KEY), { isEnumerable: true, forwards: exports });
    namespace.hasFixedKey = (key) => key === fallback;
    flow.onEscape.set(namespace, () => escape(flow, exports));
    return namespace;
  }

  private addObject(description: Description): void {
    const { flow, platform } = this;
    const { functionPrototype, objectPrototype } = platform.library;
    const { label, call, parent, rest, isMerged } = description;
    const object = platform.newShared(label, NULL, call ? Type.function : Type.object);
    this.objects.set(description, object);
    object.prototypes = flow.newSet(flow.world);
    if (parent)
      flow.link(typeof parent === 'string' ? this.exportsOf(parent) : only(this.objectOf(parent)), object.prototypes);
    else flow.add(object.prototypes, call ? functionPrototype : objectPrototype);
    if (rest) flow.add(object.prototypes, NULL);
    if (call) this.makeCallable(object, this.nativeOf(call), description);
    if (isMerged) platform.library.blurBrand(object);
    object.prepare = () => flow.onBehalfOf(object, () => this.addMembers(object, description));
    // The program may get it back as an unknown value, and patch that.
    flow.onEscape.set(object, () => {
      prepare(object);
      object.hasFixedKey = undefined;
      defineUnknown(flow, object);
      for (const { value } of object.members!.values()) escape(flow, value);
    });
  }

  private makeCallable(object: Obj, native: Native, { prototype, worksWithoutNew }: Description): void {
    const { flow } = this;
    object.native = native;
    object.nativeConstructor = (call, receiver) => callUnknown(flow, call, receiver);
    if (!prototype) return;
    defineDefinite(flow, object, flow.constants.string('prototype'), only(this.objectOf(prototype)), false);
    object.nativeConstructor = (call, receiver) => {
      const instance = receiver ?? only(newInstance(this, prototype));
      if (!receiver) flow.link(instance, call.result);
      native(call, instance);
    };
    object.native = (call, receiver) => {
      const instances = flow.newSet();
      // Such a receiver is the module that the class was found on.
      flow.watch(receiver, (value) => (value.sort === 'object' && value.isPlatform) || flow.add(instances, value));
      if (worksWithoutNew) {
        const instance = newInstance(this, prototype);
        for (const set of [instances, call.result]) flow.add(set, instance);
      }
      flow.add(call.result, UNDEFINED);
      native(call, instances);
    };
  }

  /** No trap answers for these, since it would also take all that their heirs are given. */
  private addMembers(object: Obj, { label, members, rest, hasHeirs, prototype, parent }: Description): void {
    const { flow, platform } = this;
    const add = (key: Key, values: PointsToSet, isEnumerable: boolean): Member =>
      Object.assign(defineDefinite(flow, object, key, values, isEnumerable), { isDefinite: key.isReserved });
    const listed = new Set<Key>();
    const isOpen = hasHeirs || !!prototype;
    object.hasFixedKey = (key) =>
      listed.has(key) ||
      ((isOpen || !!parent) && CLASS_MEMBERS.has(key.text)) ||
      this.isKnownToLack(object, key, isOpen);
    for (const [names, entry] of Object.entries(members)) {
      for (const name of wordsOf(names)) {
        const key = platform.keyOf(name);
        listed.add(key);
        add(key, this.valuesOf(entry, name, `${label}.${name}`), !key.isReserved);
      }
    }
    add(OWN_KEY, this.valuesOf(rest ?? 'unlisted', '', label), !isOpen);
  }

  private isKnownToLack(object: Obj, key: Key, hasHeirs: boolean): boolean {
    const { isStrict, program, realm } = this.flow;
    if (key.isDynamic) return hasHeirs;
    if (key.form === 'symbol') return isWellKnown(key) || !key.text.startsWith('[Symbol.for');
    if (ABSENT.has(key.text) || this.platform.isLeftToLanguage(object, key)) return true;
    if (object.types & Type.function && (key.text === 'name' || key.text === 'length')) return true;
    // As with the language's built-ins, a name that the language or the program has is not taken for a newer member.
    return hasHeirs && (realm.knowsName(key.text) || (!isStrict && program.spellings.definedNames.has(key.text)));
  }

  private valuesOf(entry: Entry, name: string, label: string): PointsToSet {
    const { flow, platform } = this;
    if (entry instanceof ValueSet) return entry;
    if (typeof entry === 'object') return only(this.objectOf(entry));
    if (typeof entry === 'function') return only(platform.newOperation(label, this.nativeOf(entry)));
    if (entry.includes('>'))
      return only(
        platform.newOperation(label, this.nativeOf(entry), entry.includes('> callback') ? PLAIN_CALLBACK : undefined),
      );
    const [kind, other = name, ...exports] = wordsOf(entry);
    switch (kind) {
      case 'global':
        return readName(flow, only(platform.library.global), other);
      case 'interface':
        return only(platform.constructorOf(name)!);
      case 'module':
        return exports.length > 0
          ? flow.union(...exports.map((each) => readName(flow, this.exportsOf(other), each)))
          : this.exportsOf(other);
      case 'symbol':
        return only(flow.constants.registeredSymbol(other));
      case 'class':
        return only(
          entry === kind
            ? platform.testedClass
            : platform.newClass(label, platform.testedPrototype, {}, platform.nativeOf(`${other} > unknown`)),
        );
      case 'unlisted':
        return fixedSet(this.unlisted, ...KINDS);
      default:
        return flow.union(...wordsOf(entry).map((each) => PRIMITIVES[each]));
    }
  }

  private nativeOf(entry: string | Rule): Native {
    return typeof entry === 'string' ? this.platform.nativeOf(entry) : (call, receiver) => entry(this, call, receiver);
  }

  /** It does all that the unknown value does, except that a call such as `fs.watch()` does not hand over the module. */
  private newUnlisted(): Obj {
    const { flow } = this;
    const unlisted = this.platform.newShared("a value of Node's that no table lists", flow.unknown, Type.anyObject);
    unlisted.native = (call, receiver) => callOnShared(flow, call, receiver);
    unlisted.nativeConstructor = (call, receiver, newTarget) =>
      callUnknown(flow, call, receiver && flow.union(receiver, newTarget));
    Object.assign(memberOf(unlisted, ANY_KEY), { isEnumerable: true }).trap = (
      { key, mode, written },
      _receiver,
      out,
    ) => {
      if (written) escape(flow, writtenValues(flow, written, key));
      else if (givesValues(mode)) flow.add(out, flow.unknown);
    };
    return unlisted;
  }
}

/** The names that are listed on a class or its prototype. A lookup that finds one also climbs on, and must find nothing more. */
function namesOnClasses(entry: Entry): string[] {
  if (typeof entry !== 'object' || entry instanceof ValueSet) return [];
  const { members, prototype, hasHeirs } = entry;
  return [
    ...(hasHeirs || prototype ? Object.keys(members).flatMap(wordsOf) : []),
    ...[...Object.values(members), ...(prototype ? [prototype] : [])].flatMap(namesOnClasses),
  ];
}

function textOf(value: Value): string | undefined {
  return value.sort === 'primitive' && value.form === 'constant' ? value.text : undefined;
}

/** The module that an expression such as `load('events').EventEmitter.prototype` starts from. */
function specifierBehind(target: ast.AnyNode): string | undefined {
  const visited = new Set<ast.AnyNode>();
  let node: ast.AnyNode | undefined = target;
  while (node && !visited.has(node)) {
    visited.add(node);
    const step: ast.AnyNode = definitionOf(node);
    if (step.binding?.target instanceof External) return step.binding.target.specifier;
    if (step.type === 'Literal') return stringOf(step);
    if (step.type === 'MemberExpression') node = step.object;
    else if (step.type === 'CallExpression') [node] = step.arguments;
    else if (step.type === 'ImportExpression') node = step.source;
    else node = step.type === 'AwaitExpression' ? step.argument : step;
  }
  return undefined;
}
