import { Arguments, type Call } from '../heap/call.ts';
import { makeIndefinite } from '../heap/lookups.ts';
import { defineUnknown, watchMembers, whenPrepared } from '../heap/members.ts';
import { prototypesOf, type Obj } from '../heap/object.ts';
import type { Package } from '../heap/package.ts';
import { Use, only, type PointsToSet } from '../heap/sets.ts';
import type { Cause } from '../heap/site.ts';
import { Type } from '../syntax/types.ts';
import { newCall } from './calls.ts';
import { construct, whenNewMatters } from './dispatch.ts';
import { escape, escapePrototypes } from './escape.ts';
import type { Flow } from './flow.ts';
import { readOwnMember } from './whole-uses.ts';

/** Does to an object all that unknown code may: reads, replaces and deletes its members, calls it, and constructs it. */
export function handOver(flow: Flow, object: Obj, lostIn: Package | undefined): void {
  if (object.isUnknown) return;
  if (object.isBuiltIn) flow.realm.onBuiltInEscape(object);
  if (object.uses & Use.escape) return;
  object.uses |= Use.escape;
  const { site } = flow;
  if (lostIn) flow.site = object.site;
  if (!object.isBuiltIn) {
    flow.escapes.push({ value: object, site: flow.site, lostIn });
    object.isUnknown = true;
    object.coveredBy = object.types & Type.anyObject;
    // A function stays itself, so that the program's own calls of it hand nothing out.
    if (!object.closure && (!object.native || object.proxy)) object.bit = object.coveredBy;
  }
  flow.onBehalfOf(object, () => flow.later(() => useInAnyWay(flow, object)));
  flow.site = site;
}

function useInAnyWay(flow: Flow, object: Obj): void {
  flow.onEscape.get(object)?.();
  if (object.isBuiltIn) return;
  if (object.closure) whenPrepared(flow, object, () => escapeMembers(flow, object));
  else escapeMembers(flow, object);
  if (object.proxy) return escape(flow, flow.union(object.proxy.target, object.proxy.handler));
  if ((object.types & Type.function) === 0) return;
  flow.dispatch(callFromOutside(flow), object, only(flow.unknown));
  whenNewMatters(flow, object, () => construct(flow, callFromOutside(flow), object));
}

function callFromOutside(flow: Flow): Call {
  const call = newCall(flow, Arguments.unknown(flow));
  call.hasUnknownCaller = true;
  escape(flow, call.result);
  return call;
}

function escapeMembers(flow: Flow, object: Obj): void {
  const cause: Cause = { reason: 'escape', site: flow.site };
  const visit = (values: PointsToSet): void => escape(flow, values);
  watchMembers(flow, object, (member) => {
    readOwnMember(flow, member, cause, visit);
    makeIndefinite(flow, member);
    if (member.key.isReserved && member.isEnumerable) flow.keysOfEscaped.add(member.key);
    if (member.getters) escape(flow, member.getters);
    if (member.setters) escape(flow, member.setters);
  });
  escapePrototypes(flow, prototypesOf(object));
  // It may get another prototype, which `super` then finds.
  flow.add(prototypesOf(object), flow.unknown);
  defineUnknown(flow, object);
}
