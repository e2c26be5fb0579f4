import { Call, feedHub, newHub } from '../flow/call.ts';
import { callFunction, callValue, construct } from '../flow/calls.ts';
import { Cell, only, type Value } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import type { Flow } from '../flow/flow.ts';
import { access, assign, invoke } from '../flow/heap/access.ts';
import { writtenValues } from '../flow/heap/lookups.ts';
import { mirror } from '../flow/heap/crowd.ts';
import { define, memberOf, partOf, watchMembers } from '../flow/heap/members.ts';
import { Mode, isRead, type Lookup, type Obj } from '../flow/heap/object.ts';
import { callUnfollowed, onlook } from '../flow/outside.ts';
import { ANY_KEY, BOOLEAN, NUMBER, OWN_KEY, STRING, UNDEFINED, type Key } from '../flow/primitives.ts';
import { Type } from '../program/types.ts';
import type { Web } from './web.ts';

const unboundedCell = (): Cell => Object.assign(new Cell(), { isUnbounded: true });

/**
 * Stands for the built-ins and the platform's objects wherever they lie beside a crowd. Such a cell has every name of the program
 * used on it, so it is taken neither to lead to foreign code nor to patch a built-in. Under `strict` nothing is blended.
 */
export class Blend {
  readonly object: Obj;
  private readonly web: Web;
  private readonly flow: Flow;
  private readonly parts = unboundedCell();
  /** The parts and their prototypes, without the many functions that have no members of their own. */
  private readonly owners = new Set<Obj>();
  /** The owners whose members stand in the platform's table, and by key the others. */
  private readonly tabledOwners = unboundedCell();
  private readonly ownersByKey = new Map<Key, Cell>();
  /** What the program hangs on any of the parts. */
  private readonly expandos: Obj;
  private readonly known = new Set<Obj>();
  private readonly hubs: Partial<Record<'call' | 'new', Call>> = {};
  private strangerMethod: Obj | undefined = undefined;

  constructor(web: Web) {
    const { flow, library } = web;
    this.web = web;
    this.flow = flow;
    const object = (this.object = library.object('a built-in or platform object', library.objectPrototype, Type.anyObject));
    Object.assign(object, { prototypes: new Cell(), isPlatform: true, blend: undefined, inhabitants: web.inhabitants });
    flow.giveBit(object);
    Object.assign(memberOf(object, ANY_KEY), { isEnumerable: true, trap: (lookup: Lookup, _receiver: Cell, out: Cell) => this.use(lookup, out) });
    object.native = (call, receiver) => flow.link(receiver, this.through('call', call).hubReceiver!);
    object.nativeConstructor = (call, receiver) => (receiver ? callUnfollowed(flow, call, receiver) : void this.through('new', call));
    flow.onEscape.set(object, () => flow.watch(this.parts, (part) => flow.onEscape.get(part as Obj)?.()));
    this.expandos = Object.assign(flow.newObject(undefined), { isPinned: true });
    library.onBlend = (part) => {
      if (!this.known.has(part)) flow.later(() => this.absorb(part));
      this.known.add(part);
      return object;
    };
  }

  /** A mixed callback is not told what the platform calls it with, so nodes and events are always among them. */
  contents(): Cell {
    const { web } = this;
    return this.flow.union(only(this.expandos), web.inhabitants, ...(['node', 'target', 'event'] as const).map((name) => web.group(name).self));
  }

  private absorb(part: Obj): void {
    const { flow } = this;
    flow.add(this.parts, part);
    this.addOwner(part.members || part.isPlatform ? part : flow.realm.functionPrototype);
  }

  private addOwner(owner: Obj): void {
    const { flow } = this;
    if (this.owners.has(owner)) return;
    this.owners.add(owner);
    const isTabled = owner === flow.realm.global || !!this.web.groupOf(owner);
    if (isTabled) flow.add(this.tabledOwners, owner);
    for (const prototype of owner.prototypes?.values ?? []) if (prototype.sort === 'object') this.addOwner(prototype);
    watchMembers(flow, owner, (member) => {
      if (!isTabled) flow.add(this.ownersOf(member.key), owner);
      if (member.isAbsent || !(member.isAssigned || member.getters || member.setters) || member.key.text === '__proto__') return;
      mirror(flow, member, define(flow, this.expandos, member.key, true));
    });
    if (this.web.isInstance(owner)) flow.add(partOf(flow, define(flow, owner, OWN_KEY, true), 'forwards'), this.expandos);
  }

  private ownersOf(key: Key): Cell {
    let owners = this.ownersByKey.get(key);
    if (!owners) this.ownersByKey.set(key, (owners = unboundedCell()));
    return owners;
  }

