import type * as ast from 'acorn';
import { spelledKey } from '../../program/ast.ts';
import { readsListedKey } from '../../program/listings.ts';
import { plus } from '../../program/lists.ts';
import { ownGuardOf } from '../../program/own-guards.ts';
import { Cell, only } from '../cell.ts';
import { convert, keysOf, watchKeys } from '../conversions.ts';
import { assignTo, copyByName } from '../enumeration.ts';
import type { Flow } from '../flow.ts';
import type { Frame, Register } from '../frame.ts';
import { assign, holderOf, read, readFor, writeFor } from '../heap/access.ts';
import { prototypesOf } from '../heap/members.ts';
import { NamedRead } from '../heap/named-use.ts';
import { LISTED_KEY, NUMBER, OWN_KEY, Primitive, STRING, UNDEFINED, type Key } from '../primitives.ts';
import { privateKeyOf, readPrivate, writePrivate } from '../privates.ts';
import { Assignment, ReadByName, WriteByName } from '../member-rules.ts';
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
  return name === undefined ? lowerComputedKey(builder, node) : flow.constants.string(name);
}

function lowerComputedKey(builder: Builder, node: ast.Expression): Key | Register {
  const { flow } = builder;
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

export function readMember(builder: Builder, reference: Reference, node: ast.AnyNode): Register {
  const { flow } = builder;
  const { kind, object, key } = reference;
  const isObserved = !!flow.observer?.observes(key instanceof Primitive ? key : undefined);
  const showsCall = key instanceof Primitive && flow.sloppyCalls.isShownBy(key);
  if (kind !== 'plain' || !(key instanceof Primitive) || isObserved || showsCall) return readInGeneral(builder, reference, node, isObserved, showsCall);
  const register = builder.register();
  builder.block.add(new ReadByName(builder.siteOf(node), register, object, key));
  return register;
}

/** What stands for an unknown key in `object[key]`, if it was just listed from that very object. */
function listedKeyOf(flow: Flow, node: ast.AnyNode): Key | undefined {
  if (!readsListedKey(node)) return undefined;
  const { forIn } = (node as ast.MemberExpression).property.binding!.listedFrom!.round!;
  return forIn && !ownGuardOf(forIn, flow.program.spellings.definedNames) ? LISTED_KEY : OWN_KEY;
}

function readInGeneral(builder: Builder, { kind, object, key }: Reference, node: ast.AnyNode, isObserved: boolean, showsCall: boolean): Register {
  const { flow } = builder;
  const site = builder.siteOf(node);
  const listed = listedKeyOf(flow, node);
  return builder.compute(node, (frame) => {
    const objects = frame.cell(object);
    const keys = keyCell(frame, key);
    site.visit(frame, objects, keys);
    if (kind === 'private') return readPrivate(flow, key as Key, objects);
    const out = new Cell();
    if (isObserved) flow.observer!.onRead(site, objects, keys, out);
    if (listed) flow.deletions.noteListedRead(objects, (each, deleted) => read(flow, only(each), deleted, out));
    if (showsCall) flow.sloppyCalls.read(objects, key as Key, out);
    if (kind === 'super') watchKeys(flow, keys, (each) => readFor(flow, superObjects(frame), each, objects, out));
    else if (key instanceof Primitive) flow.attach(objects, new NamedRead(objects, key, out));
    else watchKeys(flow, keys, (each) => (listed && each === STRING ? readListed(flow, objects, listed, out) : read(flow, objects, each, out)));
    return out;
  });
}

/** The member may have been deleted unseen. */
function readListed(flow: Flow, objects: Cell, key: Key, out: Cell): void {
  flow.add(read(flow, objects, key, out), UNDEFINED);
}

/** `source` is set for `to[key] = source[key]`, where `value` is only right for keys that are known. */
export function writeMember(builder: Builder, { kind, object, key }: Reference, node: ast.AnyNode, value: Register, source?: Register): void {
  const { flow } = builder;
  const site = builder.siteOf(node);
  const isLength = key instanceof Primitive && (key.text === 'length' || key.text === 'lastIndex');
  if (kind === 'plain' && key instanceof Primitive && !isLength && source === undefined) return builder.block.add(new WriteByName(site, object, key, value));
  const listed = source === undefined ? undefined : listedKeyOf(flow, (node as ast.AssignmentExpression).right);
  builder.emit(node, (frame) => {
    const objects = frame.cell(object);
    const keys = keyCell(frame, key);
    const values = frame.cell(value);
    site.visit(frame, objects, keys);
    if (listed) flow.deletions.noteListedRead(frame.cell(source!), (each, deleted) => copyMember(flow, only(each), objects, deleted));
    if (isLength) convert(flow, values, 'number');
    if (kind === 'private') return writePrivate(flow, key as Key, objects, values);
    watchKeys(flow, keys, (each) => {
      if (kind === 'super') return writeFor(flow, superObjects(frame), each, objects, values);
      if (source !== undefined) return copyMember(flow, frame.cell(source), objects, listed && each === STRING ? listed : each);
      flow.attach(objects, new Assignment(each, values));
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
