import { fixedCell, type Cell, type Value } from '../flow/cell.ts';
import type { Flow } from '../flow/flow.ts';
import { defineCertain } from '../flow/heap/members.ts';
import { Families } from '../flow/heap/object.ts';
import { tuning } from '../flow/limits.ts';
import { FALSE, NULL, NUMBER, OWN_KEY, STRING, TRUE, UNDEFINED } from '../flow/primitives.ts';
import type { DataOwner } from '../flow/realm.ts';
import { PerRegion } from '../flow/region.ts';
import type { Site } from '../flow/site.ts';
import { Type } from '../program/types.ts';

/** An object or array that holds more of its kind, with the primitives and `others`. The object comes first. */
export function newDataValues(flow: Flow, ...others: Value[]): Cell {
  const { objectPrototype, arrayPrototype } = flow.realm;
  const data = flow.newObject(objectPrototype, Type.object | Type.array, Families.containers);
  flow.add(data.prototypes!, arrayPrototype);
  Object.assign(data, { label: 'outside data', isPinned: true });
  flow.giveBit(data);
  const values = fixedCell(data, STRING, NUMBER, TRUE, FALSE, NULL, UNDEFINED, ...others);
  defineCertain(flow, data, OWN_KEY, values, true).isCertain = false;
  return values;
}

/** The values that stand for parsed data and the like. Whatever is stored in one is seen by all who share it. */
export class OutsideData {
  private readonly flow: Flow;
  private readonly byPlace = new Map<Site | undefined, Cell>();
  private readonly byRegion = new PerRegion(() => newDataValues(this.flow));

  constructor(flow: Flow) {
    this.flow = flow;
  }

  of(owner: DataOwner): Cell {
    const { flow, byPlace, byRegion } = this;
    if (owner === 'all') return byRegion.common;
    if (owner === 'place' && !byPlace.has(flow.site) && byPlace.size < tuning.dataPlaces) byPlace.set(flow.site, newDataValues(flow));
    return (owner === 'place' && byPlace.get(flow.site)) || byRegion.of(flow.site?.region);
  }
}
