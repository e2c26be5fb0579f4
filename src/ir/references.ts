import type * as ast from 'acorn';
import { memberNameOf, spelledKey } from '../syntax/ast.ts';
import { isGlobal } from '../syntax/globals.ts';
import { readsListedKey } from '../syntax/listings.ts';
import { ownGuardOf } from '../syntax/own-guards.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import type { KeyOperand, Reference, Register } from './instructions.ts';
import { LISTED_KEY, OWN_KEY, Symbols, type Key } from './primitives.ts';

export function lowerKey(
  builder: Builder,
  node: ast.Expression | ast.PrivateIdentifier,
  isComputed: boolean,
): KeyOperand {
  const { constants } = builder;
  if (node.type === 'PrivateIdentifier') return constants.privateKey(node);
  const name = spelledKey(node, isComputed);
  if (name !== undefined) return constants.string(name);
  const value = lowerExpression(builder, node);
  const known = builder.known(value) ?? wellKnownSymbolOf(node);
  return known ? constants.keyOf(known) : builder.define({ op: 'toKey', node, out: builder.register(), value });
}

/** Every engine that runs a bundle has these. */
const SURE_SYMBOLS = /^(iterator|asyncIterator|hasInstance|species|toPrimitive|toStringTag)$/;

function wellKnownSymbolOf(node: ast.AnyNode): Key | undefined {
  const last = node.type === 'SequenceExpression' ? node.expressions.at(-1)! : node;
  const name = last.type === 'MemberExpression' && isGlobal(last.object, 'Symbol') ? memberNameOf(last) : undefined;
  return name && SURE_SYMBOLS.test(name) ? Symbols[name as keyof typeof Symbols] : undefined;
}

export function lowerReference(builder: Builder, node: ast.MemberExpression, object?: Register): Reference {
  const kind =
    node.object.type === 'Super' ? 'super' : node.property.type === 'PrivateIdentifier' ? 'private' : 'plain';
  return {
    kind,
    object: object ?? (node.object.type === 'Super' ? builder.receiver : lowerExpression(builder, node.object)),
    key: lowerKey(builder, node.property, node.computed),
  };
}

export function readMember(builder: Builder, reference: Reference, node: ast.AnyNode): Register {
  const { kind, object, key } = reference;
  const out = builder.register();
  if (kind === 'plain' && typeof key !== 'number') return builder.define({ op: 'read', node, out, object, key });
  return builder.define({ op: 'readReference', node, out, reference, listed: listedKeyOf(builder, node) });
}

/** What stands for a dynamic key in `object[key]`, if it was just listed from that very object. */
export function listedKeyOf({ program }: Builder, node: ast.AnyNode): Key | undefined {
  if (!readsListedKey(node)) return undefined;
  const { forIn } = (node as ast.MemberExpression).property.binding!.listedFrom!.round!;
  return forIn && !ownGuardOf(forIn, program.spellings.definedNames) ? LISTED_KEY : OWN_KEY;
}

export function writeMember(builder: Builder, reference: Reference, node: ast.AnyNode, value: Register): void {
  const { kind, object, key } = reference;
  builder.emit(
    kind === 'plain' && typeof key !== 'number'
      ? { op: 'write', node, object, key, value }
      : { op: 'writeReference', node, reference, value },
  );
}
