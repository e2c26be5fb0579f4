import type * as ast from 'acorn';
import type { Obj } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import type { Key, Primitive } from '../ir/primitives.ts';
import type { Flow } from '../semantics/flow.ts';
import { isMarker, newMarker, type StringObserver, type StringUse } from '../semantics/observer.ts';
import { spelledKey } from '../syntax/ast.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { EnumShape } from '../syntax/enums.ts';
import { Type } from '../syntax/types.ts';

export interface Use {
  readonly kind: StringUse;
  readonly site: Site | undefined;
  /** What the name is compared with. */
  readonly other: PointsToSet | undefined;
}

/** Names that are followed together, and where they have gone. */
export class Trail {
  readonly marker = newMarker('[name]');
  readonly uses: Use[] = [];
  /** They have got among a crowd, so there may be more uses. */
  isLost = false;
}

/** A read of `name` that functions arrive at. */
export interface NameRead {
  readonly site: Site;
  readonly objects: PointsToSet[];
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
  /** Left out when no enum's names are followed. */
  readonly wantsEnum?: (shape: EnumShape, chunk: Chunk) => boolean;
}

export interface FollowedNames {
  readonly reads: ReadonlyMap<Site, readonly NameRead[]>;
  readonly enums: ReadonlyMap<EnumShape, FollowedEnum>;
  readonly computedReads: readonly ComputedRead[];
}

/** The copies of one function share a marker from here on, since markers are not capped and each costs time. */
const TRAILS_PER_SITE = 8;

/** Finds the reads of names while the flow is solved, and records where the strings go. */
export class NameFollower implements StringObserver, FollowedNames {
  readonly reads = new Map<Site, NameRead[]>();
  readonly enums = new Map<EnumShape, FollowedEnum>();
  readonly computedReads: ComputedRead[] = [];
  readonly #flow: Flow;
  readonly #nameKey: Key;
  readonly #followsEnums: boolean;
  readonly #trails = new Map<Value, Trail>();
  /** Reads of `length` or an index, which would take a string apart. */
  readonly #probes = new Set<Site>();

  /** Must be made before the program starts, and after `keepMembers`. */
  constructor(flow: Flow, { wantsEnum }: NameQuestions) {
    this.#flow = flow;
    this.#nameKey = flow.constants.string('name');
    this.#followsEnums = !!wantsEnum;
    flow.observer = this;
    if (!wantsEnum) return;
    const { onDefinition } = flow;
    const asked = new Set<EnumShape>();
    flow.onDefinition = (site, member) => {
      onDefinition?.(site, member);
      const { enumMember } = site.node;
      const shape = member.owner.enumShape;
      if (!enumMember || !shape?.members.includes(enumMember)) return;
      const { chunk } = site.routine;
      if (!asked.has(shape) && wantsEnum(shape, chunk)) this.enums.set(shape, { shape, chunk, objects: new Set(), listings: new Set(), trail: this.#newTrail() });
      asked.add(shape);
      const followed = this.enums.get(shape);
      followed?.objects.add(member.owner);
      if (followed && site.node === enumMember.reverse) flow.add(member.value, followed.trail.marker);
    };
  }

  observes(key: Key | undefined): boolean {
    return !key || key === this.#nameKey || key.text === 'length' || key.isNumeric;
  }

  onRead(site: Site, objects: PointsToSet, keys: PointsToSet, out: PointsToSet): void {
    const { node } = site;
    const key = node.type === 'MemberExpression' ? node.property : node.type === 'Property' ? node.key : undefined;
    if (keys.isFixed && keys.values[0] === this.#nameKey) return this.#followName(site, objects, out);
    if (!keys.isFixed || keys.values[0]?.sort === 'primitive' && this.observes(keys.values[0])) this.#probes.add(site);
    if (this.#followsEnums) this.computedReads.push({ site, objects, keys, given: key?.site?.keys?.at(-1) ?? keys });
    if (!keys.isFixed) this.#flow.watch(keys, (value) => value === this.#nameKey && this.#followName(site, objects, out));
  }

  onListing(value: Value, out: PointsToSet): void {
    if (!this.#followsEnums) return;
    const flow = this.#flow;
    const { site } = flow;
    // An enum is only known once its filler has run, which can be after the listing.
    const mark = ({ enumShape }: Obj): void => enumShape && flow.defer(() => {
      const followed = this.enums.get(enumShape);
      followed?.listings.add(site);
      if (followed) flow.add(out, followed.trail.marker);
    });
    if (value.sort === 'object') mark(value);
  }

  onUse(marker: Primitive, kind: StringUse, other?: PointsToSet): void {
    const { site } = this.#flow;
    this.#trails.get(marker)?.uses.push({ kind, site, other });
  }

  /** Call once the flow is solved. `name.length` and `name[0]` are logic too, and looking now spares a watcher on each. */
  finish(): void {
    if (this.#trails.size === 0) return;
    for (const site of this.#probes) {
      for (const { subject } of site.visits ?? []) {
        for (const value of subject.values) if (isMarker(value)) this.#trails.get(value)?.uses.push({ kind: 'string method', site, other: undefined });
      }
    }
  }

  #newTrail(): Trail {
    const trail = new Trail();
    this.#trails.set(trail.marker, trail);
    return trail;
  }

  #followName(site: Site, objects: PointsToSet, out: PointsToSet): void {
    const flow = this.#flow;
    let isFollowed = false;
    flow.watch(objects, (value) => {
      const isMany = value.sort === 'object' && value.isUnknown && !value.closure && (value.types & Type.function) !== 0;
      if (isFollowed || !(isMany || (value.sort === 'object' && value.closure))) return;
      if (!this.reads.has(site)) this.reads.set(site, []);
      const reads = this.reads.get(site)!;
      if (reads.length < TRAILS_PER_SITE) reads.push({ site, objects: [], trail: this.#newTrail() });
      const read = reads.at(-1)!;
      if (!read.objects.includes(objects)) read.objects.push(objects);
      // Nothing is done about a crowd unless the read is evident, so its names need not be followed.
      if (isMany && !isEvident(site.node)) return;
      isFollowed = true;
      flow.add(out, read.trail.marker);
    });
  }
}

/** Whether a read of `name` is plainly meant for a class: `x.constructor.name` or `new.target.name`. */
export function isEvident(read: ast.AnyNode): boolean {
  if (read.type !== 'MemberExpression' || spelledKey(read.property, read.computed) !== 'name') return false;
  const object = read.object.type === 'ChainExpression' ? read.object.expression : read.object;
  return object.type === 'MetaProperty' || (object.type === 'MemberExpression' && spelledKey(object.property, object.computed) === 'constructor');
}
