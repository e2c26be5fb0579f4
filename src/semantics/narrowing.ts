import { Mode } from '../heap/object.ts';
import type { PointsToSet, Value } from '../heap/sets.ts';
import type { Predicate } from '../ir/instructions.ts';
import { KINDS, type Key } from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { Type } from '../syntax/types.ts';
import { resultOf } from './access.ts';
import type { Flow } from './flow.ts';
import { isMarker } from './observer.ts';

/** Runs once, when the set has a value of one of these types. */
export function whenType(flow: Flow, set: PointsToSet, types: number, run: () => void): void {
  if (set.types & types) return run();
  let hasRun = false;
  flow.watch(set, (value) => {
    if (hasRun || (value.types & types) === 0) return;
    hasRun = true;
    run();
  });
}

/** The values that have one of these types. Of the unknown value, only the primitives that it may be are left. */
export function narrowByType(flow: Flow, from: PointsToSet, types: number, to: PointsToSet): void {
  flow.subscribe(from, new TypeFilter(types, to));
}

class TypeFilter extends Subscriber<Value, Flow> {
  private readonly types: number;
  private readonly to: PointsToSet;

  constructor(types: number, to: PointsToSet) {
    super();
    this.types = types;
    this.to = to;
  }

  meet(flow: Flow, value: Value): void {
    const { types, to } = this;
    if ((value.types & types) === 0) return;
    if (value !== flow.unknown || types & (Type.anyObject | Type.truthy)) return flow.add(to, value);
    if (types & Type.string) flow.link(flow.escapedKeys.here, to);
    for (const kind of KINDS) if (kind.types & types) flow.add(to, kind);
  }
}

function passes(value: Value, predicate: Predicate): boolean {
  if (typeof predicate === 'number') return (value.types & predicate) !== 0;
  return predicate.isSame ? mayBeSame(value, predicate.constant) : mayDiffer(value, predicate.constant);
}

export function narrowByConstant(
  flow: Flow,
  from: PointsToSet,
  predicate: Exclude<Predicate, number>,
  to: PointsToSet,
): void {
  flow.watch(
    from,
    (value) =>
      passes(value, predicate) && flow.add(to, predicate.isSame && !isMarker(value) ? predicate.constant : value),
  );
}

/** The values whose member `key` can pass a test. */
export function narrowByMember(flow: Flow, from: PointsToSet, key: Key, predicate: Predicate, to: PointsToSet): void {
  flow.watch(from, (value) =>
    flow.watch(resultOf(flow, value, key, Mode.read), (member) => passes(member, predicate) && flow.add(to, value)),
  );
}

const SINGULAR = Type.nullish | Type.boolean;

export function mayBeSame(a: Value, b: Value): boolean {
  if ((a.types & b.types & Type.anySort) === 0) return false;
  if (a.sort !== 'primitive' || b.sort !== 'primitive' || a.isDynamic || b.isDynamic || isMarker(a)) return true;
  return a === b;
}

export function mayDiffer(a: Value, b: Value): boolean {
  return a !== b || a.sort !== 'primitive' || !(a.form === 'constant' || a.types & SINGULAR);
}
