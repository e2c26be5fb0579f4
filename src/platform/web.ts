import { Cell, only, type Value } from '../flow/cell.ts';
import type { Flow } from '../flow/flow.ts';
import { defineValue, partOf } from '../flow/heap/members.ts';
import type { Member, Obj } from '../flow/heap/object.ts';
import { escape, escapeUnlessMixed, onlook } from '../flow/outside.ts';
import type { Key } from '../flow/primitives.ts';
import { Type } from '../program/types.ts';
import type { Library } from './library.ts';
import { Blend } from './web-blend.ts';
import { WebEvents } from './web-events.ts';
import { Exchange, type WebValues } from './web-exchange.ts';
import { WebFunctions } from './web-functions.ts';
import { Group } from './web-group.ts';
import { webTable } from './web-table.ts';
import type { Attribute, GroupName, WebTable } from './web-types.ts';

const CLONEABLE: readonly GroupName[] = ['network', 'resource', 'target', 'exception', 'rest'];

/** Groups from whose objects no object of another group can be reached that the program may have subclassed. */
const LEAVES: ReadonlySet<GroupName> = new Set(['style', 'strings', 'resource', 'exception']);

/** The web platform as a few objects, one for each group of interfaces in the generated table. */
export class Web {
  readonly table: WebTable = webTable();
  readonly library: Library;
  readonly flow: Flow;
  readonly exchange: Exchange;
  readonly events: WebEvents;
  readonly functions: WebFunctions;
  readonly blend: Blend;
  readonly madeGroups = new Map<GroupName, Group>();
  /** What the platform throws. */
  readonly exception: Obj;
  /** What a structured clone can hold of the platform's. */
  readonly cloneable: readonly Obj[];
  private readonly groupsByObject = new Map<Value, Group>();
  readonly inhabitants = new Cell();
  /** All groups inherit from it what the program puts on a prototype that several share, such as that of `EventTarget`. */
  private readonly patches: Obj;

  constructor(library: Library) {
    this.library = library;
    this.flow = library.flow;
    this.exchange = new Exchange(this);
    this.events = new WebEvents(this);
    this.functions = new WebFunctions(this);
    this.patches = Object.assign(library.object("the platform's base prototype"), { isPlatform: true });
    this.blend = new Blend(this);
    this.exception = this.group('exception').instance;
    this.cloneable = CLONEABLE.map((name) => this.group(name).instance);
  }

  start(values: WebValues): void {
    this.exchange.values = values;
  }

  group(name: GroupName): Group {
    const known = this.madeGroups.get(name);
    if (known) return known;
    const { flow } = this;
    const group = new Group(this, name, this.patches);
    this.madeGroups.set(name, group);
    for (const object of [group.instance, group.prototype]) this.groupsByObject.set(object, group);
    flow.link(group.inhabitants, this.inhabitants);
    flow.onEscape.set(group.instance, () => escape(flow, LEAVES.has(name) ? group.inhabitants : this.inhabitants));
    return group;
  }

  /** Whether a name that these objects lack may be a member that another script has defined. */
  mayBeForeign({ values }: Cell, key: Key): boolean {
    const { flow } = this;
    if (key.form !== 'constant' || key.isNumeric || this.library.objectPrototype.members!.has(key)) return false;
    const groups = values.flatMap((value) => this.groupsByObject.get(value) ?? []);
    if (!groups.some(({ isOpen }) => isOpen) || groups.some((group) => group.has(key.text))) return false;
    const others = values.filter((value) => !this.groupsByObject.has(value) && value.types & Type.anySort & ~Type.nullish);
    // In mixed company, a name that is known elsewhere was meant for one of the others.
    if (others.length > 0 && this.knows(key.text)) return false;
    if (flow.isStrict) return true;
    const isOwn = [this.patches, ...groups.flatMap(({ instance, prototype }) => [instance, prototype])].some(({ members }) => members?.has(key));
    return !isOwn && others.every((value) => value.sort === 'primitive' || value.isPinned);
  }

  groupOf(object: Obj): Group | undefined {
    return this.groupsByObject.get(object);
  }

  isInstance(object: Obj): boolean {
    return this.groupsByObject.get(object)?.instance === object;
  }

  knows(name: string): boolean {
    return this.table.names.has(name) || this.library.names.has(name);
  }

  /** What the global object has under a name, if the platform defines it. */
  readGlobal(name: string, out: Cell): boolean {
    const { flow, table, functions } = this;
    const operation = table.globalOperations.get(name);
    const attribute = table.globalAttributes.get(name);
    const definition = table.interfaces.get(name);
    if (operation) flow.add(out, functions.operation(name, operation));
    if (attribute) flow.link(this.exchange.give(attribute.result), out);
    if (definition) flow.add(out, functions.interface(name, definition));
    return !!(operation ?? attribute ?? definition);
  }

  globalAttribute(name: string): Attribute | undefined {
    return this.table.globalAttributes.get(name);
  }

  /** The program writes `cell` to an attribute of the global object. */
  take(cell: Cell, takes: number): void {
    this.exchange.take(cell, takes, { receiver: only(this.flow.realm.global) });
  }

  /** Other scripts can see what the program hangs on a platform object. */
  noteWrite(member: Member, accessors: Cell | undefined): void {
    const { flow } = this;
    const { owner, key } = member;
    const group = this.groupsByObject.get(owner);
    if (owner === this.blend.object) {
      // An assignment is passed on to the objects that it stands for, which give it back.
      if (!accessors) return void Object.assign(member, { value: new Cell(), isAbsent: true });
      return onlook(flow, flow.union(member.value, accessors));
    }
    if (owner === group?.instance && member.isAssigned && !accessors) {
      // The reads that came first are linked to the member's cell by now, so the write gets another.
      if (group.onlyConverts(key) && !member.isLocked) return void Object.assign(member, { value: new Cell(), isAbsent: true });
      const takes = key.form === 'constant' ? group.table.attributes.get(key.text)?.takes : undefined;
      // A setter makes no own member. But on a custom element, any name but a handler's may be another script's.
      if (takes !== undefined && !flow.isStrict && (group.name !== 'node' || this.table.takes[takes].calls)) return;
    }
    if (owner === group?.prototype && (group.name === 'target' || group.name === 'event')) this.share(member, accessors);
    for (const cell of accessors ? [member.value, accessors] : [member.value]) (group ? onlook : escapeUnlessMixed)(flow, cell);
  }

  private share({ key, value }: Member, accessors: Cell | undefined): void {
    const { flow } = this;
    const shared = defineValue(flow, this.patches, key, value, false);
    if (accessors) for (const part of ['getters', 'setters'] as const) flow.link(accessors, partOf(flow, shared, part));
  }
}
