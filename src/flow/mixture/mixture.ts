import { plus } from '../../program/lists.ts';
import { Type } from '../../program/types.ts';
import { Arguments, Call, feedHub } from '../call.ts';
import { callValue, construct, initialise, whenNewMatters } from '../calls.ts';
import { Cell, MIXTURE_BIT, Use, mixedCell, only, type Value } from '../cell.ts';
import { watchKeys } from '../conversions.ts';
import { linkUnwinders } from '../exceptions.ts';
import type { Flow } from '../flow.ts';
import { Unwinder } from '../frame.ts';
import { access, invokeOn, write } from '../heap/access.ts';
import { writtenValues } from '../heap/lookups.ts';
import { define, memberOf } from '../heap/members.ts';
import { Families, Member, Mode, Obj, isRead, type Lookup } from '../heap/object.ts';
import { tuning } from '../limits.ts';
import { ANY_KEY, BOOLEAN, LISTED_KEY, NUMBER, OWN_KEY, STRING, SYMBOL, Slot, TRUE, type Key } from '../primitives.ts';
import { SET_LATER } from '../shapes.ts';
import { Demand, Names } from './names.ts';
import { Population } from './population.ts';

const STORING_KEYS: readonly Key[] = [STRING, NUMBER, ...Object.values(Slot)];
/** What built-ins look up on a subclass and its instances, as `Promise.all` does. */
const SUBCLASS_HOOKS = ['constructor', 'resolve', 'then'];

/**
 * The last resort against values that spread everywhere. In haste, a cell that gets a crowd or too many objects hands its values
 * to the one mixture and holds only `token` from then on. If a foreign value joins, all of it escapes.
 *
 * The token stands for any primitive, any onlooker and any mixed object. Every use of it gives the token again, and whatever is
 * stored in it or passed to it joins. So nothing travels, and all that is left to find out is which names are used.
 */
export class Mixture {
  readonly token: Obj = Object.assign(new Obj(Type.all, Families.plain, undefined), { isPinned: true, isAmbient: true, label: 'the mixture', prototypes: new Cell() });
  /** All that flows here joins. */
  readonly intake = mixedCell();
  /** Shows each mixed object what has been written through the token. */
  readonly store: Obj = Object.assign(new Obj(Type.object, Families.plain, undefined), { isPinned: true });
  /** Stands for the prototypes of mixed objects where the program only glances at them. Their methods then need not count as data. */
  readonly somePrototype: Obj = Object.assign(new Obj(Type.anyObject, Families.plain, undefined), { isPinned: true, label: 'a prototype', prototypes: new Cell() });
  /** The strings in the mixture that "any string" leaves out. */
  readonly reservedKeys = new Cell();
  /** Holds `true` once foreign code has the mixture. */
  readonly hasEscaped = new Cell();
  /** The keys that the token is converted to. */
  keys: Cell | undefined = undefined;
  readonly names: Names;
  readonly unlisted: Obj = SET_LATER;
  readonly population: Population;
  /** Whether mixed functions are run by `new`, and by `super()`. */
  private readonly constructs = { new: false, super: false };
  private readonly flow: Flow;
  private readonly written = new Member(this.token, ANY_KEY);
  private readonly unwinder = new Unwinder();
  /** The uses that the platform answers too, until it has joined. */
  private waitingForPlatform: (() => void)[] | undefined = [];

  constructor(flow: Flow) {
    const { token, intake, written } = this;
    this.flow = flow;
    this.names = new Names(flow);
    this.population = new Population(flow);
    this.unlisted = this.newUnlisted();
    flow.giveBit(token);
    flow.link(only(token), intake);
    flow.link(only(token), this.somePrototype.prototypes!);
    flow.onEscape.set(token, () => flow.add(this.hasEscaped, TRUE));
    written.read = written.seen = { reason: 'mixture', site: undefined };
    Object.assign(written, { value: intake, forwards: intake });
    memberOf(token, ANY_KEY).trap = (lookup, receiver, out) => this.inherit(lookup, receiver, out);
    token.native = (call, receiver) => this.call(call, receiver);
    token.nativeConstructor = (call) => this.construct(call);
  }

