import type * as ast from 'acorn';
import { spelledKey } from '../../program/ast.ts';
import { readsListedKey } from '../../program/listings.ts';
import { Type } from '../../program/types.ts';
import { Cell, MIXTURE_BIT, only, type Value } from '../cell.ts';
import { convert, keysOf, watchKeys } from '../conversions.ts';
import { assignTo, copyByName } from '../enumeration.ts';
import type { Flow } from '../flow.ts';
import type { Frame, Register } from '../frame.ts';
import { access, assign, holderOf, lookupOn, read, readFor, writeFor } from '../heap/access.ts';
import { prototypesOf } from '../heap/members.ts';
import { Families, Mode } from '../heap/object.ts';
import { plus } from '../lists.ts';
import { KINDS, LISTED_KEY, NUMBER, Primitive, STRING, type Key } from '../primitives.ts';
import { privateKeyOf, readPrivate, writePrivate } from '../privates.ts';
import type { Site } from '../site.ts';
import type { Builder } from './builder.ts';
import { lowerExpression, lowerThis } from './expressions.ts';

/** A member access whose object and key have been evaluated. */
export interface Reference {
  readonly kind: 'plain' | 'private' | 'super';
  /** For `super`: the receiver. */
  readonly object: Register;
  /** A register holds keys that are already converted. */
  readonly key: Key | Register;
}

export function lowerKey(builder: Builder, node: ast.Expression | ast.PrivateIdentifier, isComputed: boolean): Key | Register {
  const { flow } = builder;
  if (node.type === 'PrivateIdentifier') return privateKeyOf(flow, node);
  const name = spelledKey(node, isComputed);
  if (name !== undefined) return flow.constants.string(name);
  const value = lowerExpression(builder, node);
  const known = builder.known(value);
  if (known?.values.length === 1 && known.values[0].sort === 'primitive') return flow.constants.keyOf(known.values[0]);
  const site = builder.siteOf(node);
  const isCounter = !!node.binding?.isCounter;
  return builder.compute(node, (frame) => {
    site.keys = plus(site.keys, frame.cell(value));
    return keysOf(flow, isCounter ? asCounter(flow, frame.cell(value)) : frame.cell(value));
  });
}

/** What a counter gets from the mixture is taken to be a number, and so no method's name. */
function asCounter(flow: Flow, values: Cell): Cell {
  const out = new Cell();
  flow.watch(values, (value) => flow.add(out, value === flow.mixture.token ? NUMBER : value));
  return out;
}

export function lowerReference(builder: Builder, node: ast.MemberExpression, object?: Register): Reference {
  const kind = node.object.type === 'Super' ? 'super' : node.property.type === 'PrivateIdentifier' ? 'private' : 'plain';
  return {
    kind,
    object: object ?? (node.object.type === 'Super' ? lowerThis(builder) : lowerExpression(builder, node.object)),
    key: lowerKey(builder, node.property, node.computed),
  };
}

export function keyCell(frame: Frame, key: Key | Register): Cell {
  return key instanceof Primitive ? only(key) : frame.cell(key);
}

function superObjects(frame: Frame): Cell {
  return prototypesOf(frame.method!.closure!.home!);
}

/**
 * Runs for each value of `objects`, and runs `whenForeign` if a name turns out to be one that only other code can have put there:
 * a member of a custom element, or a built-in that is newer than our tables.
 */
export function watchNamedUse(flow: Flow, objects: Cell, key: Key, run: (value: Value) => void, whenForeign: () => void): void {
  const { realm } = flow;
  const isNamed = key.form === 'constant' && !key.isNumeric;
  const isUnheardOf = isNamed && !flow.program.spellings.definedNames.has(key.text) && !realm.knowsName(key.text);
  let isInDoubt = !isNamed;
  let kinds = 0;
  flow.watch(objects, (value) => {
    if (value === flow.mixture.token) return run(value);
    if (!isInDoubt && (isUnheardOf ? value.sort === 'primitive' || value.isPinned || value.family === Families.containers : value.sort === 'object' && value.isPlatform)) {
      isInDoubt = true;
      flow.doubt(() => {
        isInDoubt = realm.mayBeForeign(objects, key);
        if (isInDoubt) whenForeign();
      });
    }
    if (value.sort !== 'primitive' || value.form === 'marker') return run(value);
    // All strings have the same members.
    const kind = value.types & Type.primitive & ~Type.nullish & ~kinds;
    kinds |= kind;
    if (kind !== 0) run(KINDS.find(({ bit }) => bit === kind)!);
  });
}

