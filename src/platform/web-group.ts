import { Cell, fixedCell, only } from '../flow/cell.ts';
import { convert } from '../flow/conversions.ts';
import type { Flow } from '../flow/flow.ts';
import { access, read, write } from '../flow/heap/access.ts';
import { writtenValues } from '../flow/heap/lookups.ts';
import { memberOf } from '../flow/heap/members.ts';
import { Mode, isRead, type Lookup, type Obj } from '../flow/heap/object.ts';
import { ANY_KEY, BOOLEAN, NULL, NUMBER, OWN_KEY, STRING, Symbols, TRUE, FALSE, UNDEFINED, isHidden, type Key } from '../flow/primitives.ts';
import { Type } from '../program/types.ts';
import { GROUPS, type GroupName, type GroupTable } from './web-types.ts';
import type { Web } from './web.ts';

export const PRIMITIVES: Cell = fixedCell(UNDEFINED, NULL, TRUE, FALSE, NUMBER, STRING);

/** Groups whose objects are mostly data: a member that is newer than the table is no further API. */
const PLAIN: ReadonlySet<GroupName> = new Set(['event', 'carrier', 'custom', 'exception']);

/** All objects of some interfaces as one value, whose members are looked up by name in the table. */
export class Group {
  readonly name: GroupName;
  readonly table: GroupTable;
  readonly instance: Obj;
  readonly self: Cell;
  /** Stands for the `prototype` of each of the interfaces. */
  readonly prototype: Obj;
  /** Instances of the program's subclasses. The platform may hand any of them back, as `instance`. */
  readonly inhabitants = new Cell();
  private readonly web: Web;
  private readonly flow: Flow;

  constructor(web: Web, name: GroupName, base: Obj) {
    const { library, flow } = web;
    this.web = web;
    this.flow = flow;
    this.name = name;
    this.table = web.table.groups[GROUPS.indexOf(name)];
    this.prototype = library.object(`the platform's ${name} prototype`, base);
    this.instance = library.object(`the platform's ${name}`, this.prototype);
    this.instance.inhabitants = this.inhabitants;
    this.self = only(this.instance);
    if (name === 'exception') flow.add(this.prototype.prototypes!, flow.realm.errorPrototype);
    library.blurBrand(this.prototype);
    for (const object of [this.instance, this.prototype]) {
      const isSelf = object === this.instance;
      object.isPlatform = true;
      object.hasFixedKey = (key) => this.isFixed(key);
      const member = memberOf(object, ANY_KEY);
      member.isEnumerable = !isSelf || name !== 'exception';
      member.trap = (lookup, receiver, out) => (isSelf || receiver !== this.self) && this.use(lookup, receiver, out, isSelf);
    }
  }

  get isEvent(): boolean {
    return this.name === 'event' || this.name === 'carrier' || this.name === 'custom';
  }

  /** Whether other scripts define subclasses, whose instances have members that no table lists. */
  get isOpen(): boolean {
    return this.name === 'node' || this.name === 'custom';
  }

  has(name: string): boolean {
    return this.table.attributes.has(name) || this.table.operations.has(name);
  }

  /** Whether a write under this key leaves nothing but a string or a number behind. */
  onlyConverts(key: Key): boolean {
    if (this.name === 'strings') return key.form !== 'keys' && !isHidden(key) && (key.types & Type.symbol) === 0;
    return key.form === 'constant' && !!this.table.attributes.get(key.text)?.converts;
  }

  private isFixed(key: Key): boolean {
    if (key.isWild) return false;
    return key.form === 'symbol' || this.table.operations.has(key.text) || this.onlyConverts(key) || this.web.library.objectPrototype.members!.has(key);
  }

  private use(lookup: Lookup, receiver: Cell, out: Cell, isSelf: boolean): void {
    const { flow } = this;
    const { key, mode, written } = lookup;
    if (isHidden(key)) {
      if (this.inherits(key)) flow.add(out, TRUE);
      return void (isSelf && read(flow, this.inhabitants, key, out));
    }
    const reachesInhabitants = isSelf && (key.isWild || key.form === 'symbol' || key.isReserved || flow.program.spellings.definedNames.has(key.text));
    if (written) {
      const values = writtenValues(flow, written, key);
      if (reachesInhabitants) write(flow, this.inhabitants, key, values);
      return this.take(key, values, receiver, isSelf);
    }
    if (reachesInhabitants) flow.watch(this.inhabitants, (inhabitant) => access(flow, inhabitant, key, mode === Mode.call ? Mode.read : mode, out));
    if (mode === Mode.runGetters) return;
    if (mode === Mode.accessors) return flow.add(out, this.web.functions.accessor(this, key));
    if (!isRead(mode)) return flow.link(BOOLEAN, out);
    flow.add(out, UNDEFINED);
    if (key === NUMBER || key.isNumeric) this.readElement(out);
    else if (key.form === 'symbol') this.readSymbol(key, out);
    else if (key.isWild) this.readAny(key, out);
    else this.readNamed(key, out, isSelf);
  }