  get isEscaped(): boolean {
    return (this.token.uses & Use.escape) !== 0;
  }

  /** All that the cell has or gets joins. */
  take(cell: Cell): void {
    if (cell.bits & MIXTURE_BIT || cell.uses & Use.mix) return;
    if (!cell.isFixed) cell.uses |= Use.mix;
    this.flow.link(cell, this.intake);
  }

  /** Any use but a write or a call. */
  access(key: Key, mode: Mode, out: Cell): void {
    const { flow } = this;
    if (key.form === 'brand') return this.population.testBrand(key, out);
    const demand = demandOf(key, mode);
    if (demand !== 0 && this.demand(key, demand) && isRead(mode)) this.askPlatform(key, (platform) => access(flow, platform, key, Mode.read, this.intake));
    if (mode === Mode.accessors && key !== OWN_KEY) this.demand(key, Demand.write);
    if (!isRead(mode) && mode !== Mode.accessors) return flow.link(BOOLEAN, out);
    flow.add(out, this.token);
    if (key === STRING) flow.add(out, this.unlisted);
  }

  assign(key: Key): Member {
    const { flow, token } = this;
    flow.realm.onMixedWrite(key, false);
    if (this.demand(key, Demand.write)) {
      if (key === OWN_KEY || key === LISTED_KEY) this.storeCopies();
      else this.storeUnder(key.form === 'pattern' ? STRING : key);
      this.askPlatform(key, (platform) => write(flow, only(platform), key, only(token)));
    }
    return this.written;
  }

  private storeUnder(key: Key): void {
    this.flow.add(define(this.flow, this.store, key, true).value, this.token);
  }

  /** A copy replaces a prototype only if some source lists that key. */
  private storeCopies(): void {
    const { flow } = this;
    for (const key of [STRING, SYMBOL]) this.storeUnder(key);
    for (const keys of Object.values(flow.reservedKeys)) watchKeys(flow, keys, (key) => this.assign(key));
  }

  /** The callee may be any mixed function, since one may have been stored under an unknown key. */
  invoke(key: Key, call: Call): void {
    const { flow, names } = this;
    this.call(call, undefined);
    if (this.isEscaped) return;
    if (key.isWild && key !== NUMBER) return void (key === OWN_KEY || this.demand(key, key === LISTED_KEY ? Demand.listed : Demand.read));
    const name = names.nameOf(key);
    const hub = names.hubOf(name);
    name.callers = plus(name.callers, call.site);
    feedHub(flow, hub, call);
    if (this.demand(key, Demand.call)) this.askPlatform(key, (platform) => invokeOn(flow, platform, key, hub));
    if (flow.isUnheardOf(key)) this.whenPlatformJoins((platform) => invokeOn(flow, platform, key, call));
  }

  call(call: Call, receiver: Cell | undefined): void {
    const { flow } = this;
    const { cells, rest } = call.args;
    (call.origin ?? call).isOpaque = true;
    for (const cell of cells) this.take(cell);
    if (rest) this.take(rest);
    if (receiver) this.take(receiver);
    flow.add(call.result, this.token);
    if (call.unwinder) linkUnwinders(flow, call.unwinder, this.unwinder);
    if (call.thrownBack && (cells.length > 0 || rest)) this.throwBackTo(call.thrownBack);
  }

  /** The callee may be foreign, and throw an argument, which has joined. */
  private throwBackTo(handler: Cell): void {
    this.whenEscaped(() => this.flow.link(only(this.token), handler));
  }

  /** `heirs` holds the instance and the class of a `super()`. */
  construct(call: Call, heirs?: Cell): void {
    this.call(call, heirs);
    this.constructAll('new');
    if (heirs) this.constructAll('super');
  }

