import type { Obj } from '../heap/object.ts';
import { ANYTHING_BIT, type PointsToSet, type Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import type { Key, Primitive } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { newMarker, type Share, type Sink, type StringObserver, type StringUse } from '../semantics/observer.ts';
import type { Subscriber } from '../solver/value-set.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { EnumShape } from '../syntax/enums.ts';
import { Type } from '../syntax/types.ts';

export interface NameUse {
  readonly kind: StringUse;
  readonly site: Site | undefined;
  /** What the name is compared with, or searched for. */
  readonly other: PointsToSet | undefined;
  readonly share: Share;
}

/** Names that are followed together, and where they have gone. */
export class Trail {
  readonly markers: Readonly<Record<Share, Primitive>> = {
    whole: newMarker('[name]'),
    part: newMarker('[text with a name]'),
    message: newMarker('[message with a name]'),
  };
  readonly uses: NameUse[] = [];
  /** They are in the message of an error that has escaped. That is no use yet, but it may come back as unknown and be used. */
  isLost = false;
}

/** What arrives at a read of `name`, in one context. */
export interface Arrival {
  readonly site: Site;
  /** The program's functions and classes. */
  readonly functions: readonly Obj[];
  /** Whether others may arrive that have escaped: as the stand-in for functions, or as the value that may be anything. */
  readonly unknown: 'none' | 'function' | 'anything';
}

export interface NameRead extends Arrival {
  readonly trail: Trail;
}

export interface FollowedEnum {
  readonly shape: EnumShape;
  readonly chunk: Chunk;
  readonly objects: Set<Obj>;
  /** The calls and loops that list its keys. */
  readonly listings: Set<Site | undefined>;
  readonly trail: Trail;
}

/** One run of `objects[key]`. */
export interface ComputedRead {
  readonly site: Site;
  readonly objects: PointsToSet;
  readonly keys: PointsToSet;
  /** The keys before their conversion, which still have their markers. */
  readonly given: PointsToSet;
}

export interface NameQuestions {
  /** Whether to follow the names that a read gives. Reads with the same answer other than `true` are followed as one. */
  readonly wantsRead: (arrival: Arrival) => boolean | string;
  /** Left out when no enum's names are followed. */
  readonly wantsEnum?: (shape: EnumShape, chunk: Chunk) => boolean;
}

export interface FollowedNames {
  /** In the order of the text. */
  readonly reads: readonly NameRead[];
  readonly enums: ReadonlyMap<EnumShape, FollowedEnum>;
  readonly computedReads: readonly ComputedRead[];
}

interface Read extends ComputedRead {
  readonly out: PointsToSet;
}

/** Notes the reads of names while the flow is solved, and afterwards finds where the strings go. */
export class NameFollower implements StringObserver, FollowedNames {
  readonly reads: NameRead[] = [];
  readonly enums = new Map<EnumShape, FollowedEnum>();
  readonly computedReads: Read[] = [];
  readonly #flow: Flow;
  readonly #questions: NameQuestions;
  readonly #nameKey: Key;
  readonly #spelledReads: Read[] = [];
  readonly #boundTargets = new Map<Obj, PointsToSet>();
  readonly #listings: { readonly object: Obj; readonly site: Site | undefined; readonly out: PointsToSet }[] = [];
  readonly #reverseNames: { readonly followed: FollowedEnum; readonly out: PointsToSet }[] = [];
  readonly #marked = new Map<Primitive, { readonly trail: Trail; readonly share: Share }>();
  /** Two lists side by side, until the first marker is added. */
  #waiting: { readonly sets: PointsToSet[]; readonly subscribers: Subscriber<Value, Flow>[] } | undefined = {
    sets: [],
    subscribers: [],
  };

  /** Must be made before the program starts, and after `keepMembers`. */
  constructor(flow: Flow, questions: NameQuestions) {
    this.#flow = flow;
    this.#questions = questions;
    this.#nameKey = flow.constants.string('name');
    flow.observer = this;
    if (questions.wantsEnum) this.#findEnums(questions.wantsEnum);
  }

  observes(key: Key | undefined): boolean {
    return !key || key === this.#nameKey;
  }

  onRead(site: Site, objects: PointsToSet, keys: PointsToSet, out: PointsToSet): void {
    const { node } = site;
    const key = node.type === 'MemberExpression' ? node.property : node.type === 'Property' ? node.key : undefined;
    const isSpelled = keys.isFixed && keys.listed[0] === this.#nameKey;
    (isSpelled ? this.#spelledReads : this.computedReads).push({
      site,
      objects,
      keys,
      given: key?.site?.keys?.at(-1) ?? keys,
      out,
    });
  }

  onBind(bound: Obj, targets: PointsToSet): void {
    this.#boundTargets.set(bound, targets);
  }

  onListing(value: Value, out: PointsToSet): void {
    if (this.#questions.wantsEnum && value.sort === 'object' && value.enumShape)
      this.#listings.push({ object: value, site: this.#flow.site, out });
  }

  onUse(marker: Primitive, sink: Sink, other?: PointsToSet): void {
    const { trail, share } = this.#marked.get(marker)!;
    // No identifier is a number, but `new Date(`${month} 1`)` takes its text.
    if (sink === 'number' && share === 'whole') return;
    if (sink === 'escape' && share === 'message') trail.isLost = true;
    else
      trail.uses.push({
        kind: sink === 'escape' ? 'data' : sink === 'number' ? 'string method' : sink,
        site: this.#flow.site,
        other,
        share,
      });
  }

  follow(set: PointsToSet, subscriber: Subscriber<Value, Flow>): void {
    if (!this.#waiting) return this.#flow.subscribe(set, subscriber);
    subscriber.site = this.#flow.site;
    this.#waiting.sets.push(set);
    this.#waiting.subscribers.push(subscriber);
  }

  markerFor(marker: Primitive, share: Share): Primitive {
    const marked = this.#marked.get(marker)!;
    return share === 'whole' || marked.share === 'message' ? marker : marked.trail.markers[share];
  }

  /** Call once the flow is solved. No package pays for this, so following names makes none opaque. */
  finish(): void {
    const flow = this.#flow;
    const accounts = [flow.world, ...flow.packages.byName.values()].map((account) => ({
      account,
      work: account.work,
      budget: account.budget,
    }));
    const totalWork = (): number => accounts.reduce((sum, { account }) => sum + account.work, 0);
    const flowWork = totalWork();
    for (const { account } of accounts) account.budget = Infinity;
    this.#markEnums();
    // Each trail may cross the whole program. Once they have taken as much work as the flow, the rest share one.
    this.#markReads(() => totalWork() > 2 * flowWork);
    this.#waiting = undefined;
    for (const { account, work, budget } of accounts) Object.assign(account, { work, budget });
  }

  #findEnums(wantsEnum: NonNullable<NameQuestions['wantsEnum']>): void {
    const flow = this.#flow;
    // "Any string" never takes the place of these, so it always stands for other text.
    for (const name of flow.program.spellings.enumNames) flow.constants.string(name).coveredBy = 0;
    const { onDefinition } = flow;
    const asked = new Set<EnumShape>();
    flow.onDefinition = (site, member) => {
      onDefinition?.(site, member);
      const { enumMember } = site.node;
      const shape = member.owner.enumShape;
      if (!enumMember || !shape?.members.includes(enumMember)) return;
      const { chunk } = site.routine;
      if (!asked.has(shape) && wantsEnum(shape, chunk))
        this.enums.set(shape, { shape, chunk, objects: new Set(), listings: new Set(), trail: this.#newTrail() });
      asked.add(shape);
      const followed = this.enums.get(shape);
      followed?.objects.add(member.owner);
      if (followed && site.node === enumMember.reverse) this.#reverseNames.push({ followed, out: member.value });
    };
  }

  #markEnums(): void {
    for (const { followed, out } of this.#reverseNames) this.#mark(out, followed.trail.markers.whole);
    for (const { object, site, out } of this.#listings) {
      const followed = this.enums.get(object.enumShape!);
      followed?.listings.add(site);
      if (followed) this.#mark(out, followed.trail.markers.whole);
    }
  }

  #markReads(isOverBudget: () => boolean): void {
    const { chunks } = this.#flow.program;
    const indexes = new Map(chunks.map((chunk, index) => [chunk, index]));
    const reads = [
      ...this.#spelledReads,
      ...this.computedReads.filter(
        ({ keys }) => keys.listed.includes(this.#nameKey) && keys.values.includes(this.#nameKey),
      ),
    ]
      .filter(({ objects }) => objects.types & (Type.function | Type.object))
      .sort(
        ({ site: a }, { site: b }) =>
          indexes.get(a.routine.chunk)! - indexes.get(b.routine.chunk)! || a.node.start - b.node.start,
      );
    const trails = new Map<string | true, Trail>();
    for (const { site, objects, out } of reads) {
      const { isBound, ...arrival } = this.#arrivalAt(site, objects);
      const group = (arrival.functions.length > 0 || arrival.unknown !== 'none') && this.#questions.wantsRead(arrival);
      if (!group) continue;
      if (!trails.has(group) || (group === true && !isOverBudget())) trails.set(group, this.#newTrail());
      const trail = trails.get(group)!;
      this.reads.push({ ...arrival, trail });
      this.#mark(out, trail.markers[isBound ? 'part' : 'whole']);
    }
  }

  #arrivalAt(site: Site, objects: PointsToSet): Arrival & { readonly isBound: boolean } {
    const functions: Obj[] = [];
    const sets = new Set([objects]);
    let bits = 0;
    let isBound = false;
    for (const set of sets) {
      bits |= set.bits;
      for (const value of set.values) {
        if (value.sort === 'primitive') continue;
        if (value.closure) functions.push(value);
        if (value.proxy) sets.add(value.proxy.target);
        const targets = this.#boundTargets.get(value);
        if (targets) sets.add(targets);
        isBound ||= !!targets;
      }
    }
    return {
      site,
      functions,
      isBound,
      unknown: bits & ANYTHING_BIT ? 'anything' : bits & Type.function ? 'function' : 'none',
    };
  }

  #newTrail(): Trail {
    const trail = new Trail();
    for (const [share, marker] of Object.entries(trail.markers))
      this.#marked.set(marker, { trail, share: share as Share });
    return trail;
  }

  #mark(set: PointsToSet, marker: Primitive): void {
    const flow = this.#flow;
    const waiting = this.#waiting;
    this.#waiting = undefined;
    waiting?.subscribers.forEach((subscriber, index) => {
      flow.site = subscriber.site as Site | undefined;
      // A marker only rides beside a string.
      if (waiting.sets[index].types & (Type.string | Type.anyObject)) flow.subscribe(waiting.sets[index], subscriber);
    });
    flow.add(set, marker);
    flow.drain();
  }
}
