import { forward } from '../heap/lookups.ts';
import { markRead, markSeen } from '../heap/marks.ts';
import { watchMembers } from '../heap/members.ts';
import { Mode, receiverOf, type Member, type Obj } from '../heap/object.ts';
import { Use, only, type PointsToSet, type Value } from '../heap/sets.ts';
import type { Cause, Reason } from '../heap/site.ts';
import { OWN_KEY } from '../ir/primitives.ts';
import { Subscriber } from '../solver/value-set.ts';
import { NONE } from '../syntax/lists.ts';
import type { Flow } from './flow.ts';

type WholeUse = (object: Obj, flow: Flow) => void;

/** Applies a use once to each object that a set holds. An escape has done all that any other use can. */
export function useWholly(flow: Flow, set: PointsToSet, use: number, apply: WholeUse): void {
  if (set.uses & use || (set.isFixed && set.listed.length === 0)) return;
  if (!set.isFixed) set.uses |= use;
  flow.subscribe(set, new Whole(use, apply));
}

class Whole extends Subscriber<Value, Flow> {
  private readonly use: number;
  private readonly apply: WholeUse;

  constructor(use: number, apply: WholeUse) {
    super();
    this.use = use;
    this.apply = apply;
  }

  meet(flow: Flow, value: Value): void {
    const { use, apply } = this;
    if (value.sort === 'object') useObjectWholly(flow, value, use, apply);
    else if (value.form === 'marker' && use !== Use.readOnlyEscape && use !== Use.lock)
      flow.observer!.onUse(value, 'data');
  }
}

export function useObjectWholly(flow: Flow, object: Obj, use: number, apply: WholeUse): void {
  if (object.isUnknown || object.uses & use) return;
  object.uses |= use;
  flow.onBehalfOf(object, () => flow.later(() => apply(object, flow)));
}

/** Reads own members one by one, so that their values do not meet in a set. */
export function readOwnMembers(
  flow: Flow,
  object: Obj,
  reason: Reason,
  wants: (member: Member) => boolean,
  visit: (values: PointsToSet) => void,
): void {
  const cause: Cause = { reason, site: flow.site };
  watchMembers(flow, object, (member) => {
    if (!wants(member)) return;
    readOwnMember(flow, member, cause, visit);
    if (member.getters) visit(flow.callAccessors(member.getters, receiverOf(object), NONE));
  });
  if (object.proxy) visit(readAll(flow, object));
}

export function readOwnMember(flow: Flow, member: Member, cause: Cause, visit: (values: PointsToSet) => void): void {
  if (member.isAbsent || member.isBuiltInMethod) return;
  markRead(member, cause);
  markSeen(member, cause);
  visit(member.value);
  if (!member.forwards) return;
  const values = flow.newSet();
  forward(flow, member, member.key, Mode.read, values);
  forward(flow, member, member.key, Mode.has, flow.newSet());
  visit(values);
}

function readAll(flow: Flow, proxy: Obj): PointsToSet {
  const values = flow.newSet();
  flow.access(only(proxy), OWN_KEY, Mode.read, values);
  return values;
}
