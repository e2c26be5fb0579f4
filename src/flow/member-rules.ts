import { plus } from '../program/lists.ts';
import { Cell, MIXTURE_BIT, only, type Value } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Frame, Register } from './frame.ts';
import { access, assign, lookupOn } from './heap/access.ts';
import { NamedRead } from './heap/named-use.ts';
import { Families, Mode } from './heap/object.ts';
import type { Key } from './primitives.ts';
import { Rule } from './rules.ts';
import type { Site } from './site.ts';
import { Watcher } from './watcher.ts';

// object.key:  value ∈ cell(object) ⇒ (value, key, read) ∈ capabilities, and cell(value, key) ⊆ cell(register)
export class ReadByName extends Rule {
  private readonly register: Register;
  private readonly object: Register;
  private readonly key: Key;

  constructor(site: Site, register: Register, object: Register, key: Key) {
    super(site);
    this.register = register;
    this.object = object;
    this.key = key;
  }

  apply(flow: Flow, frame: Frame): void {
    const objects = frame.cell(this.object);
    this.site.visit(frame, objects, only(this.key));
    if (this.key.isReserved && this.key.text === 'prototype') flow.realm.onPrototypeRead(objects);
    frame.cells[this.register] = this.read(flow, objects);
  }

  private read(flow: Flow, objects: Cell): Cell {
    const { key } = this;
    const mayBeEnumRead = flow.program.spellings.enumNames.has(key.text);
    const known = mayBeEnumRead ? undefined : knownRead(flow, objects, key);
    if (known) return known;
    const out = new Cell();
    flow.attach(objects, new (mayBeEnumRead ? EnumPeek : NamedRead)(objects, key, out));
    return out;
  }
}

/** A cell that exists and holds all that the read can ever give. */
function knownRead(flow: Flow, objects: Cell, key: Key): Cell | undefined {
  const { mixture } = flow;
  if (objects.bits & MIXTURE_BIT && !key.isWild) {
    mixture.access(key, Mode.read, mixture.intake);
    return only(mixture.token);
  }
  const sole = objects.isFixed && objects.values.length === 1 ? objects.values[0] : undefined;
  if (sole?.sort !== 'object' || sole.isPinned || sole.family === Families.containers) return undefined;
  return lookupOn(flow, sole, key, Mode.read)!.values;
}

/** A read of an enum's member may be replaced by its value, so it does not count as a use until it turns out to stay. */
class EnumPeek extends NamedRead {
  protected override use(flow: Flow, value: Value): void {
    const site = this.site!;
    const member = value.sort === 'object' && value.enumShape ? value.members!.get(this.key) : undefined;
    if (member) site.members = plus(site.members, member);
    if (site.members?.length === 1 && member) flow.enumReads.push(site);
    access(flow, value, this.key, member ? Mode.peek : Mode.read, this.out);
  }
}

// object.key = values:  value ∈ cell(object) ⇒ values ⊆ cell(value, key)
export class WriteByName extends Rule {
  private readonly object: Register;
  private readonly key: Key;
  private readonly value: Register;

  constructor(site: Site, object: Register, key: Key, value: Register) {
    super(site);
    this.object = object;
    this.key = key;
    this.value = value;
  }

  apply(flow: Flow, frame: Frame): void {
    const objects = frame.cell(this.object);
    this.site.visit(frame, objects, only(this.key));
    flow.attach(objects, new Assignment(this.key, frame.cell(this.value)));
  }
}

/** A write that the program spells out, and that may so define a member. */
export class Assignment extends Watcher {
  private readonly key: Key;
  private readonly values: Cell;

  constructor(key: Key, values: Cell) {
    super();
    this.key = key;
    this.values = values;
  }

  meet(flow: Flow, target: Value): void {
    if (flow.rootPatches.isRoot(target)) this.patch(flow, target);
    else this.write(flow, target);
  }

  private patch(flow: Flow, target: Value): void {
    flow.rootPatches.writeUnlessAmidCrowds(target, () => this.write(flow, target));
  }

  private write(flow: Flow, target: Value): void {
    const member = assign(flow, target, this.key);
    if (!member) return;
    flow.link(this.values, member.value);
    flow.noteDefinition(this.site!, member);
  }
}
