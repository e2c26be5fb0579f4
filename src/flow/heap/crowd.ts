import { Cell, only } from '../cell.ts';
import type { Flow } from '../flow.ts';
import { NUMBER, Primitive, type Key } from '../primitives.ts';
import type { Region } from '../region.ts';
import type { Site } from '../site.ts';
import { Type } from '../../program/types.ts';
import { adoptLookups, offer, type CrowdLookup } from './crowd-lookups.ts';
import { announce, copyValue, define, lock, lockObject, openWindow, partOf, prototypesOf, watchMembers } from './members.ts';
import { Families, Obj, type Derived, type Family, type Member } from './object.ts';

const TYPES_BY_FAMILY = [Type.object, Type.function, Type.object | Type.array];
/** Files the member through which a value sees its crowd's store. */
const WINDOW_KEY = new Primitive('slot', 0, '[[crowd]]');

/** A member that a use of the crowd can find, and the values of the crowd that have it. */
export interface Definition {
  readonly member: Member;
  readonly receivers: () => Cell;
}

/** A value of the crowd, or one that such a value inherits from. */
class Holder {
  readonly heirs = new Set<Obj>();
  readonly parents: Holder[] = [];
  /** Its prototype is a crowd, so its heirs may inherit from anything here. */
  isAdrift = false;
  cell: Cell | undefined = undefined;
}

/**
 * One value that stands for many. Its members are indexed by key, so a use costs as much as
 * there are definitions of that key, however many values the crowd holds.
 */
export class Crowd {
  readonly sort = 'crowd';
  readonly types: number;
  readonly bit = 0;
  alone: Cell | undefined = undefined;
  readonly family: Family;
  readonly isPinned = false;
  /** Where its first cell overflowed. */
  readonly site: Site | undefined;
  /** That of its first value. */
  readonly region: Region | undefined;
  parent: Crowd | undefined = undefined;
  size = 0;
  /** Its values have joined the mixture. */
  isMixed = false;
  derived: Derived | undefined = undefined;
  uses = 0;
  /** Those of its `uses` whose methods have been looked up. */
  lookedUp = 0;
  readonly objects: Obj[] = [];
  readonly objectWatchers: ((object: Obj) => void)[] = [];
  readonly holders = new Map<Obj, Holder>();
  readonly adrift = new Cell();
  readonly inheritedCrowds = new Set<Crowd>();
  /** Holds what is written through the crowd. Each of its values sees these members as its own. */
  readonly store: Obj;
  /** Sums up the wild members of its values, which every key would otherwise have to visit one by one. */
  readonly spill: Obj;
  readonly spillReceivers = new Map<Key, Cell>();
  readonly definitions = new Map<Key, Definition[]>();
  readonly wildDefinitions: Definition[] = [];
  readonly indexed = new Map<Member, Definition>();
  readonly lookups: (Map<Key, CrowdLookup> | undefined)[] = [];
  readonly wildLookups: CrowdLookup[] = [];

  constructor({ family, region }: Obj | Crowd, site: Site | undefined) {
    this.types = TYPES_BY_FAMILY[family] | Type.truthy;
    this.family = family;
    this.site = site;
    this.region = region;
    this.store = new Obj(Type.object, Families.plain, site);
    this.spill = new Obj(Type.object, Families.plain, site);
    this.store.crowd = this.spill.crowd = this;
    this.store.isPinned = true;
  }

  get root(): Crowd {
    if (!this.parent) return this;
    let root: Crowd = this.parent;
    while (root.parent) root = root.parent;
    return (this.parent = root);
  }
}

export function lose(flow: Flow, value: Obj | Crowd, into: Crowd | undefined): Crowd {
  const current = value.sort === 'crowd' ? value.root : value.crowd?.root;
  if (current) return into ? merge(flow, current, into.root) : current;
  const crowd = into?.root ?? newCrowd(flow, value);
  const object = value as Obj;
  object.crowd = crowd;
  crowd.size++;
  const largest = crowd.region?.largestCrowds;
  if (largest) largest[crowd.family] = Math.max(largest[crowd.family], crowd.size);
  flow.later(() => admit(flow, crowd.root, object));
  return crowd;
}

/** Runs for each value that the crowd has or gets. */
export function watchObjects(flow: Flow, crowd: Crowd, run: (object: Obj) => void): void {
  const { site } = flow;
  const visited = new Set<Obj>();
  addObjectWatcher(crowd.root, (object) => {
    if (visited.has(object)) return;
    visited.add(object);
    flow.site = site;
    run(object);
  });
}

function addObjectWatcher(crowd: Crowd, run: (object: Obj) => void): void {
  crowd.objectWatchers.push(run);
  crowd.objects.forEach((object) => run(object));
}

function newCrowd(flow: Flow, first: Obj | Crowd): Crowd {
  const crowd = new Crowd(first, flow.site);
  flow.crowds.push(crowd);
  watchMembers(flow, crowd.store, (member) => {
    member.value.isMixed = true;
    if (crowd.parent) mirror(flow, member, define(flow, crowd.root.store, member.key, member.isEnumerable));
    else index(flow, crowd, member, () => only(crowd));
  });
  watchMembers(flow, crowd.spill, (member) => {
    member.value.isMixed = true;
    index(flow, crowd, member, () => (member.key === NUMBER ? only(crowd) : spillReceivers(crowd, member.key)));
  });
  return crowd;
}

