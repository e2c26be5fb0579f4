import type { PointsToSet, Value } from '../heap/sets.ts';
import { FALSE, TRUE } from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { Type } from '../syntax/types.ts';
import { runConversions } from './conversions.ts';
import type { Flow } from './flow.ts';
import { mayBeSame, mayDiffer } from './narrowing.ts';
import { isMarker, notePair } from './observer.ts';

const CONVERTIBLE = Type.primitive & ~Type.nullish;

// a === b:  true if two values may be the same, false if two may differ
export function compare(
  flow: Flow,
  left: PointsToSet,
  right: PointsToSet,
  isLoose: boolean,
  whenSame: Value,
): PointsToSet {
  const out = flow.newSet();
  flow.subscribe(left, new Comparison(right, isLoose, whenSame, out));
  if (!right.isFixed || isLoose) flow.subscribe(right, new Comparison(left, isLoose, whenSame, out));
  // An object is compared by what it converts to.
  if (isLoose) notePair(flow, left, right, 'comparison');
  return out;
}

/** Compares each value of one side with those of the other. */
class Comparison extends Subscriber<Value, Flow> {
  private readonly other: PointsToSet;
  private readonly isLoose: boolean;
  private readonly whenSame: Value;
  private readonly out: PointsToSet;

  constructor(other: PointsToSet, isLoose: boolean, whenSame: Value, out: PointsToSet) {
    super();
    this.other = other;
    this.isLoose = isLoose;
    this.whenSame = whenSame;
    this.out = out;
  }

  meet(flow: Flow, value: Value): void {
    const { other, out } = this;
    if (isMarker(value)) return flow.observer!.onUse(value, 'comparison', other);
    if (this.isLoose && value.types & CONVERTIBLE) runConversions(flow, other, 'number');
    const { general, listed } = other;
    for (let index = 0; index < general.length && out.bits !== Type.boolean; index++)
      this.pair(flow, value, general[index]);
    for (let index = 0; index < listed.length && out.bits !== Type.boolean; index++)
      this.pair(flow, value, listed[index]);
  }

  private pair(flow: Flow, a: Value, b: Value): void {
    if (isMarker(b)) return;
    const { isLoose, whenSame, out } = this;
    const nullish = isLoose && (a.types & Type.nullish) !== 0 && (b.types & Type.nullish) !== 0;
    const coerces =
      isLoose &&
      (a.types & Type.anySort & ~Type.nullish) !== 0 &&
      (b.types & Type.anySort & ~Type.nullish) !== 0 &&
      (a.sort !== 'primitive' || b.sort !== 'primitive' || (a.types & b.types & Type.anySort) === 0);
    if (nullish || coerces || mayBeSame(a, b)) flow.add(out, whenSame);
    if (mayDiffer(a, b) && !(nullish && a.sort === 'primitive' && b.sort === 'primitive'))
      flow.add(out, whenSame === TRUE ? FALSE : TRUE);
  }
}
