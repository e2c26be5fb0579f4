import { tuning } from '../tuning.ts';
import { Subscriber, ValueSet, type Account, type Element } from './value-set.ts';

interface Task<Site, Owner> {
  readonly run: () => void;
  readonly site: Site | undefined;
  readonly account: Owner;
}

interface Conditional<Site, Owner> extends Task<Site, Owner> {
  readonly isDue: () => boolean;
}

/** Changes the order of a batch of work in place. */
export type Reorder = (batch: unknown[]) => void;

class Callback<Value> extends Subscriber<Value, unknown> {
  private readonly run: (value: Value) => void;

  constructor(run: (value: Value) => void) {
    super();
    this.run = run;
  }

  meet(_host: unknown, value: Value): void {
    this.run(value);
  }
}

/** Moves values along subset edges, and shows them to subscribers, until nothing changes. */
export abstract class Solver<Value extends Element, Site, Owner extends Account> {
  /** The place on whose behalf the current work is done. */
  site: Site | undefined = undefined;
  /** Pays for the current work, and owns the sets that it makes. */
  account: Owner;
  /** The accounts that have passed their budget, each with the place. Their work is left undone, so the solution is then of no use. */
  readonly overdrafts = new Map<Owner, Site | undefined>();
  private readonly reorder: Reorder | undefined;
  private grown: ValueSet<Value, Owner>[] = [];
  private tasks: Task<Site, Owner>[] = [];
  private readonly conditional: Conditional<Site, Owner>[] = [];
  private readonly deferred: Conditional<Site, Owner>[] = [];
  private nesting = 0;

  constructor(account: Owner, reorder?: Reorder) {
    this.account = account;
    this.reorder = reorder;
  }

  /** The values that some bits stand for, with the union of their types. */
  protected abstract generalOf(bits: number): ValueSet<Value, Owner>;

  /** Whether a set lists a value that it lacks. If not, this must add a more general one. */
  protected abstract admits(set: ValueSet<Value, Owner>, value: Value): boolean;

  /** A set that lists values has gained these bits. */
  protected abstract onBits(set: ValueSet<Value, Owner>, bits: number): void;

  newSet(owner: Owner = this.account): ValueSet<Value, Owner> {
    return new ValueSet(owner);
  }

  union(...sets: ValueSet<Value, Owner>[]): ValueSet<Value, Owner> {
    const all = this.newSet();
    for (const set of sets) this.link(set, all);
    return all;
  }

  /** Returns whether the account can pay. */
  charge(account: Owner, work: number): boolean {
    if ((account.work += work) <= account.budget) return true;
    if (!this.overdrafts.has(account)) this.overdrafts.set(account, this.site);
    return false;
  }

  /** value ∈ set */
  add(set: ValueSet<Value, Owner>, value: Value): void {
    if (value.bit !== 0) return this.addBits(set, value.bit);
    if (set.bits & value.coveredBy) return;
    this.charge(set.owner!, 1);
    const { listed, index } = set;
    if ((index ? index.has(value) : listed.includes(value)) || !this.admits(set, value)) return;
    // V8 would make room for sixteen more in each of the many short lists.
    if (listed.length === 0) set.listed = [value];
    else if (listed.length === 1) set.listed = [listed[0], value];
    else if (listed.push(value) > tuning.shortList) set.index = index?.add(value) ?? new Set(listed);
    set.types |= value.types;
    this.noteGrowth(set);
  }

  addBits(set: ValueSet<Value, Owner>, bits: number): void {
    if ((bits & ~set.bits) === 0) return;
    const { general, types } = this.generalOf((set.bits |= bits));
    set.general = general;
    set.types |= types;
    this.noteGrowth(set);
    if (set.listed.length > 0) this.onBits(set, bits);
  }

  /** from ⊆ to */
  link(from: ValueSet<Value, Owner>, to: ValueSet<Value, Owner>): void {
    if (from === to || (!from.isFixed && !(this.charge(to.owner ?? this.account, 0) && addTarget(from, to)))) return;
    const { listed, bits } = from;
    this.addBits(to, bits);
    for (let index = 0, { length } = listed; index < length; index++) this.add(to, listed[index]);
  }

  /** Runs once for each value that the set has or gets, unless a more general one covers it by then. */
  watch(set: ValueSet<Value, Owner>, run: (value: Value) => void): void {
    this.subscribe(set, new Callback(run));
  }

  subscribe(set: ValueSet<Value, Owner>, subscriber: Subscriber<Value, this>): void {
    if (this.nesting > tuning.stackDepth) return this.subscribeLater(set, subscriber);
    const { listed, sentBits, sentCount } = set;
    const general = sentBits === set.bits ? set.general : this.generalOf(sentBits).general;
    subscriber.site = this.site;
    subscriber.account = this.account;
    if (!set.isFixed) addSubscriber(set, subscriber);
    const { site, account } = this;
    this.nesting++;
    for (let index = 0; index < general.length; index++) this.show(subscriber, general[index]);
    for (let index = 0; index < sentCount; index++)
      if ((listed[index].coveredBy & set.bits) === 0) this.show(subscriber, listed[index]);
    this.nesting--;
    this.site = site;
    this.account = account;
  }

