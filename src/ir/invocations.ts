import type * as ast from 'acorn';
import { NONE, blanks } from '../syntax/lists.ts';
import { prologueOf } from '../syntax/required.ts';
import type { Builder, Label } from './builder.ts';
import { lowerExpression, noteText } from './expressions.ts';
import { lowerHostHelper } from './host-helpers.ts';
import type { ArgumentList, Reference, Register } from './instructions.ts';
import { narrowToTypes } from './narrowing.ts';
import { lowerReference, readMember } from './references.ts';
import { PRESENCE, branch } from './tests.ts';

/** Where an optional chain goes when it meets `undefined` or `null`. */
interface Chain {
  readonly end: Label;
  readonly result: Register;
}

type Callee = { readonly method: Reference } | { readonly value: Register; readonly receiver: Register };

/** `finish` may take over the chain's last member access, as `delete` does. */
export function lowerChain(
  builder: Builder,
  node: ast.MemberExpression | ast.CallExpression,
  finish?: (last: ast.MemberExpression, object?: Register) => void,
): Register {
  const chain = { end: builder.label(), result: builder.register() };
  if (finish && node.type === 'MemberExpression') finish(node, lowerLinkObject(builder, node, chain));
  else builder.move(lowerLink(builder, node, chain), chain.result);
  builder.jump(chain.end);
  builder.land(chain.end);
  return chain.result;
}

function lowerLink(builder: Builder, node: ast.Expression, chain: Chain | undefined): Register {
  if (chain && node.type === 'CallExpression') return lowerCall(builder, node, chain);
  if (!chain || node.type !== 'MemberExpression') return lowerExpression(builder, node);
  return readMember(builder, lowerReference(builder, node, lowerLinkObject(builder, node, chain)), node);
}

function lowerLinkObject(builder: Builder, node: ast.MemberExpression, chain: Chain | undefined): Register | undefined {
  if (node.object.type === 'Super') return undefined;
  const object = lowerLink(builder, node.object, chain);
  if (node.optional) skipIfNullish(builder, node.object, object, chain!);
  return object;
}

function skipIfNullish(builder: Builder, node: ast.Expression, value: Register, chain: Chain): void {
  branch(builder, value, [PRESENCE[1], PRESENCE[0]], (isNullish) => {
    if (isNullish) leaveChain(builder, chain);
    else narrowToTypes(builder, node, PRESENCE[0]);
  });
}

function leaveChain(builder: Builder, { end, result }: Chain): void {
  builder.move(builder.undefined, result);
  builder.jump(end);
}

/** `(a?.b)()` keeps its receiver. */
function lowerChainedCallee(builder: Builder, node: ast.MemberExpression): Callee {
  const receiver = builder.register();
  const value = builder.register();
  lowerChain(builder, node, (last, object) => {
    const reference = lowerReference(builder, last, object);
    builder.move(reference.object, receiver);
    builder.move(readMember(builder, reference, last), value);
  });
  return { value, receiver };
}

function lowerCallee(builder: Builder, node: ast.Expression, chain: Chain | undefined): Callee {
  if (node.type === 'ChainExpression' && node.expression.type === 'MemberExpression')
    return lowerChainedCallee(builder, node.expression);
  if (node.type !== 'MemberExpression') return { value: lowerLink(builder, node, chain), receiver: builder.undefined };
  const reference = lowerReference(builder, node, lowerLinkObject(builder, node, chain));
  return reference.kind === 'plain'
    ? { method: reference }
    : { value: readMember(builder, reference, node), receiver: reference.object };
}

function lowerArguments(
  builder: Builder,
  list: readonly (ast.Expression | ast.SpreadElement)[],
  dropsResult = false,
  first?: Register,
): ArgumentList {
  const offset = first === undefined ? 0 : 1;
  const registers = list.length + offset === 0 ? NONE : blanks<Register>(list.length + offset);
  if (first !== undefined) registers[0] = first;
  let isSpread: boolean[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const argument = list[index];
    if (argument.type === 'SpreadElement')
      (isSpread ??= Array<boolean>(registers.length).fill(false))[offset + index] = true;
    registers[offset + index] = lowerExpression(
      builder,
      argument.type === 'SpreadElement' ? argument.argument : argument,
    );
  }
  return { registers, isSpread, dropsResult, handler: builder.handler };
}

function emitCall(builder: Builder, node: ast.AnyNode, callee: Callee, args: ArgumentList): Register {
  const out = builder.register();
  if ('value' in callee)
    return builder.define({ op: 'call', node, out, callee: callee.value, receiver: callee.receiver, args });
  return builder.define({ op: 'invoke', node, out, object: callee.method.object, key: callee.method.key, args });
}

export function lowerCall(builder: Builder, node: ast.CallExpression, chain: Chain | undefined): Register {
  if (node.callee.type === 'Super') {
    builder.emit({ op: 'super', node, args: lowerArguments(builder, node.arguments) });
    return builder.receiver;
  }
  const prologue = builder.routine.spansModules ? prologueOf(node) : undefined;
  for (const probe of prologue?.probes ?? NONE) probe.isUndefined = true;
  if (prologue?.isMarked) node.wrapsEsModule = true;
  const dropsResult = !!node.isDiscarded || builder.tested === node;
  const callee = lowerCallee(builder, node.callee, chain);
  if (node.optional && 'value' in callee) skipIfNullish(builder, node.callee, callee.value, chain!);
  else if (node.optional) {
    const rest = builder.fork();
    builder.block = builder.fork();
    leaveChain(builder, chain!);
    builder.block = rest;
  }
  if (isConsoleMethod(node.callee)) for (const argument of node.arguments) noteLogged(builder, argument);
  const args = lowerArguments(builder, node.arguments, dropsResult);
  if (node.visibleBindings) return builder.define({ op: 'eval', node, out: builder.register(), args });
  return (
    ('value' in callee ? lowerHostHelper(builder, node, callee.value, args) : undefined) ??
    emitCall(builder, node, callee, args)
  );
}

function isConsoleMethod(node: ast.AnyNode): boolean {
  return (
    node.type === 'MemberExpression' &&
    node.object.type === 'Identifier' &&
    node.object.name === 'console' &&
    !node.object.binding
  );
}

function noteLogged({ notes }: Builder, argument: ast.AnyNode): void {
  let part = argument;
  for (; part.type === 'BinaryExpression' && part.operator === '+'; part = part.left) notes.logged.add(part);
  if (part.type === 'TemplateLiteral') notes.logged.add(part);
}

export function lowerNew(builder: Builder, node: ast.NewExpression): Register {
  const callee = lowerExpression(builder, node.callee);
  const args = lowerArguments(builder, node.arguments);
  return builder.define({ op: 'new', node, out: builder.register(), callee, args });
}

export function lowerTaggedTemplate(builder: Builder, node: ast.TaggedTemplateExpression): Register {
  const callee = lowerCallee(builder, node.tag, undefined);
  for (const { value } of node.quasi.quasis) noteText(builder, value.raw);
  return emitCall(
    builder,
    node,
    callee,
    lowerArguments(builder, node.quasi.expressions, false, builder.load(node, 'template strings')),
  );
}

export function lowerImport(builder: Builder, node: ast.ImportExpression): Register {
  const source = lowerExpression(builder, node.source);
  const options = node.options ? lowerExpression(builder, node.options) : undefined;
  return builder.define({ op: 'import', node, out: builder.register(), source, options });
}