  private through(kind: 'call' | 'new', call: Call): Call {
    const { flow } = this;
    let hub = this.hubs[kind];
    if (!hub) {
      const outer = (hub = this.hubs[kind] = newHub(call.site));
      const inner = Object.assign(new Call(call.site, outer.args), { unwinder: outer.unwinder, hubReceiver: outer.hubReceiver, depth: outer.depth });
      flow.watch(inner.result, (value) => this.tame(value, outer.result));
      flow.watch(this.parts, (part) => (kind === 'new' ? construct(flow, inner, part) : callValue(flow, inner, part, outer.hubReceiver!)));
    }
    feedHub(flow, hub, call);
    return hub;
  }

  private use({ key, mode, written }: Lookup, out: Cell): void {
    const { flow } = this;
    const found = unboundedCell();
    const values = written && writtenValues(flow, written, key);
    const asked = isRead(mode) ? Mode.read : mode;
    const useOn = (part: Value): void => (values ? this.write(part, key, values) : access(flow, part, key, asked, found));
    useOn(this.expandos);
    flow.watch(this.web.inhabitants, useOn);
    if (key.isWild && key !== NUMBER) {
      if (values) convert(flow, values, 'text');
      else for (const value of [this.object, flow.realm.onlooker]) flow.add(out, value);
    } else if (key.form !== 'constant' || key.isNumeric || this.web.knows(key.text)) {
      if (values ?? (isRead(mode) || mode === Mode.accessors)) {
        const staticName = `@@static:${key.text}`;
        flow.watch(this.tabledOwners, (part) => this.concerns(part as Obj, key, staticName) && useOn(part));
        flow.watch(this.ownersOf(key), useOn);
      }
    } else if (this.known.has(flow.realm.global) && !values && !flow.program.spellings.definedNames.has(key.text)) flow.add(out, flow.realm.onlooker);
    // `dataset.name`
    if (key.form === 'constant' && isRead(mode)) flow.add(out, STRING);
    if (values) return onlook(flow, values);
    let operations: Cell | undefined;
    flow.watch(found, (value) => {
      const isOperation = key.form !== 'kind' && !key.isNumeric && value.sort === 'object' && !!value.blend && !!value.native && !value.nativeConstructor;
      if (!isOperation) return key === STRING && value.sort === 'object' && value.blend && value.native ? flow.add(out, flow.realm.onlooker) : this.tame(value, out);
      if (!operations) flow.add(out, this.operation(key, (operations = unboundedCell())));
      flow.add(operations, value);
    });
    flow.link(isRead(mode) ? only(UNDEFINED) : BOOLEAN, out);
    if (isRead(mode) && flow.isUnheardOf(key)) flow.add(out, this.stranger());
  }

  /** A part's prototypes are parts too, so only its own members count. */
  private concerns(part: Obj, key: Key, staticName: string): boolean {
    if (part === this.flow.realm.global) return this.isGlobalName(key);
    const group = this.web.groupOf(part)!;
    return key.form !== 'constant' || key.isNumeric || key.isReserved || group.has(key.text) || (part === group.prototype && group.has(staticName));
  }

  private write(part: Value, key: Key, values: Cell): void {
    const { flow } = this;
    const isPatch = part.sort === 'object' && part.isAmbient && (part.types & Type.primitive) === 0 && !this.web.isInstance(part) && !(part === flow.realm.global && this.web.globalAttribute(key.text)?.takes !== undefined);
    const member = isPatch ? undefined : assign(flow, part, key);
    if (member) flow.link(values, member.value);
  }

  private isGlobalName(key: Key): boolean {
    const { table } = this.web;
    return key.form === 'constant' && (this.flow.realm.global.members!.has(key) || table.globalAttributes.has(key.text) || table.globalOperations.has(key.text) || table.interfaces.has(key.text));
  }

  private tame(value: Value, out: Cell): void {
    const { flow } = this;
    const isWild = value === flow.realm.foreign || value === this.web.functions.newcomer();
    if (isWild) flow.add(out, flow.realm.onlooker);
    else flow.add(out, value.sort === 'object' && value.blend ? value.blend(value) : value);
  }

  /** One function for all operations of a name. */
  private operation(key: Key, operations: Cell): Obj {
    const { flow } = this;
    const method = this.web.library.function(`a built-in ${key.text}`, (call, receiver) =>
      flow.watch(callFunction(flow, operations, receiver, call.args, call), (value) => this.tame(value, call.result)));
    // Most reads of such a name are meant for the program's own data, and their results travel far.
    return Object.assign(method, { blend: undefined, fades: 'when stored', fadesInto: flow.realm.onlooker });
  }

  /** A method that nothing here defines may be a custom element's, and may use any method of what it is handed. */
  private stranger(): Obj {
    const { flow } = this;
    const { onlooker } = flow.realm;
    const entrust = (values: Cell): void => flow.doubt(() => {
      if (!values.crowds) onlook(flow, invoke(flow, values, STRING, Array.from({ length: 4 }, () => only(onlooker))));
    });
    return (this.strangerMethod ??= Object.assign(this.web.library.function("another script's method", (call: Call) => {
      for (const values of call.args.from(0)) {
        onlook(flow, values);
        entrust(values);
      }
      flow.add(call.result, onlooker);
    }), { blend: () => onlooker }));
  }
}
