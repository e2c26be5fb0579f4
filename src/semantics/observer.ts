import type { Obj } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import { Primitive, type Key } from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { Type } from '../syntax/types.ts';
import type { Flow } from './flow.ts';

/** `key` also stands for the keys of maps and sets. `data`: serialised, cloned, or handed to the platform or to unknown code. */
export type StringUse = 'comparison' | 'order' | 'localeCompare' | 'key' | 'string method' | 'data';

/** Whether an escape or a conversion to a number is a use depends on the marker's share. */
export type Sink = StringUse | 'escape' | 'number';

/** How much of a string is the followed one: all of it, a part, or a part of what was an error's message or stack. */
export type Share = 'whole' | 'part' | 'message';

/**
 * Follows chosen strings through the program, once the flow is solved. It adds a marker beside such a string, and the marker goes
 * wherever the string or a concatenation of it goes. `flow.site` is the place of each call.
 */
export interface StringObserver {
  /** Whether `onRead` is wanted for a spelled key, or for computed keys. */
  observes(key: Key | undefined): boolean;
  /** Once per context, for a member read or a property of a pattern. */
  onRead(site: Site, objects: PointsToSet, keys: PointsToSet, out: PointsToSet): void;
  /** A bound function's name is made of its target's. */
  onBind(bound: Obj, targets: PointsToSet): void;
  /** The keys of a value are listed into `out`. */
  onListing(value: Value, out: PointsToSet): void;
  /** `other` is what the string is compared with, or searched for. */
  onUse(marker: Primitive, use: Sink, other?: PointsToSet): void;
  /** Subscribes once there are markers, so that the flow pays nothing for them. */
  follow(set: PointsToSet, subscriber: Subscriber<Value, Flow>): void;
  /** The marker for a string that the marked one has gone into. */
  markerFor(marker: Primitive, share: Share): Primitive;
}

export const newMarker = (label: string): Primitive => new Primitive('marker', Type.string | Type.truthy, label);

export const isMarker = (value: Value): value is Primitive & { form: 'marker' } =>
  value.sort === 'primitive' && value.form === 'marker';

/** A fixed set of other primitives never leads to a marker. */
const mayGetMarker = (set: PointsToSet): boolean =>
  !set.isFixed || (set.types & Type.anyObject) !== 0 || set.listed.some(isMarker);

/** Meets the markers of a set, and those of the strings that its objects were converted to. */
abstract class TextSubscriber extends Subscriber<Value, Flow> {
  meet(flow: Flow, value: Value): void {
    if (value.sort === 'primitive') return value.form === 'marker' ? this.meetMarker(flow, value) : undefined;
    if (value.isUnknown || !value.derived) return;
    for (const converted of [value.derived.text, value.derived.number]) {
      if (converted) flow.watch(converted, (result) => isMarker(result) && this.meetMarker(flow, result));
    }
  }

  protected abstract meetMarker(flow: Flow, marker: Primitive): void;
}

class MarkerUse extends TextSubscriber {
  private readonly use: Sink;
  private readonly other: PointsToSet | undefined;

  constructor(use: Sink, other: PointsToSet | undefined) {
    super();
    this.use = use;
    this.other = other;
  }

  override meet(flow: Flow, value: Value): void {
    // A map takes an object as it is.
    if (this.use !== 'key' || value.sort === 'primitive') super.meet(flow, value);
  }

  protected meetMarker(flow: Flow, marker: Primitive): void {
    flow.observer!.onUse(marker, this.use, this.other);
  }
}

class MarkerEdge extends TextSubscriber {
  private readonly out: PointsToSet;
  private readonly share: Share;

  constructor(out: PointsToSet, share: Share) {
    super();
    this.out = out;
    this.share = share;
  }

  protected meetMarker(flow: Flow, marker: Primitive): void {
    flow.add(this.out, flow.observer!.markerFor(marker, this.share));
  }
}

export function noteUse(flow: Flow, set: PointsToSet, use: Sink, other?: PointsToSet): void {
  if (flow.observer && mayGetMarker(set)) flow.observer.follow(set, new MarkerUse(use, other));
}

export function notePair(flow: Flow, a: PointsToSet, b: PointsToSet, use: StringUse): void {
  noteUse(flow, a, use, b);
  noteUse(flow, b, use, a);
}

/** For a rule that takes a string apart without converting it: its characters, its length, a box of it. */
export function noteTakenApart(flow: Flow, value: Value): void {
  if (isMarker(value)) flow.observer!.onUse(value, 'string method');
}

/** The strings in `out` are made of the text of `parts`. */
export function passMarkers(
  flow: Flow,
  parts: readonly PointsToSet[],
  out: PointsToSet,
  share: Share = 'part',
): PointsToSet {
  if (flow.observer)
    for (const part of parts) if (mayGetMarker(part)) flow.observer.follow(part, new MarkerEdge(out, share));
  return out;
}
