import { NONE, blanks, plus } from '../../program/lists.ts';
import { Type } from '../../program/types.ts';
import { newHub, type Call } from '../call.ts';
import { callValue } from '../calls.ts';
import { only } from '../cell.ts';
import type { Flow } from '../flow.ts';
import { makeUncertain, markRead, markSeen } from '../heap/members.ts';
import type { Member } from '../heap/object.ts';
import { LISTED_KEY, NUMBER, OWN_KEY, isHidden, overlap, type Key } from '../primitives.ts';
import type { Cause, Site } from '../site.ts';

/**
 * What has been asked of a name. `guess` is a read by an unknown key, which spares the methods that no live string spells.
 * `listed` is a read by a key from `for…in`, and `typeOf` one whose result goes nowhere.
 */
export const Demand = { read: 1, call: 2, write: 4, see: 8, seeOwn: 16, delete: 32, guess: 64, listed: 128, runGetters: 256, typeOf: 512 } as const;

const DEMAND_COUNT = Object.keys(Demand).length;

const Done = { value: 1, getters: 2, setters: 4, forwards: 8, bound: 16, guessed: 32, filed: 64 } as const;

const positionOf = (bit: number): number => 31 - Math.clz32(bit);

/** The accessor `__proto__` is never listed, so no copy runs it. */
const reaches = (wild: Key, key: Key): boolean => overlap(wild, key) && !(key.text === '__proto__' && (wild === OWN_KEY || wild === LISTED_KEY));

/** The members of one name, on all the objects that are mixed or that mixed ones inherit from. */
export class Name {
  readonly key: Key;
  members: Member[] = NONE;
  demands = 0;
  /** The demands that were made by this very name, and not by an unknown key. */
  spelledDemands = 0;
  /** One for each bit of `demands`, from the lowest. */
  private readonly causes = blanks<Cause>(DEMAND_COUNT);
  /** Takes the arguments of all calls of the name. */
  hub: Call | undefined = undefined;
  /** The places that call it. */
  callers: (Site | undefined)[] = NONE;
  /** Some member of it is an accessor or is locked, so that removing another could change what a write does. */
  isGuarded = false;

  constructor(key: Key) {
    this.key = key;
  }

  /** Why the first of these demands was made, if any was. */
  causeOf(wanted: number): Cause | undefined {
    const made = this.demands & wanted;
    return made === 0 ? undefined : this.causes[positionOf(made & -made)];
  }

  setCause(demand: number, cause: Cause): void {
    this.causes[positionOf(demand)] = cause;
  }
}

/** Matches what is asked of the mixture with the members that it holds, by name alone. */
export class Names {
  readonly byKey = new Map<Key, Name>();
  private readonly flow: Flow;
  private readonly wildDemands: { readonly key: Key; readonly demand: number; readonly cause: Cause }[] = [];

  constructor(flow: Flow) {
    this.flow = flow;
  }

  has(member: Member): boolean {
    return member.served !== 0;
  }

  nameOf(anyKey: Key): Name {
    const key = anyKey.isNumeric ? NUMBER : anyKey;
    let name = this.byKey.get(key);
    if (!name) {
      this.byKey.set(key, (name = new Name(key)));
      for (const wild of this.wildDemands) if (reaches(wild.key, key)) this.raise(name, wild.demand, wild.cause);
    }
    return name;
  }

  /** Returns whether this is new. */
  demand(key: Key, demand: number): boolean {
    if (key.isWild && key !== NUMBER) return this.demandWildly(key, demand);
    const name = this.nameOf(key);
    if (name.spelledDemands & demand) return false;
    name.spelledDemands |= demand;
    const cause: Cause = { reason: 'crowd', site: this.flow.site };
    this.raise(name, demand, cause);
    name.setCause(demand, cause);
    return true;
  }

  private demandWildly(key: Key, demand: number): boolean {
    const { flow, wildDemands } = this;
    if (wildDemands.some((known) => known.key === key && known.demand === demand)) return false;
    const cause: Cause = { reason: 'computed key', site: flow.site };
    wildDemands.push({ key, demand, cause });
    flow.spend(this.byKey.size >> 2);
    for (const name of Array.from(this.byKey.values())) if (!isHidden(name.key) && reaches(key, name.key)) this.raise(name, demand, cause);
    return true;
  }

