import type * as ast from 'acorn';
import { stringOf } from '../../program/ast.ts';
import { NONE, blanks } from '../../program/lists.ts';
import { arrayOf } from '../arrays.ts';
import { CallByName, CallOfValue, CallPlan } from '../call-rules.ts';
import { construct, initialise } from '../calls.ts';
import { Cell, only } from '../cell.ts';
import { convert, watchKeys } from '../conversions.ts';
import type { Flow } from '../flow.ts';
import type { Register } from '../frame.ts';
import { invokeOn } from '../heap/access.ts';
import { defineValue, lockObject, prototypesOf } from '../heap/members.ts';
import { importedValues, loadChunks, namespaceOf } from '../modules.ts';
import { callForeign, escape, onlook } from '../outside.ts';
import { Primitive, STRING, UNDEFINED } from '../primitives.ts';
import { promiseOf } from '../promises.ts';
import { Compute, type Rule } from '../rules.ts';
import type { Builder, Label } from './builder.ts';
import { lowerExpression, lowerThis, noteText } from './expressions.ts';
import { lowerHostHelper } from './host-helpers.ts';
import { narrowToTypes } from './narrowing.ts';
import { lowerReference, readMember, type Reference } from './references.ts';
import { PRESENCE, branch } from './tests.ts';

/** Where an optional chain goes when it meets `undefined` or `null`. */
interface Chain {
  readonly end: Label;
  readonly result: Register;
}

type Callee = { readonly method: Reference } | { readonly value: Register; readonly receiver: Register };

/** `finish` may take over the chain's last member access, as `delete` does. */
export function lowerChain(builder: Builder, node: ast.MemberExpression | ast.CallExpression, finish?: (last: ast.MemberExpression, object?: Register) => void): Register {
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
  branch(builder, node, value, [PRESENCE[1], PRESENCE[0]], (isNullish) => {
    if (isNullish) leaveChain(builder, chain);
    else narrowToTypes(builder, node, PRESENCE[0]);
  });
}

function leaveChain(builder: Builder, { end, result }: Chain): void {
  builder.move(builder.constant(UNDEFINED), result);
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
  if (node.type === 'ChainExpression' && node.expression.type === 'MemberExpression') return lowerChainedCallee(builder, node.expression);
  if (node.type !== 'MemberExpression') return { value: lowerLink(builder, node, chain), receiver: builder.constant(UNDEFINED) };
  const reference = lowerReference(builder, node, lowerLinkObject(builder, node, chain));
  return reference.kind === 'plain' ? { method: reference } : { value: readMember(builder, reference, node), receiver: reference.object };
}

function lowerArguments(builder: Builder, node: ast.AnyNode, list: readonly (ast.Expression | ast.SpreadElement)[], first?: Register): CallPlan {
  const offset = first === undefined ? 0 : 1;
  const registers = list.length + offset === 0 ? NONE : blanks<Register>(list.length + offset);
  if (first !== undefined) registers[0] = first;
  let isSpread: boolean[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const argument = list[index];
    if (argument.type === 'SpreadElement') (isSpread ??= Array<boolean>(registers.length).fill(false))[offset + index] = true;
    registers[offset + index] = lowerExpression(builder, argument.type === 'SpreadElement' ? argument.argument : argument);
    builder.flow.rootPatches.noteArgument(argument);
  }
  return new CallPlan(builder.siteOf(node), registers, isSpread, builder.guard);
}

function emitCall(builder: Builder, callee: Callee, plan: CallPlan): Register {
  const result = builder.register();
  if ('value' in callee) builder.block.add(new CallOfValue(result, plan, callee.value, callee.receiver));
  else if (callee.method.key instanceof Primitive) builder.block.add(new CallByName(result, plan, callee.method.object, callee.method.key));
  else builder.block.add(callByComputedKey(builder.flow, result, plan, callee.method.object, callee.method.key));
  return result;
}

function callByComputedKey(flow: Flow, result: Register, plan: CallPlan, object: Register, key: Register): Rule {
  return new Compute(plan.site, result, (frame) => {
    const call = plan.callIn(flow, frame);
    const objects = frame.cell(object);
    plan.site.visit(frame, objects, frame.cell(key));
    watchKeys(flow, frame.cell(key), (each) => flow.watch(objects, (value) => invokeOn(flow, value, each, call)));
    return call.result;
  });
}