function merge(flow: Flow, a: Crowd, b: Crowd): Crowd {
  if (a === b) return a;
  const [small, large] = a.size > b.size ? [b, a] : [a, b];
  small.parent = large;
  large.size += small.size;
  flow.later(() => {
    for (const object of small.objects) admit(flow, large.root, object);
    for (const member of Array.from(small.store.members?.values() ?? [])) announce(flow, member);
    adoptLookups(flow, small, large.root);
    for (const run of small.objectWatchers) addObjectWatcher(large.root, run);
  });
  return large;
}

function admit(flow: Flow, crowd: Crowd, object: Obj): void {
  const holder = holderOf(flow, crowd, object);
  if (holder.heirs.has(object)) return;
  crowd.objects.push(object);
  addHeir(flow, crowd, holder, object);
  // Members that were indexed while it was only inherited from now count as own members of a value.
  for (const member of Array.from(object.members?.values() ?? [])) if (crowd.indexed.has(member)) offer(flow, crowd, crowd.indexed.get(member)!);

  openWindow(flow, object, WINDOW_KEY, crowd.store);
  crowd.objectWatchers.forEach((run) => run(object));
}

function holderOf(flow: Flow, crowd: Crowd, object: Obj): Holder {
  const known = crowd.holders.get(object);
  if (known) return known;
  const holder = new Holder();
  crowd.holders.set(object, holder);
  const receivers = (): Cell => receiversOf(flow, crowd, holder);
  watchMembers(flow, object, (member) => {
    if (crowd.parent) return;
    if (member.crowdStore) {
      if (member.crowdStore.crowd?.root !== crowd) holdStore(flow, crowd, member.crowdStore, holder);
    } else if (!member.key.isWild || member.trap || member.builtIn) index(flow, crowd, member, receivers);
    else spill(flow, crowd, member, receivers);
  });
  flow.watch(prototypesOf(object), (prototype) => {
    if (crowd.parent || prototype.sort === 'primitive') return;
    if (prototype.sort === 'object') return addParent(flow, crowd, holder, holderOf(flow, crowd, prototype));
    if (prototype.family === crowd.family) lose(flow, prototype, crowd);
    else if (!crowd.inheritedCrowds.has(prototype.root)) {
      crowd.inheritedCrowds.add(prototype.root);
      watchObjects(flow, prototype, (parent) => crowd.parent ?? holderOf(flow, crowd, parent));
    }
    holder.isAdrift = true;
    for (const heir of holder.heirs) flow.add(crowd.adrift, heir);
  });
  return holder;
}

/** A prototype that lies in another crowd also has whatever was written through that one. */
function holdStore(flow: Flow, crowd: Crowd, store: Obj, holder: Holder): void {
  flow.later(() => crowd.parent ?? addParent(flow, crowd, holder, holderOf(flow, crowd, store)));
}

function addParent(flow: Flow, crowd: Crowd, holder: Holder, parent: Holder): void {
  holder.parents.push(parent);
  for (const heir of holder.heirs) addHeir(flow, crowd, parent, heir);
}

function addHeir(flow: Flow, crowd: Crowd, first: Holder, heir: Obj): void {
  const pending = [first];
  for (let holder = pending.pop(); holder; holder = pending.pop()) {
    if (holder.heirs.has(heir)) continue;
    flow.steps++;
    holder.heirs.add(heir);
    if (holder.cell) flow.add(holder.cell, heir);
    if (holder.isAdrift) flow.add(crowd.adrift, heir);
    pending.push(...holder.parents);
  }
}

function receiversOf(flow: Flow, crowd: Crowd, holder: Holder): Cell {
  if (!holder.cell) {
    holder.cell = flow.union(crowd.adrift);
    for (const heir of holder.heirs) flow.add(holder.cell, heir);
  }
  return holder.cell;
}

function spillReceivers(crowd: Crowd, key: Key): Cell {
  let cell = crowd.spillReceivers.get(key);
  if (!cell) crowd.spillReceivers.set(key, (cell = new Cell()));
  return cell;
}

function spill(flow: Flow, crowd: Crowd, member: Member, receivers: () => Cell): void {
  if (member.isAbsent) return lockObject(flow, crowd.spill);
  if (member.key !== NUMBER) flow.link(receivers(), spillReceivers(crowd, member.key));
  mirror(flow, member, define(flow, crowd.spill, member.key, member.isEnumerable));
}

export function mirror(flow: Flow, member: Member, copy: Member): void {
  copyValue(flow, member, copy);
  for (const part of ['getters', 'setters', 'forwards'] as const) {
    const cell = member[part];
    if (cell) flow.link(cell, partOf(flow, copy, part));
  }
  if (member.isLocked) lock(flow, copy);
}

function index(flow: Flow, crowd: Crowd, member: Member, receivers: () => Cell): void {
  if (crowd.parent) return;
  let definition = crowd.indexed.get(member);
  if (!definition) {
    crowd.indexed.set(member, (definition = { member, receivers }));
    if (member.key.isWild) crowd.wildDefinitions.push(definition);
    else if (crowd.definitions.has(member.key)) crowd.definitions.get(member.key)!.push(definition);
    else crowd.definitions.set(member.key, [definition]);
  }
  offer(flow, crowd, definition);
}
