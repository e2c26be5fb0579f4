import { Type } from '../../program/types.ts';
import { Use, only, type Cell, type Value } from '../cell.ts';
import type { Flow } from '../flow.ts';
import { assign } from '../heap/access.ts';
import { watchObjects, type Crowd } from '../heap/crowd.ts';
import { openWindow, prepare, prototypesOf, watchMembers, whenPrepared } from '../heap/members.ts';
import { Families, type Member, type Obj } from '../heap/object.ts';
import { ERROR_PARTS, escape } from '../outside.ts';
import { ANY_KEY, FALSE, NULL, Primitive, Symbols, TRUE, type Key } from '../primitives.ts';
import type { Cause } from '../site.ts';
import { Demand } from './names.ts';

const WINDOW_KEY = new Primitive('slot', 0, '[[mixture]]');
const TRAPS = 'apply construct defineProperty deleteProperty get getOwnPropertyDescriptor getPrototypeOf has isExtensible ownKeys preventExtensions set setPrototypeOf'.split(' ');

/** A list that shows each of its watchers all that it has or gets. */
class Roll {
  readonly objects: Obj[] = [];
  private readonly watchers: ((object: Obj) => void)[] = [];

  add(object: Obj): void {
    this.objects.push(object);
    this.watchers.forEach((run) => run(object));
  }

  watch(flow: Flow, run: (object: Obj) => void): void {
    const { site } = flow;
    const visit = (object: Obj): void => {
      flow.site = site;
      run(object);
    };
    this.watchers.push(visit);
    this.objects.forEach(visit);
  }
}

/** The values that have joined the mixture, and the objects that they inherit from. */
export class Population {
  /** Where the first value joined. */
  cause: Cause | undefined = undefined;
  private readonly flow: Flow;
  private readonly all = new Roll();
  private readonly callable = new Roll();
  private readonly holders = new Set<Value>();
  private readonly brands = new Map<Key, Cell>();
  private hasProxies = false;
  private readonly passes = { prototypesJoin: false, prototypesChange: false };

  constructor(flow: Flow) {
    this.flow = flow;
  }

  get functions(): readonly Obj[] {
    return this.callable.objects;
  }

  holds(object: Obj): boolean {
    return this.holders.has(object);
  }

  /** Whether the token stands for this object, and not yet for all that foreign code may do to it. */
  hides(object: Obj): boolean {
    return object.isMixed && (this.flow.mixture.token.uses & Use.escape) === 0;
  }

  watch(run: (object: Obj) => void): void {
    this.all.watch(this.flow, run);
  }

  watchFunctions(run: (object: Obj) => void): void {
    this.callable.watch(this.flow, run);
  }

  join(value: Value): void {
    if (value.sort === 'primitive') this.joinPrimitive(value);
    else if (!value.isMixed && value !== this.flow.mixture.token) this.joinObject(value);
  }

  private joinObject(value: Obj | Crowd): void {
    const { flow } = this;
    if (!this.cause) this.start();
    if (value.sort === 'object' && value.blend) return this.join(value.blend(value));
    // What has escaped may have been given members of any kind.
    if (value === flow.realm.foreign || (value.sort === 'object' && !value.isPinned && value.standIn)) return escape(flow, only(flow.mixture.token));
    value.isMixed = true;
    if (value.region && (value.uses & Use.escape) === 0) value.region.lost++;
    if (value.sort === 'crowd') return flow.later(() => watchObjects(flow, value, (object) => this.join(object)));
    // A function stays itself, so that the program's own calls of it mix nothing.
    if (!value.isPinned && value.family !== Families.functions) value.standIn ??= flow.mixture.token;
    flow.later(() => this.admit(value));
  }

  /** `Object.getPrototypeOf` is used on the mixture. */
  joinPrototypes(): void {
    const { flow, passes } = this;
    if (passes.prototypesJoin) return;
    passes.prototypesJoin = true;
    this.join(flow.realm.functionPrototype);
    this.watch((object) => flow.link(prototypesOf(object), flow.mixture.intake));
  }

  /** The same, where the result is only compared, inherited from, or asked whether it has `names`. */
  glanceAtPrototypes(names: readonly string[], out: Cell): void {
    const { flow } = this;
    for (const name of names) flow.mixture.names.demand(flow.constants.string(name), Demand.see);
    for (const value of [flow.mixture.somePrototype, NULL]) flow.add(out, value);
  }

  /** `Object.setPrototypeOf` is used on the mixture. */
  changePrototypes(prototypes: Cell): void {
    const { flow, passes } = this;
    flow.link(prototypes, flow.mixture.intake);
    if (passes.prototypesChange) return;
    passes.prototypesChange = true;
    this.watch((object) => object.isPinned || flow.add(prototypesOf(object), flow.mixture.token));
  }

  /** Of the program's classes, only one whose prototype is held can have an instance here. */
  testBrand(brand: Key, out: Cell): void {
    this.flow.link(this.answersFor(brand), out);
  }

  /** A proxy's trap gets "any string" for this key, which must still reach the method that it names. */
  showToProxies(key: Key): void {
    if (this.hasProxies) this.joinPrimitive(key);
  }