  /** A built-in gets these values. It may store any of them in any other, and make more instances of the receiver's class. */
  entrust(call: Call, receiver: Cell | undefined): void {
    const { flow } = this;
    this.call(call, receiver);
    for (const key of STORING_KEYS) this.assign(key);
    if (!receiver) return;
    flow.watch(receiver, (value) => {
      if (value.sort === 'primitive' || (value.isPinned && value !== this.token)) return;
      for (const name of SUBCLASS_HOOKS) this.demand(flow.constants.string(name), Demand.read);
      this.constructAll('new');
    });
  }

  constructAll(kind: 'new' | 'super'): void {
    if (this.constructs[kind]) return;
    this.constructs[kind] = true;
    const { flow } = this;
    const self = only(this.token);
    this.population.watchFunctions((callee) => whenNewMatters(flow, callee, () =>
      (kind === 'new' ? construct(flow, this.newCall(), callee) : initialise(flow, this.newCall(), callee, self, self))));
  }

  /** Every mixed function is called, with anything. */
  callMixed(callee: Value): void {
    callValue(this.flow, this.newCall(), callee, only(this.token));
  }

  whenEscaped(run: () => void): void {
    if (this.isEscaped) run();
    else this.flow.watch(this.hasEscaped, run);
  }

  platformJoins(): void {
    const waiting = this.waitingForPlatform ?? [];
    this.waitingForPlatform = undefined;
    for (const run of waiting) this.flow.leaveForLast(run);
  }

  private newCall(): Call {
    const call = new Call(this.flow.site, Arguments.any(this.token), this.intake);
    call.unwinder = this.unwinder;
    call.depth = tuning.helperDepth;
    call.hubReceiver = only(this.token);
    return call;
  }

  private demand(key: Key, demand: number): boolean {
    const isNew = this.names.demand(key, demand);
    if (isNew && !key.isWild) this.population.showToProxies(key);
    return isNew;
  }

  private askPlatform(key: Key, ask: (platform: Obj) => void): void {
    if (key === NUMBER || key.isNumeric || key.form === 'symbol' || (key.form === 'constant' && this.flow.realm.knowsName(key.text))) this.whenPlatformJoins(ask);
  }

  private whenPlatformJoins(run: (platform: Obj) => void): void {
    const { flow } = this;
    const { site } = flow;
    const ask = (): void => {
      flow.site = site;
      // The platform can do nothing that foreign code cannot.
      if (!this.isEscaped) run(flow.realm.blend.object);
    };
    if (this.waitingForPlatform) this.waitingForPlatform.push(ask);
    else flow.leaveForLast(ask);
  }

  /** A lookup on an object that has the token for a prototype. */
  private inherit({ key, mode, written }: Lookup, receiver: Cell, out: Cell): void {
    const { flow } = this;
    if (key.form !== 'brand') this.take(receiver);
    if (!written) return this.access(key, mode, out);
    this.demand(key, Demand.write);
    this.take(writtenValues(flow, written, key));
  }

  /** What a read by an unknown key gives in place of the methods that it spares. Calling it, or handing it out, fetches them all. */
  private newUnlisted(): Obj {
    const { flow } = this;
    const fetchAll = (): unknown => this.demand(STRING, Demand.read);
    const stand = flow.newNative('a method fetched by an unknown key', fetchAll);
    flow.onEscape.set(stand, fetchAll);
    flow.onTypeOf.set(stand, () => this.demand(STRING, Demand.typeOf));
    return Object.assign(stand, { isPinned: true, fades: 'when mixed', nativeConstructor: fetchAll } as const);
  }
}

function demandOf(key: Key, mode: Mode): number {
  if (key === OWN_KEY || key.form === 'slot') return 0;
  if (isRead(mode) || mode === Mode.accessors) return key === STRING ? Demand.guess : key === LISTED_KEY ? Demand.listed : Demand.read;
  // The loop that lists a key has already seen it.
  if (key === LISTED_KEY && (mode === Mode.has || mode === Mode.hasOwn)) return 0;
  return mode === Mode.has ? Demand.see : mode === Mode.hasOwn ? Demand.seeOwn : mode === Mode.delete ? Demand.delete : Demand.runGetters;
}
