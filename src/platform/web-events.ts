import { Cell, only } from '../flow/cell.ts';
import { narrowByMember } from '../flow/comparisons.ts';
import { escape, onlook } from '../flow/outside.ts';
import { Type } from '../program/types.ts';
import type { Web } from './web.ts';

/** Events that come from the user's devices. Other scripts are taken to give their own events other names. */
const INPUT = /^((dbl|aux)?click|contextmenu|wheel|(mouse|pointer)(down|up|move|over|out|enter|leave|cancel|wheel)|(got|lost)pointercapture|key(down|up|press)|touch(start|move|end|cancel)|composition(start|update|end)|beforeinput|focus(in|out))$/;

/** The names under which the platform fires events that carry cloned, thrown or held values. */
const CARRYING = /message|error|rejection|^(popstate|navigate|connect|portalactivate|paymentmethodchange|autofill)$/;

/** Which events reach which listeners, by name. */
export class WebEvents {
  private readonly web: Web;
  private readonly byName = new Map<string, Cell>();
  /** Events that the program makes under names that are not known. */
  private readonly unnamed = new Cell();
  private every: Cell | undefined;

  constructor(web: Web) {
    this.web = web;
  }

  all(): Cell {
    const { web } = this;
    return (this.every ??= web.flow.union(web.group('event').self, web.group('carrier').self, web.group('custom').self));
  }

  named(name: string): Cell {
    const { web } = this;
    const { flow } = web;
    const isInput = INPUT.test(name);
    // An event source fires messages under any name that the server picks.
    if (flow.isStrict || CARRYING.test(name) || !(isInput || web.table.names.has(`on${name}`))) return this.all();
    let events = this.byName.get(name);
    if (!events) {
      this.byName.set(name, (events = flow.union(web.group('event').self, this.unnamed)));
      if (!isInput) flow.link(web.group('custom').self, events);
    }
    return events;
  }

  /** What a listener gets that is added under any of `names`. */
  heardUnder(names: Cell): Cell {
    const heard = new Cell();
    this.watchNames(names, (name) => this.web.flow.link(name === undefined ? this.all() : this.named(name), heard));
    return heard;
  }

  /** The program gives `events` one of `names`. */
  noteMade(names: Cell, events: Cell): void {
    this.watchNames(names, (name) => {
      const heard = name === undefined ? this.unnamed : this.named(name);
      if (heard !== this.every) this.web.flow.link(events, heard);
    });
  }

  /** Other scripts listen too, so the events that the program has made itself escape. */
  dispatch(events: Cell): void {
    const { web } = this;
    const { flow } = web;
    // Anything but an event is refused.
    const real = new Cell();
    for (const name of ['event', 'carrier', 'custom'] as const) {
      narrowByMember(flow, events, flow.brandOf(web.group(name).prototype), ({ types }) => (types & Type.truthy) !== 0, real);
    }
    flow.watch(real, (event) => {
      if (event.sort === 'primitive' || (event.types & Type.object) === 0) return;
      if (event.sort === 'crowd' || !event.isPlatform) flow.doubt(() => (flow.isStrict || !(events.crowds || events.isMixed) ? escape : onlook)(flow, only(event)));
      else escape(flow, web.group('custom').inhabitants);
    });
  }

  private watchNames(names: Cell, run: (name: string | undefined) => void): void {
    this.web.flow.watch(names, (name) => run(name.sort === 'primitive' && name.form === 'constant' ? name.text : undefined));
  }
}
