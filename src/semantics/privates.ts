import { markRead } from '../heap/marks.ts';
import { memberOf, type Member } from '../heap/object.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import type { Site } from '../heap/site.ts';
import type { Key } from '../ir/primitives.ts';
import { ancestorsOf, isClass } from '../syntax/ast.ts';
import { callFunction } from './calls.ts';
import { escape } from './escape.ts';
import type { Flow } from './flow.ts';

/**
 * A private name has one member, whatever object it is on. An instance that escapes comes back as an unknown value,
 * and its class's methods must still find its private members.
 */
export function privateMember(flow: Flow, key: Key): Member {
  let member = flow.privates.get(key);
  if (!member) {
    flow.privates.set(key, (member = memberOf(flow.newObject(undefined), key)));
    member.getters = flow.newSet();
    member.setters = flow.newSet();
  }
  return member;
}

export function readPrivate(flow: Flow, key: Key, receivers: PointsToSet): PointsToSet {
  const member = privateMember(flow, key);
  markRead(member, { reason: 'use', site: flow.site });
  return flow.union(member.value, callFunction(flow, member.getters!, receivers, []));
}

export function writePrivate(flow: Flow, key: Key, receivers: PointsToSet, values: PointsToSet): void {
  const member = privateMember(flow, key);
  flow.link(values, member.value);
  callFunction(flow, member.setters!, receivers, [values]);
}

/** A direct `eval` can use the private members of each class around it. */
export function exposePrivates(flow: Flow, { node, routine }: Site): void {
  const unknown = only(flow.unknown);
  for (const element of ancestorsOf(routine.chunk.ast, node)
    .filter(isClass)
    .flatMap(({ body }) => body.body)) {
    if (element.type === 'StaticBlock' || element.key.type !== 'PrivateIdentifier') continue;
    const key = flow.constants.privateKey(element.key);
    escape(flow, readPrivate(flow, key, unknown));
    writePrivate(flow, key, unknown, unknown);
  }
}