  /** `node instanceof EventTarget` asks for the brand of another group. */
  private inherits(brand: Key): boolean {
    return GROUPS.some((name, index) => this.table.ancestors & (1 << index) && this.web.madeGroups.get(name)?.prototype.derived?.brand === brand);
  }

  private take(key: Key, values: Cell, receiver: Cell, isSelf: boolean): void {
    const { flow, web } = this;
    const takes = key.form === 'constant' ? this.table.attributes.get(key.text)?.takes : undefined;
    if (takes !== undefined) {
      const isHandler = key.text.startsWith('on') && web.table.takes[takes].calls;
      web.exchange.take(values, takes, { receiver, events: isHandler ? web.events.named(key.text.slice(2)) : undefined });
    }
    if (!isSelf || key.types & Type.symbol) return;
    if (key.isWild || this.name === 'strings' || this.name === 'style') convert(flow, values, 'text');
    if (key.isWild && this.name !== 'strings' && this.name !== 'style') convert(flow, values, 'number');
  }

  private readElement(out: Cell): void {
    const element = this.table.attributes.get('@@element');
    if (element) this.flow.link(this.web.exchange.give(element.result), out);
    if (this.name === 'strings') this.flow.add(out, STRING);
  }

  private readSymbol(key: Key, out: Cell): void {
    if (key === Symbols.toStringTag) return this.flow.add(out, STRING);
    const name = key === Symbols.iterator ? '@@iterator' : key === Symbols.asyncIterator ? '@@asyncIterator' : '';
    const operation = this.table.operations.get(name);
    if (operation) this.flow.add(out, this.web.functions.operation(name, operation, this));
  }

  private readAny(key: Key, out: Cell): void {
    const { flow, web, table } = this;
    flow.add(out, STRING);
    if (key !== OWN_KEY) flow.add(out, web.functions.anyOperation(this));
    if (this.name === 'style' || this.name === 'strings') return flow.add(out, NUMBER);
    flow.link(PRIMITIVES, out);
    flow.link(web.exchange.give(key === OWN_KEY ? table.ownAttribute : table.anyAttribute), out);
  }

  private readNamed(key: Key, out: Cell, isSelf: boolean): void {
    const { flow, web, table } = this;
    const name = key.text;
    if (name === 'constructor' && isSelf && this.name === 'node') flow.add(out, flow.realm.stranger);
    if (name === 'constructor') return flow.add(out, web.functions.anyInterface(this));
    const attribute = table.attributes.get(name);
    const operation = table.operations.get(name);
    if (attribute) flow.link(web.exchange.give(attribute.result), out);
    if (operation) flow.add(out, web.functions.operation(name, operation, this));
    const namesake = !isSelf && table.operations.get(`@@static:${name}`);
    if (namesake) flow.add(out, web.functions.operation(`@@static:${name}`, namesake, this));
    // `dataset.key` is a string, though `localStorage.key` is an operation.
    if (isSelf && this.name === 'strings' && !key.isReserved) return flow.add(out, STRING);
    if (attribute || operation || !isSelf || key.isReserved || web.library.objectPrototype.members!.has(key)) return;
    // A CSS property may be newer than the table.
    if (this.name === 'style') return flow.add(out, STRING);
    const isDefined = flow.program.spellings.definedNames.has(name);
    if (this.name === 'node') {
      // `form.email`. Where the name may be the program's own, `mayBeForeign` has the last word.
      flow.add(out, STRING);
      if (!isDefined || web.group('target').has(name)) flow.add(out, this.instance);
      return;
    }
    // Engines have members that no specification lists, such as `navigator.standalone`, whoever else uses the name.
    flow.link(flow.realm.newData('all'), out);
    if (flow.isStrict || !(isDefined || web.knows(name))) flow.add(out, PLAIN.has(this.name) && !flow.isStrict ? flow.realm.onlooker : web.functions.newcomer());
  }
}
