import type * as ast from 'acorn';
import { callFunction } from './calls.ts';
import { Cell } from './cell.ts';
import type { Flow } from './flow.ts';
import { markRead, memberOf } from './heap/members.ts';
import type { Member } from './heap/object.ts';
import { newSymbol, type Key } from './primitives.ts';

/**
 * A private name has one cell, whatever object it is on. An instance that escapes comes back as a foreign value,
 * and its class's methods must still find its private members.
 */
export function privateKeyOf(flow: Flow, { name, privateOwner }: ast.PrivateIdentifier): Key {
  let keys = flow.privateKeys.get(privateOwner!);
  if (!keys) flow.privateKeys.set(privateOwner!, (keys = new Map()));
  let key = keys.get(name);
  if (!key) keys.set(name, (key = newSymbol(`#${name}`)));
  return key;
}

export function privateMember(flow: Flow, key: Key): Member {
  const member = memberOf(flow.privates, key);
  member.getters ??= new Cell();
  member.setters ??= new Cell();
  return member;
}

export function readPrivate(flow: Flow, key: Key, receivers: Cell): Cell {
  const member = privateMember(flow, key);
  markRead(member, { reason: 'use', site: flow.site });
  return flow.union(member.value, callFunction(flow, member.getters!, receivers, []));
}

export function writePrivate(flow: Flow, key: Key, receivers: Cell, values: Cell): void {
  const member = privateMember(flow, key);
  flow.link(values, member.value);
  callFunction(flow, member.setters!, receivers, [values]);
}
