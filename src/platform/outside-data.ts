import { fixedCell, type Cell, type Value } from '../flow/cell.ts';
import type { Flow } from '../flow/flow.ts';
import { defineCertain } from '../flow/heap/members.ts';
import { Families } from '../flow/heap/object.ts';
import { tuning } from '../flow/limits.ts';
import { FALSE, NULL, NUMBER, OWN_KEY, STRING, TRUE, UNDEFINED } from '../flow/primitives.ts';
import type { Region } from '../flow/region.ts';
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

/**
 * The values that stand for parsed data and for the results of matches. Whatever is stored in one is seen by all who share it,
 * so packages keep theirs apart. They ride in cells without being crowded, so there are few.
 */
export class OutsideData {
  private readonly flow: Flow;
  private readonly byPlace = new Map<Site | Region | undefined, Cell>();
  private readonly counts = { places: 0, regions: 0 };

  constructor(flow: Flow) {
    this.flow = flow;
  }

  at(site: Site | undefined, isShared: boolean): Cell {
    const { byPlace, counts } = this;
    if (site && !isShared && (byPlace.has(site) || counts.places++ < tuning.dataPlaces)) return this.of(site);
    const region = site?.region;
    return this.of(region && (byPlace.has(region) || counts.regions++ < tuning.dataRegions) ? region : undefined);
  }

  private of(place: Site | Region | undefined): Cell {
    let values = this.byPlace.get(place);
    if (!values) this.byPlace.set(place, (values = newDataValues(this.flow)));
    return values;
  }
}