export function lowerCall(builder: Builder, node: ast.CallExpression, chain: Chain | undefined): Register {
  if (node.callee.type === 'Super') return lowerSuperCall(builder, node);
  const callee = lowerCallee(builder, node.callee, chain);
  if (node.optional && 'value' in callee) skipIfNullish(builder, node.callee, callee.value, chain!);
  else if (node.optional) {
    const rest = builder.fork();
    builder.block = builder.fork();
    leaveChain(builder, chain!);
    builder.block = rest;
  }
  const plan = lowerArguments(builder, node, node.arguments);
  if (node.visibleBindings) return lowerDirectEval(builder, node, plan);
  return ('value' in callee ? lowerHostHelper(builder, node, callee.value, plan) : undefined) ?? emitCall(builder, callee, plan);
}

export function lowerNew(builder: Builder, node: ast.NewExpression): Register {
  const { flow } = builder;
  const callee = lowerExpression(builder, node.callee);
  const plan = lowerArguments(builder, node, node.arguments);
  return builder.compute(node, (frame) => {
    const call = plan.callIn(flow, frame);
    node.site!.visit(frame, frame.cell(callee));
    flow.watch(frame.cell(callee), (value) => construct(flow, call, value));
    return call.result;
  });
}

function lowerSuperCall(builder: Builder, node: ast.CallExpression): Register {
  const { flow } = builder;
  const plan = lowerArguments(builder, node, node.arguments);
  builder.emit(node, (frame) => {
    const call = plan.callIn(flow, frame);
    const parents = prototypesOf(frame.method!);
    node.site!.visit(frame, parents);
    flow.watch(parents, (parent) => initialise(flow, call, parent, frame.newTarget, frame.receiver));
    // An object that the base constructor returns becomes `this`, and the result of `new`.
    flow.link(call.result, frame.receiver);
    let constructor = frame;
    while (constructor.code.routine.kind === 'arrow') constructor = constructor.parent!;
    flow.link(call.result, constructor.result);
  });
  return lowerThis(builder);
}

export function lowerTaggedTemplate(builder: Builder, node: ast.TaggedTemplateExpression): Register {
  const { flow } = builder;
  const callee = lowerCallee(builder, node.tag, undefined);
  for (const { value } of node.quasi.quasis) noteText(builder, value.raw);
  const strings = builder.compute(node, () => {
    const array = arrayOf(flow, only(STRING));
    defineValue(flow, array, flow.constants.string('raw'), only(array), false);
    lockObject(flow, array);
    return only(array);
  });
  return emitCall(builder, callee, lowerArguments(builder, node, node.quasi.expressions, strings));
}

/** The variables in sight were exposed where they were declared. */
function lowerDirectEval(builder: Builder, node: ast.CallExpression, plan: CallPlan): Register {
  const { flow } = builder;
  return builder.compute(node, (frame) => {
    const call = plan.callIn(flow, frame);
    call.isOpaque = true;
    callForeign(flow, call, flow.union(frame.receiver, frame.newTarget));
    const home = frame.method?.closure!.home;
    if (home) escape(flow, only(home));
    for (const { target } of node.visibleBindings!) if (target) escape(flow, importedValues(flow, target));
    return call.result;
  });
}

export function lowerImport(builder: Builder, node: ast.ImportExpression): Register {
  const { flow, routine } = builder;
  const isSpelled = stringOf(node.source) !== undefined;
  const source = lowerExpression(builder, node.source);
  const options = node.options ? lowerExpression(builder, node.options) : undefined;
  return builder.compute(node, (frame) => {
    convert(flow, frame.cell(source), 'text');
    if (options !== undefined) onlook(flow, frame.cell(options));
    const namespaces = new Cell();
    flow.watch(frame.cell(source), (specifier) => {
      for (const chunk of loadChunks(flow, routine.chunk, specifier, isSpelled)) flow.add(namespaces, chunk === 'foreign' ? flow.realm.foreign : namespaceOf(flow, chunk));
    });
    return only(promiseOf(flow, namespaces));
  });
}