export function readMember(builder: Builder, { kind, object, key }: Reference, node: ast.AnyNode): Register {
  const { flow } = builder;
  const site = builder.siteOf(node);
  const isListed = readsListedKey(node);
  const isObserved = !!flow.observer?.observes(key instanceof Primitive ? key : undefined);
  const mayBeEnumRead = kind === 'plain' && key instanceof Primitive && flow.program.spellings.enumNames.has(key.text);
  return builder.compute(node, (frame) => {
    const objects = frame.cell(object);
    const keys = keyCell(frame, key);
    site.visit(frame, objects, keys);
    if (kind === 'private') return readPrivate(flow, key as Key, objects);
    if (mayBeEnumRead && !isObserved) return peekAtEnums(flow, site, objects, key);
    const [sole] = objects.values;
    if (kind === 'plain' && objects.bits & MIXTURE_BIT && key instanceof Primitive && !key.isWild && !isObserved) {
      flow.mixture.access(key, Mode.read, flow.mixture.intake);
      return only(flow.mixture.token);
    }
    if (kind === 'plain' && !isObserved && key instanceof Primitive && objects.isFixed && objects.values.length === 1 && sole.sort === 'object' && !sole.isPinned && sole.family !== Families.containers) {
      return lookupOn(flow, sole, key, Mode.read)!.values;
    }
    const out = new Cell();
    if (isObserved) flow.observer!.onRead(site, objects, keys, out);
    if (kind === 'super') watchKeys(flow, keys, (each) => readFor(flow, superObjects(frame), each, objects, out));
    else if (!(key instanceof Primitive)) watchKeys(flow, keys, (each) => read(flow, objects, isListed && each === STRING ? LISTED_KEY : each, out));
    else watchNamedUse(flow, objects, key, (value) => access(flow, value, key, Mode.read, out), () => flow.add(out, flow.realm.stranger));
    return out;
  });
}

/** A read of an enum's member may be replaced by its value, so it does not count as a use until it turns out to stay. */
function peekAtEnums(flow: Flow, site: Site, objects: Cell, key: Key): Cell {
  const out = new Cell();
  watchNamedUse(flow, objects, key, (value) => {
    const member = value.sort === 'object' && value.enumShape ? value.members!.get(key) : undefined;
    if (member) site.members = plus(site.members, member);
    if (site.members?.length === 1 && member) flow.enumReads.push(site);
    access(flow, value, key, member ? Mode.peek : Mode.read, out);
  }, () => flow.add(out, flow.realm.stranger));
  return out;
}

/** `source` is set for `to[key] = source[key]`, where `value` is only right for keys that are known. */
export function writeMember(builder: Builder, { kind, object, key }: Reference, node: ast.AnyNode, value: Register, source?: Register): void {
  const { flow } = builder;
  const site = builder.siteOf(node);
  const isListed = source !== undefined && readsListedKey((node as ast.AssignmentExpression).right);
  const isLength = key instanceof Primitive && (key.text === 'length' || key.text === 'lastIndex');
  builder.emit(node, (frame) => {
    const objects = frame.cell(object);
    const keys = keyCell(frame, key);
    const values = frame.cell(value);
    site.visit(frame, objects, keys);
    if (isLength) convert(flow, values, 'number');
    if (kind === 'private') return writePrivate(flow, key as Key, objects, values);
    watchKeys(flow, keys, (each) => {
      if (kind === 'super') return writeFor(flow, superObjects(frame), each, objects, values);
      if (source !== undefined) return copyMember(flow, frame.cell(source), objects, isListed && each === STRING ? LISTED_KEY : each);
      flow.watch(objects, (target) => {
        const member = assign(flow, target, each);
        if (!member) return;
        flow.link(values, member.value);
        flow.onDefinition?.(site, member);
      });
    });
  });
}

function copyMember(flow: Flow, sources: Cell, targets: Cell, key: Key): void {
  if (!key.isWild || key === NUMBER) {
    const values = read(flow, sources, key);
    return flow.watch(targets, (target) => target.sort === 'primitive' || flow.link(values, assign(flow, target, key)!.value));
  }
  flow.watch(sources, (value) => {
    const source = value.sort === 'crowd' ? value : holderOf(flow, value);
    if (source) flow.watch(targets, (target) => copyByName(flow, source, key, assignTo(flow, target)));
  });
}
