import type * as ast from 'acorn';
import { Arguments } from './call.ts';
import { callFunction } from './calls.ts';
import { only, type Cell, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import { markRead, markSeen, prototypesOf, receiverCell } from './heap/members.ts';
import type { Obj } from './heap/object.ts';
import { escape } from './outside.ts';

/**
 * A kept member counts as used from outside. A method is called on its owner's instances with foreign arguments,
 * so what it needs stays and its siblings need not.
 */
export function keepMembers(flow: Flow, definitions: ReadonlySet<ast.AnyNode>): void {
  const instances: Obj[] = [];
  const owners = new Map<Obj, Cell>();
  const used = new Set<Cell>();
  const admit = (instance: Obj, owner: Obj, receivers: Cell): void => {
    const visited = new Set<Value>();
    const climb = (value: Value): void => {
      if (visited.has(value)) return;
      visited.add(value);
      if (value === owner || (value.sort === 'crowd' && value.root.holders.has(owner))) flow.add(receivers, instance);
      else if (value.sort === 'object' && !value.isAmbient) flow.watch(prototypesOf(value), climb);
    };
    climb(instance);
  };

  const receiversOf = (owner: Obj): Cell => {
    if (owner === flow.privates) return only(flow.realm.foreign);
    if (!owners.has(owner)) {
      const receivers = flow.union(receiverCell(owner));
      owners.set(owner, receivers);
      instances.forEach((instance) => admit(instance, owner, receivers));
    }
    return owners.get(owner)!;
  };

  flow.onInstance = (instance) => flow.later(() => {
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
        escape(flow, callFunction(flow, values, receiversOf(member.owner), Arguments.any(flow.realm.foreign)));
      }
    });
  };
}
