import type { Call } from '../flow/call.ts';
import { Cell, fixedCell, only } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import type { Flow } from '../flow/flow.ts';
import { readName } from '../flow/heap/access.ts';
import { defineCertain, memberOf } from '../flow/heap/members.ts';
import type { Obj } from '../flow/heap/object.ts';
import { escapeUnlessMixed } from '../flow/outside.ts';
import { ANY_KEY, NULL, UNDEFINED, isHidden, type Key } from '../flow/primitives.ts';
import { Type } from '../program/types.ts';
import type { Setting } from './web-exchange.ts';
import { PRIMITIVES, type Group } from './web-group.ts';
import { GROUPS, Gives, type Interface, type Operation } from './web-types.ts';
import type { Web } from './web.ts';

/** The platform's operations, accessors and interfaces as values. Each is made once, when the program first reads it. */
export class WebFunctions {
  private readonly web: Web;
  private readonly flow: Flow;
  private readonly made = new Map<string, Obj>();

  constructor(web: Web) {
    this.web = web;
    this.flow = web.flow;
  }

  /** `group` is missing for an operation of the global object. */
  operation(name: string, operation: Operation, group?: Group): Obj {
    const { web, flow } = this;
    const { library, exchange } = web;
    const { result } = operation;
    return this.once(`${group?.name ?? 'window'}.${name}`, (label) => {
      const method = library.function(label, (call, receiver) => {
        exchange.takeArguments(call, operation, this.settingOf(name, call, receiver, group));
        if (group?.isEvent && /^init\w*Event$/.test(name)) web.events.noteMade(library.argument(call, 0), group.self);
        library.gives(call, exchange.give(result));
        if (result.gives & Gives.argument) library.gives(call, library.argument(call, 0));
      });
      const items = name.startsWith('@@') && (result.iterator ?? result.asyncIterator);
      if (items) method.yields = () => exchange.give(items);
      // `new WebAssembly.Memory(…)`
      if (group && /^[A-Z]/.test(name)) {
        // It has statics and a `prototype`, as any interface does.
        method.prepare = () => (method.prototypes = flow.union(only(this.anyInterface(group))));
        method.nativeConstructor = (call, receiver) => {
          exchange.takeArguments(call, operation, { receiver: only(UNDEFINED) });
          if (receiver) escapeUnlessMixed(flow, receiver);
          else library.gives(call, exchange.give(result));
        };
      }
      return method;
    });
  }

  /** An operation that was fetched under an unknown key. */
  anyOperation(group: Group): Obj {
    const { library, exchange } = this.web;
    return this.once(`an operation of the platform's ${group.name}`, (label) => library.function(label, (call) => {
      for (const cell of call.args.from(0)) exchange.takeAnyhow(cell);
      library.gives(call, PRIMITIVES, exchange.give(group.table.anyResult), exchange.give(group.table.anyAttribute));
    }));
  }

  /** The getter and the setter of an attribute, as one function. */
  accessor(group: Group, key: Key): Obj {
    const { library, exchange } = this.web;
    const attribute = key.form === 'constant' && group.table.attributes.get(key.text);
    if (!attribute) return this.anyOperation(group);
    return this.once(`the accessor of ${group.name}.${key.text}`, (label) => library.function(label, (call, receiver) => {
      exchange.take(library.argument(call, 0), attribute.takes ?? 0, { receiver });
      library.gives(call, UNDEFINED, exchange.give(attribute.result));
    }));
  }

  interface(name: string, { group, construct }: Interface): Obj {
    return this.once(name, () => this.newInterface(name, this.web.group(GROUPS[group]), construct));
  }

  /** What `object.constructor` gives. */
  anyInterface(group: Group): Obj {
    return this.once(`an interface of the platform's ${group.name}`, (label) => this.newInterface(label, group, group.table.operations.get('@@constructor')));
  }

  /** An API that is newer than the table, or that a polyfill added. What it is given escapes, but it holds nothing of other scripts. */
  newcomer(): Obj {
    const { flow } = this;
    const { library } = this.web;
    return this.once('an unknown member of the platform', (label) => {
      const object = library.object(label, library.functionPrototype, Type.anyObject);
      const values = fixedCell(object, ...PRIMITIVES.values);
      object.isPlatform = true;
      if (!flow.isStrict) object.blend = () => flow.realm.onlooker;
      object.native = object.nativeConstructor = (call: Call, receiver: Cell | undefined): void => {
        for (const cell of [...call.args.from(0), ...(receiver ? [receiver] : [])]) escapeUnlessMixed(flow, cell);
        library.gives(call, values);
      };
      memberOf(object, ANY_KEY).trap = ({ key, written }, _receiver, out) => written ?? (key.form === 'slot' || flow.link(isHidden(key) ? PRIMITIVES : values, out));
      return object;
    });
  }

  private once(label: string, make: (label: string) => Obj): Obj {
    let object = this.made.get(label);
    if (!object) this.made.set(label, (object = make(label)));
    return object;
  }

  private settingOf(name: string, call: Call, receiver: Cell, group: Group | undefined): Setting {
    const { web, flow } = this;
    if (name === 'forEach') return { receiver: web.library.argument(call, 1) };
    if (!/^(addEventListener|addListener|attachEvent)$/.test(name)) return { receiver: only(UNDEFINED) };
    const events = name === 'addEventListener' ? web.events.heardUnder(web.library.argument(call, 0)) : undefined;
    const targets = new Cell();
    flow.watch(receiver, (target) => (target.sort !== 'primitive' || !group) && flow.add(targets, target.sort === 'primitive' ? flow.realm.global : target));
    return { receiver: targets, events };
  }

  /** An event of its own for each place, so that its `detail` goes only where the event goes. */
  private newCustomEvent(call: Call, group: Group): Obj {
    const { web, flow } = this;
    const [name, options] = [0, 1].map((index) => web.library.argument(call, index));
    const event = flow.newObject(group.prototype);
    convert(flow, name, 'text');
    for (const flag of ['bubbles', 'cancelable', 'composed']) readName(flow, options, flag);
    defineCertain(flow, event, flow.constants.string('detail'), flow.union(readName(flow, options, 'detail'), only(NULL)), true);
    web.events.noteMade(name, group.self);
    return event;
  }

  private newInterface(label: string, group: Group, construct: Operation | undefined): Obj {
    const { web, flow } = this;
    const { library } = web;
    // The table files static members and constants with the others.
    const object = library.object(label, group.prototype, Type.function | Type.object);
    flow.add(object.prototypes!, library.functionPrototype);
    library.values(object, 'prototype', only(group.prototype));
    object.nativeConstructor = (call, receiver) => {
      if (label === 'CustomEvent' && !receiver) return library.gives(call, this.newCustomEvent(call, group));
      if (construct) web.exchange.takeArguments(call, construct, { receiver: flow.union(receiver ?? group.self, only(UNDEFINED)) });
      // Listeners meet the program's own kinds of event where they meet those of other scripts.
      const home = receiver && group.isEvent ? web.group('custom') : group;
      if (group.isEvent) web.events.noteMade(library.argument(call, 0), flow.union(group.self, home.self));
      if (receiver) flow.link(receiver, home.inhabitants);
      else library.gives(call, group.self);
    };
    return object;
  }
}