  later(run: () => void): void {
    this.tasks.push({ run, site: this.site, account: this.account });
  }

  /** For a condition that no set announces, and that stays true once it is. It is asked whenever nothing else is left to do. */
  when(isDue: () => boolean, run: () => void): void {
    if (isDue()) run();
    else this.conditional.push({ isDue, run, site: this.site, account: this.account });
  }

  /** Runs when nothing else is left to do, but before any deferred rule. */
  atRest(run: () => void): void {
    this.conditional.push({ isDue: () => true, run, site: this.site, account: this.account });
  }

  /** A deferred rule is asked once, when all other work is done. All that wait then see the same state, so their order does not matter. */
  defer(run: () => void, isDue: () => boolean = () => true): void {
    this.deferred.push({ isDue, run, site: this.site, account: this.account });
  }

  /** After an overdraft the other accounts go on for a while, so that one run shows most of those that cannot pay. */
  solve(): void {
    do {
      this.drain();
      if (this.overdrafts.size > 0) return;
      for (const rule of this.conditional.splice(0)) (rule.isDue() ? this.tasks : this.conditional).push(rule);
      if (this.tasks.length === 0) this.tasks = this.deferred.splice(0).filter(({ isDue }) => isDue());
    } while (this.tasks.length > 0);
  }

  /** Values go first: a task that finds its sets settled can often spare a subscriber. */
  drain(): void {
    this.propagate();
    while (this.tasks.length > 0) {
      const { tasks } = this;
      this.tasks = [];
      this.reorder?.(tasks);
      for (const { run, site, account } of tasks) {
        this.site = site;
        this.account = account;
        if (this.charge(account, 0)) run();
        this.propagate();
      }
    }
  }

  private propagate(): void {
    while (this.grown.length > 0) {
      const { grown } = this;
      this.grown = [];
      this.reorder?.(grown);
      for (const set of grown) if (this.charge(set.owner!, 0)) this.flush(set);
    }
  }

  private subscribeLater(set: ValueSet<Value, Owner>, subscriber: Subscriber<Value, this>): void {
    this.later(() => this.subscribe(set, subscriber));
  }

  private noteGrowth(set: ValueSet<Value, Owner>): void {
    if (set.isFixed) throw new Error('A fixed set cannot grow.');
    if (set.isQueued) return;
    if (set.targets || set.lastSubscriber) {
      set.isQueued = true;
      this.grown.push(set);
    } else {
      set.sentBits = set.bits;
      set.sentCount = set.listed.length;
    }
  }

  private flush(set: ValueSet<Value, Owner>): void {
    const { listed, targets, lastSubscriber: last, bits } = set;
    // Whoever starts to listen from here on is handed these values at once.
    const first = last?.next;
    const targetCount = Array.isArray(targets) ? targets.length : targets ? 1 : 0;
    const freshBits = bits & ~set.sentBits;
    const from = set.sentCount;
    const to = (set.sentCount = listed.length);
    set.sentBits = bits;
    set.isQueued = false;
    if (freshBits !== 0) {
      for (let target = 0; target < targetCount; target++) this.addBits(targetAt(targets!, target), bits);
      if (last) for (const value of this.generalOf(freshBits).general) this.notify(first!, last, value);
    }
    for (let index = from; index < to && this.charge(set.owner!, 0); index++) {
      const value = listed[index];
      if (value.coveredBy & bits) continue;
      for (let target = 0; target < targetCount; target++) this.add(targetAt(targets!, target), value);
      if (last) this.notify(first!, last, value);
    }
  }

  private notify(first: Subscriber<Value, never>, last: Subscriber<Value, never>, value: Value): void {
    for (let subscriber = first; ; subscriber = subscriber.next) {
      this.show(subscriber, value);
      if (subscriber === last) return;
    }
  }

  private show(subscriber: Subscriber<Value, never>, value: Value): void {
    this.site = subscriber.site as Site | undefined;
    if (this.charge((this.account = subscriber.account as Owner), 1)) subscriber.meet(this as never, value);
  }
}

const targetAt = <Target>(targets: Target | Target[], index: number): Target =>
  Array.isArray(targets) ? targets[index] : targets;

function addSubscriber<Value extends Element>(
  set: ValueSet<Value, Account>,
  subscriber: Subscriber<Value, never>,
): void {
  const { lastSubscriber } = set;
  if (lastSubscriber) {
    subscriber.next = lastSubscriber.next;
    lastSubscriber.next = subscriber;
  }
  set.lastSubscriber = subscriber;
}

/** Returns false if it repeats the set's last edge. */
function addTarget<Value extends Element, Owner extends Account>(
  from: ValueSet<Value, Owner>,
  to: ValueSet<Value, Owner>,
): boolean {
  const { targets } = from;
  if (targets === to || (Array.isArray(targets) && targets[targets.length - 1] === to)) return false;
  if (Array.isArray(targets)) targets.push(to);
  else from.targets = targets ? [targets, to] : to;
  return true;
}