  private answersFor(brand: Key): Cell {
    const { flow } = this;
    let answers = this.brands.get(brand);
    if (!answers) {
      this.brands.set(brand, (answers = flow.union(only(FALSE))));
      const prototype = flow.brandOwners.get(brand)!;
      if (prototype.isAmbient || this.hasProxies) flow.add(answers, TRUE);
      else flow.link(flow.mixture.hasEscaped, answers);
    }
    return answers;
  }

  private start(): void {
    const { flow } = this;
    const { wrappers, functionPrototype, resumablePrototype } = flow.realm;
    this.cause = { reason: 'mixture', site: flow.site };
    this.join(flow.mixture.store);
    flow.later(() => {
      for (const holder of [...Object.values(wrappers), functionPrototype, resumablePrototype]) this.hold(holder);
      for (const name of ERROR_PARTS) flow.mixture.names.demand(flow.constants.string(name), Demand.read);
    });
  }

  private joinPrimitive(value: Primitive): void {
    const { flow } = this;
    if (value.form === 'marker') flow.observer!.onLoss?.(value);
    else if (value.isReserved) flow.add(flow.mixture.reservedKeys, value);
    else if (value.form === 'constant' && value.types & Type.string) flow.words.addOnce(value);
  }

  private admit(object: Obj): void {
    const { flow } = this;
    const { mixture, realm } = flow;
    if (object === realm.onlooker || object.fades === 'when mixed') return;
    if (object === realm.blend.object) {
      flow.link(realm.blend.contents(), mixture.intake);
      mixture.platformJoins();
    }
    if (object.proxy) return this.admitProxy(object);
    if (object.types & Type.function) {
      mixture.callMixed(object);
      this.callable.add(object);
    }
    if (object.isAmbient) return this.all.add(object);
    if (object.uses & Use.escape && this.hides(object)) prepare(object);
    if (!object.prepare) return this.open(object);
    whenPrepared(flow, object, () => this.open(object));
    flow.mixture.whenEscaped(() => escape(flow, only(object)));
  }

  private open(object: Obj): void {
    const { flow } = this;
    const { store, token } = flow.mixture;
    if (this.holders.has(object)) for (const member of Array.from(object.members?.values() ?? [])) this.file(member);
    else this.hold(object);
    this.all.add(object);
    if (object === store || object.crowd?.store === object) return;
    openWindow(flow, object, WINDOW_KEY, store);
    const { hasFixedKey } = object;
    if (hasFixedKey) watchMembers(flow, store, ({ key }) => !key.isWild && !key.isNumeric && hasFixedKey(key) && flow.add(assign(flow, object, key)!.value, token));
  }

  private admitProxy(object: Obj): void {
    const { flow } = this;
    const { intake, token, names } = flow.mixture;
    const { target, runTrap } = object.proxy!;
    flow.link(target, intake);
    for (const trap of TRAPS) flow.link(runTrap(trap, only(token), only(token), only(token)), intake);
    this.all.add(object);
    if (this.hasProxies) return;
    this.hasProxies = true;
    for (const answers of this.brands.values()) flow.add(answers, TRUE);
    for (const { key, spelledDemands } of names.byKey.values()) if (!key.isWild && spelledDemands !== 0) this.joinPrimitive(key);
  }

  private hold(holder: Value): void {
    const { flow } = this;
    if (holder.sort === 'primitive' || holder === flow.mixture.token || this.holders.has(holder)) return;
    this.holders.add(holder);
    if (holder.sort === 'crowd') return watchObjects(flow, holder, (object) => this.hold(object));
    if (holder.proxy ?? (holder.isPlatform || holder === flow.realm.global || holder.types & Type.primitive)) {
      // Its traps are run for every write that no member on the way to it takes.
      if (holder.proxy) flow.mixture.names.demand(ANY_KEY, Demand.see);
      return this.join(holder);
    }
    watchMembers(flow, holder, (member) => this.file(member));
    flow.watch(prototypesOf(holder), (prototype) => this.hold(prototype));
  }

  private file(member: Member): void {
    const { flow } = this;
    const { mixture } = flow;
    const { key, owner, crowdStore } = member;
    if (crowdStore) return owner.isMixed ? this.join(crowdStore) : this.hold(crowdStore);
    if (key.form === 'brand') return flow.add(this.answersFor(key), TRUE);
    if (member.builtIn === 'any method') return;
    if (member.isAbsent) return member.isLocked ? Array.from(owner.members!.values()).forEach((each) => each.isAbsent || this.file(each)) : undefined;
    mixture.names.file(member, !!owner.members!.get(ANY_KEY)?.isLocked, this.cause!);
    if (key.isReserved && member.isEnumerable) flow.add(owner.isMixed ? flow.reservedKeys.own : flow.reservedKeys.inherited, key);
    if (key !== Symbols.species || owner.isAmbient) return;
    // Built-ins make their results with it.
    for (const wanted of [flow.constants.string('constructor'), key]) mixture.names.demand(wanted, Demand.read);
    mixture.constructAll('new');
  }
}
