/** What the solver needs to know of a value. */
export interface Element {
  /** What it may be at run time, as bits. */
  readonly types: number;
  /** Non-zero for a value that sets record in their `bits`, in place of listing it. */
  readonly bit: number;
  /** A set with one of these bits has a more general value, which makes this one needless there. */
  readonly coveredBy: number;
}

/** Whoever pays for some of the work. */
export interface Account {
  work: number;
  budget: number;
}

/** Meets each value that one set has or gets. */
export abstract class Subscriber<Value, Host> {
  /** The place and the account on whose behalf it works. */
  site: unknown = undefined;
  account: Account | undefined = undefined;
  /** A set's subscribers form a ring, so that one field gives both the first and the last. */
  next: Subscriber<Value, Host> = this;

  abstract meet(host: Host, value: Value): void;
}

const EMPTY: never[] = [];

/** A set of values that only grows. The solver alone changes it. */
export class ValueSet<Value extends Element, Owner extends Account> {
  /** Missing for a fixed set, which never grows. */
  readonly owner: Owner | undefined;
  bits = 0;
  /** The values that `bits` stands for. */
  general: readonly Value[] = EMPTY;
  /** All other values, in the order of their arrival. */
  listed: Value[] = EMPTY;
  /** The same, once there are too many to search. */
  index: Set<Value> | undefined = undefined;
  /** The union of its values' types. */
  types = 0;
  /** What has been passed on so far. */
  sentBits = 0;
  sentCount = 0;
  isQueued = false;
  /** The sets that include it. Most have just one. */
  targets: ValueSet<Value, Owner> | ValueSet<Value, Owner>[] | undefined = undefined;
  lastSubscriber: Subscriber<Value, never> | undefined = undefined;
  /** For the solver's subclass: what it has counted in the set, and which uses it has applied to it. */
  counts = 0;
  uses = 0;

  constructor(owner: Owner | undefined) {
    this.owner = owner;
  }

  get isFixed(): boolean {
    return this.owner === undefined;
  }

  /** Without those that a more general one covers. */
  get values(): readonly Value[] {
    const { general, listed, bits } = this;
    if (listed.length === 0) return general;
    return bits === 0 ? listed : [...general, ...listed.filter(({ coveredBy }) => (coveredBy & bits) === 0)];
  }
}
