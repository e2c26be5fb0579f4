import type { Call } from '../flow/call.ts';
import { Cell, Use, only } from '../flow/cell.ts';
import { watchEachObject } from '../flow/enumeration.ts';
import type { Flow } from '../flow/flow.ts';
import { holderOf } from '../flow/heap/access.ts';
import { prototypesOf } from '../flow/heap/members.ts';
import { derivedOf, type Obj, type ProxyParts } from '../flow/heap/object.ts';
import { escapeUnlessMixed } from '../flow/outside.ts';
import { NULL } from '../flow/primitives.ts';
import type { Site } from '../flow/site.ts';
import { namesAskedInGlance } from '../program/glances.ts';
import { Type } from '../program/types.ts';

const askedBySite = new WeakMap<Site, readonly string[] | undefined>();

function namesAskedAt(site: Site): readonly string[] | undefined {
  if (!askedBySite.has(site)) askedBySite.set(site, namesAskedInGlance(site.node, site.routine));
  return askedBySite.get(site);
}

export function watchEachProxy(flow: Flow, cell: Cell, run: (proxy: ProxyParts) => void): void {
  flow.watch(cell, (value) => value.sort === 'object' && value.proxy && run(value.proxy));
}

export function getPrototype(flow: Flow, objects: Cell, call: Call): void {
  const { token, population, somePrototype } = flow.mixture;
  const out = call.result;
  const asked = call.caller && call.nativeDepth === 0 ? namesAskedAt(call.site!) : undefined;
  const giveMixed = (): void => {
    if (asked) return population.glanceAtPrototypes(asked, out);
    population.joinPrototypes();
    flow.add(out, token);
  };
  // An heir of the stand-in leads back to it.
  if (!asked) flow.watch(out, (value) => (value === somePrototype || value === token) && giveMixed());
  const all = flow.union(objects);
  watchEachProxy(flow, all, ({ target, runTrap }) => {
    flow.link(target, all);
    flow.link(runTrap('getPrototypeOf'), out);
  });
  flow.watch(all, (value) => {
    if (value.sort === 'crowd') return flow.link((derivedOf(value).prototypes ??= prototypesOfCrowd(flow, only(value))), out);
    const object = holderOf(flow, value);
    if (!object) return;
    if (object === token || object === somePrototype || (asked && object.isMixed && !object.isPinned)) return giveMixed();
    // It may be `Object.prototype`.
    if (object === flow.realm.blend.object) flow.add(out, NULL);
    if (object.inhabitants) flow.link(object.inhabitants, all);
    flow.link(prototypesOf(object), out);
    if (object.types & Type.primitive || object.isPlatform) flow.add(out, object);
    else if (object.uses & Use.escape) flow.add(out, flow.realm.foreign);
  });
}

function prototypesOfCrowd(flow: Flow, crowd: Cell): Cell {
  const prototypes = new Cell();
  watchEachObject(flow, crowd, (object) => flow.link(prototypesOf(object), prototypes));
  return prototypes;
}

export function setPrototype(flow: Flow, objects: Cell, prototypes: Cell): void {
  const valid = new Cell();
  flow.watch(prototypes, (value) => value.types & (Type.anyObject | Type.null) && flow.add(valid, value));
  const all = flow.union(objects);
  flow.watch(valid, (prototype) => {
    if (valid.values[0] !== prototype) return;
    watchEachObject(flow, all, (object) => {
      if (object.proxy) {
        object.proxy.runTrap('setPrototypeOf', valid);
        flow.link(object.proxy.target, all);
      } else if (object === flow.mixture.token) flow.mixture.population.changePrototypes(valid);
      else if (object.isAmbient) setBuiltInPrototype(flow, object, all, valid);
      else flow.link(valid, prototypesOf(object));
    });
  });
}

/** A new parent of a built-in prototype is a patch, which counts where it can only be meant for that one. */
function setBuiltInPrototype(flow: Flow, builtIn: Obj, company: Cell, prototypes: Cell): void {
  escapeUnlessMixed(flow, prototypes);
  const { objectPrototype } = flow.realm;
  // The root refuses one.
  if (builtIn === objectPrototype || !builtIn.label.endsWith('.prototype')) return;
  flow.doubt(() => company.values.every((value) => value.sort === 'primitive' || value === builtIn || value === objectPrototype) && flow.link(prototypes, prototypesOf(builtIn)));
}
