import { watchMembers } from '../heap/members.ts';
import { prototypesOf, type ProxyParts } from '../heap/object.ts';
import { only, type PointsToSet } from '../heap/sets.ts';
import { holderOf, takesNoMembers } from '../semantics/access.ts';
import { escapePrototypes } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { narrowByType, whenType } from '../semantics/narrowing.ts';
import { Type } from '../syntax/types.ts';

export function watchEachProxy(flow: Flow, set: PointsToSet, run: (proxy: ProxyParts) => void): void {
  flow.watch(set, (value) => value.sort === 'object' && value.proxy && run(value.proxy));
}

export function getPrototype(flow: Flow, objects: PointsToSet, out: PointsToSet): void {
  const all = flow.union(objects);
  flow.watch(all, (value) => {
    const object = holderOf(flow, value);
    if (!object) return;
    if (object.isUnknown) return flow.add(out, flow.unknown);
    if (object.proxy) {
      flow.link(object.proxy.target, all);
      flow.link(object.proxy.runTrap('getPrototypeOf'), out);
    }
    flow.link(prototypesOf(object), out);
    if (object.isPlatform) flow.add(out, object);
    // Unknown code may give it another.
    watchMembers(flow, object, () => object.isUnknown && flow.add(out, flow.unknown));
  });
}

export function setPrototype(flow: Flow, objects: PointsToSet, prototypes: PointsToSet): void {
  const valid = flow.newSet();
  narrowByType(flow, prototypes, Type.anyObject | Type.null, valid);
  const all = flow.union(objects);
  whenType(flow, valid, Type.all, () =>
    flow.watch(all, (object) => {
      // The root refuses one.
      if (object.sort === 'primitive' || object === flow.realm.objectPrototype) return;
      if (object.isUnknown || object.isBuiltIn) escapePrototypes(flow, valid);
      if (object.isUnknown) return;
      if (!object.proxy) return flow.link(takesNoMembers(object) ? only(flow.unknown) : valid, prototypesOf(object));
      object.proxy.runTrap('setPrototypeOf', valid);
      flow.link(object.proxy.target, all);
    }),
  );
}