  hubOf(name: Name): Call {
    if (!name.hub) {
      name.hub = newHub(this.flow.site);
      this.flow.add(name.hub.result, this.flow.mixture.token);
    }
    return name.hub;
  }

  /** Takes in a member that is new or has changed. `cause` is why its owner got here. */
  file(member: Member, isGuarded: boolean, cause: Cause): void {
    const { key, owner } = member;
    member.served |= Done.filed;
    // Data is read wholesale somewhere in any program whose values mix this much, so it is not worth an index.
    const isData = key.isWild || key.form === 'slot' || (owner.isMixed && member.isEnumerable);
    if (isData) {
      this.take(member, cause);
      this.takeSetters(member, cause);
      markSeen(member, cause);
      makeUncertain(this.flow, member);
    }
    const guards = isGuarded || member.isLocked || !!(member.getters ?? member.setters);
    if (key.isWild || key.form === 'slot' || (isData && !guards)) return;
    const name = this.nameOf(key);
    if (!isData && !name.members.includes(member)) name.members = plus(name.members, member);
    if (guards && !name.isGuarded) {
      name.isGuarded = true;
      for (const each of name.members) this.serve(name, each);
    } else if (!isData) this.serve(name, member);
  }

  private raise(name: Name, demand: number, cause: Cause): void {
    if (name.demands & demand) return;
    name.demands |= demand;
    name.setCause(demand, cause);
    const { members } = name;
    for (let index = 0, { length } = members; index < length; index++) this.serve(name, members[index]);
  }

  private serve(name: Name, member: Member): void {
    const { flow } = this;
    const { demands } = name;
    if (demands === 0) return;
    flow.spend(1);
    const isOwn = member.owner.isMixed;
    const reading = name.causeOf(Demand.read | (member.isEnumerable ? Demand.listed : 0) | (member.getters ? Demand.call | Demand.guess | Demand.runGetters : 0));
    if (reading) this.take(member, reading);
    else if (demands & Demand.guess && !member.builtIn) this.guess(member, name.causeOf(Demand.guess)!);
    if (demands & Demand.typeOf && !member.builtIn) markRead(member, name.causeOf(Demand.typeOf)!);
    if (demands & Demand.call) this.bind(member, name);
    if (demands & Demand.write) this.takeSetters(member, name.causeOf(Demand.write)!);
    const seeing = name.causeOf(Demand.see | (isOwn ? Demand.seeOwn | Demand.delete : 0) | (name.isGuarded ? Demand.write : 0));
    if (seeing) markSeen(member, seeing);
    if (isOwn && demands & Demand.delete) makeUncertain(flow, member);
  }

  private isFirst(member: Member, step: number): boolean {
    const { served } = member;
    member.served |= step;
    return (served & step) === 0;
  }

  /** All that reading the member gives joins the mixture. */
  private take(member: Member, cause: Cause): void {
    const { flow } = this;
    const { mixture } = flow;
    markRead(member, cause);
    if (this.isFirst(member, Done.value)) mixture.take(member.value);
    if (member.getters && this.isFirst(member, Done.getters)) mixture.take(member.getters);
    // A link makes the sources join at any place. `add` would leave the token loose at a calm one.
    if (member.forwards && this.isFirst(member, Done.forwards)) flow.link(only(mixture.token), member.forwards);
  }

  private takeSetters(member: Member, cause: Cause): void {
    if (member.getters ?? member.setters) markRead(member, cause);
    if (member.setters && this.isFirst(member, Done.setters)) this.flow.mixture.take(member.setters);
  }

  private guess(member: Member, cause: Cause): void {
    if (!this.isFirst(member, Done.guessed)) return;
    const take = (): void => this.take(member, cause);
    this.flow.words.whenSpelled(member.key.text, take);
    this.flow.watch(member.value, ({ types }) => (types & ~(Type.function | Type.truthy)) === 0 || take());
  }

  /** A method that is only called by name keeps parameters of its own. */
  private bind(member: Member, name: Name): void {
    const { flow } = this;
    markRead(member, name.causeOf(Demand.call)!);
    if (!this.isFirst(member, Done.bound)) return;
    const hub = this.hubOf(name);
    flow.watch(member.value, (callee) => callValue(flow, hub, callee, only(flow.mixture.token)));
  }
}
