import type { Cell, Value } from './cell.ts';
import type { Flow } from './flow.ts';
import { Primitive, type Key } from './primitives.ts';
import type { Site } from './site.ts';
import { Type } from '../program/types.ts';
import { Watcher } from './watcher.ts';

/** `key` also stands for the keys of maps and sets. `data`: serialised, cloned, or handed to the platform or to foreign code. */
export type StringUse = 'comparison' | 'order' | 'localeCompare' | 'key' | 'string method' | 'data';

/**
 * Follows chosen strings through the program. It adds a marker beside such a string, and the marker goes wherever the string
 * or a concatenation of it goes. `flow.site` is the place of each call.
 */
export interface StringObserver {
  /** Whether `onRead` is wanted for a spelled key, or for computed keys. */
  observes(key: Key | undefined): boolean;
  /** Once per frame, for a member read or a property of a pattern. */
  onRead(site: Site, objects: Cell, keys: Cell, out: Cell): void;
  /** The keys of a value are listed into `out`. */
  onListing(value: Value, out: Cell): void;
  /** The marker has reached a cell with a crowd, and is not followed from there. */
  onLoss?(marker: Primitive): void;
  /** `other` is what the string is compared with. */
  onUse(marker: Primitive, use: StringUse, other?: Cell): void;
}

export const newMarker = (label: string): Primitive => new Primitive('marker', Type.string | Type.truthy, label);

export const isMarker = (value: Value): value is Primitive & { form: 'marker' } => value.sort === 'primitive' && value.form === 'marker';

/** A fixed cell without a marker never gets one, and nor does one that passes all it gets to the mixture. */
export const mayGetMarker = (cell: Cell): boolean => (cell.isFixed ? cell.values.some(isMarker) : !cell.isSaturated);

export function noteUse(flow: Flow, cell: Cell, use: StringUse, other?: Cell): void {
  if (flow.observer && mayGetMarker(cell)) flow.attach(cell, new MarkerUse(use, other));
}

class MarkerUse extends Watcher {
  private readonly use: StringUse;
  private readonly other: Cell | undefined;

  constructor(use: StringUse, other: Cell | undefined) {
    super();
    this.use = use;
    this.other = other;
  }

  meet(flow: Flow, value: Value): void {
    if (isMarker(value)) flow.observer!.onUse(value, this.use, this.other);
  }
}

export function notePair(flow: Flow, a: Cell, b: Cell, use: StringUse): void {
  noteUse(flow, a, use, b);
  noteUse(flow, b, use, a);
}

export function passMarkers(flow: Flow, parts: readonly Cell[], out: Cell): Cell {
  if (flow.observer) for (const part of parts) if (mayGetMarker(part)) flow.watch(part, (value) => isMarker(value) && flow.add(out, value));
  return out;
}
