import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { Primitive, type Key } from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { Type } from '../syntax/types.ts';
import type { Flow } from './flow.ts';

/** `key` also stands for the keys of maps and sets. `data`: serialised, cloned, or handed to the platform or to unknown code. */
export type StringUse = 'comparison' | 'order' | 'localeCompare' | 'key' | 'string method' | 'data';

/**
 * Follows chosen strings through the program. It adds a marker beside such a string, and the marker goes wherever the string
 * or a concatenation of it goes. `flow.site` is the place of each call.
 */
export interface StringObserver {
  /** Whether `onRead` is wanted for a spelled key, or for computed keys. */
  observes(key: Key | undefined): boolean;
  /** Once per context, for a member read or a property of a pattern. */
  onRead(site: Site, objects: PointsToSet, keys: PointsToSet, out: PointsToSet): void;
  /** The keys of a value are listed into `out`. */
  onListing(value: Value, out: PointsToSet): void;
  /** `other` is what the string is compared with. */
  onUse(marker: Primitive, use: StringUse, other?: PointsToSet): void;
}

export const newMarker = (label: string): Primitive => new Primitive('marker', Type.string | Type.truthy, label);

export const isMarker = (value: Value): value is Primitive & { form: 'marker' } => value.sort === 'primitive' && value.form === 'marker';

/** A fixed set without a marker never gets one. */
export const mayGetMarker = (set: PointsToSet): boolean => !set.isFixed || set.listed.some(isMarker);

export function noteUse(flow: Flow, set: PointsToSet, use: StringUse, other?: PointsToSet): void {
  if (flow.observer && mayGetMarker(set)) flow.subscribe(set, new MarkerUse(use, other));
}

class MarkerUse extends Subscriber<Value, Flow> {
  private readonly use: StringUse;
  private readonly other: PointsToSet | undefined;

  constructor(use: StringUse, other: PointsToSet | undefined) {
    super();
    this.use = use;
    this.other = other;
  }

  meet(flow: Flow, value: Value): void {
    if (isMarker(value)) flow.observer!.onUse(value, this.use, this.other);
  }
}

export function notePair(flow: Flow, a: PointsToSet, b: PointsToSet, use: StringUse): void {
  noteUse(flow, a, use, b);
  noteUse(flow, b, use, a);
}

export function passMarkers(flow: Flow, parts: readonly PointsToSet[], out: PointsToSet): PointsToSet {
  if (flow.observer) for (const part of parts) if (mayGetMarker(part)) flow.watch(part, (value) => isMarker(value) && flow.add(out, value));
  return out;
}
