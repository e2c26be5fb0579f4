import type * as ast from 'acorn';
import { Arguments } from '../heap/call.ts';
import { markRead, markSeen } from '../heap/marks.ts';
import { prototypesOf, receiverOf, type Member, type Obj } from '../heap/object.ts';
import { only, type PointsToSet, type Value } from '../heap/sets.ts';
import { callFunction } from '../semantics/calls.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';

/**
 * A kept member counts as used from outside. A method is called on its owner's instances with unknown arguments,
 * so what it needs stays and its siblings need not.
 */
export function keepMembers(flow: Flow, definitions: ReadonlySet<ast.AnyNode>): void {
  const instances: Obj[] = [];
  const owners = new Map<Obj, PointsToSet>();
  const used = new Set<PointsToSet>();
  const admit = (instance: Obj, owner: Obj, receivers: PointsToSet): void => {
    const visited = new Set<Value>();
    const climb = (value: Value): void => {
      if (visited.has(value)) return;
      visited.add(value);
      if (value === owner) flow.add(receivers, instance);
      else if (value.sort === 'object' && !value.isBuiltIn) flow.watch(prototypesOf(value), climb);
    };
    climb(instance);
  };

  const receiversOf = ({ owner, key }: Member): PointsToSet => {
    if (flow.privates.has(key)) return only(flow.unknown);
    if (!owners.has(owner)) {
      const receivers = flow.union(receiverOf(owner));
      owners.set(owner, receivers);
      instances.forEach((instance) => admit(instance, owner, receivers));
    }
    return owners.get(owner)!;
  };

  flow.onInstance = (instance) =>
    flow.later(() => {
      instances.push(instance);
      for (const [owner, receivers] of owners) admit(instance, owner, receivers);
    });

  flow.onDefinition = (site, member) => {
    if (!definitions.has(site.node)) return;
    const cause = { reason: 'keep', site } as const;
    markRead(member, cause);
    markSeen(member, cause);
    flow.later(() => {
      for (const values of [member.value, member.getters, member.setters]) {
        if (!values || used.has(values)) continue;
        used.add(values);
        escape(flow, values);
        escape(flow, callFunction(flow, values, receiversOf(member), Arguments.unknown(flow)));
      }
    });
  };
}
