import type * as ast from 'acorn';
import { Mode, mayConvertKey, verdictOf, type Verdict } from '../analysis/result.ts';
import {
  contains,
  forEachChild,
  isClass,
  isFunction,
  saysUseStrict,
  setsPrototype,
  type ClassNode,
  type FunctionNode,
  type KeyedNode,
} from '../syntax/ast.ts';
import { keep, keepVerbatim } from './expressions.ts';
import { keepStatements } from './statements.ts';
import type { Sweep } from './sweep.ts';

/** Records the members of a class, literal or enum that goes as a whole. */
export function noteDropped(sweep: Sweep, node: ast.AnyNode): void {
  if (node.enumShape && node.type === 'CallExpression') {
    for (const { forward, reverse } of node.enumShape.members)
      for (const store of reverse ? [forward, reverse] : [forward]) sweep.decide(store, 'remove');
  } else if (isClass(node)) {
    for (const element of node.body.body)
      if (element.type !== 'StaticBlock' && !isConstructorElement(element)) sweep.decide(element, 'remove');
  } else if (node.type === 'ObjectExpression') {
    for (const property of node.properties) if (property.type === 'Property') sweep.decide(property, 'remove');
  } else if (node.type === 'UnaryExpression' || node.type === 'AssignmentExpression')
    forEachChild(node, (child) => noteDropped(sweep, child));
}

/** Puts `0` in place of a value that nothing looks at, if that loses no effect. */
export function shrink(sweep: Sweep, node: ast.AnyNode): boolean {
  if (sweep.setsTraps || !sweep.isPure(node)) return false;
  noteDropped(sweep, node);
  if (node.type !== 'Literal' || node.end - node.start > 1) sweep.edits.reshape(node, ['0']);
  return true;
}

/** A function that is never called loses its parameters and its body. */
export function keepFunction(sweep: Sweep, node: FunctionNode, definition: ast.AnyNode | undefined): void {
  if (sweep.result.quoted.has(node)) return keepVerbatim(sweep, node);
  const { params, body } = node;
  if (sweep.result.isCalled(node.routine)) {
    for (const parameter of params) keep(sweep, parameter);
    return body.type === 'BlockStatement' ? keepStatements(sweep, body.body) : keep(sweep, body);
  }
  const firstOptional = params.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
  const isSetter = definition && 'kind' in definition && definition.kind === 'set';
  const length = sweep.result.measured.has(node) ? (firstOptional < 0 ? params.length : firstOptional) : 0;
  const list =
    isSetter && sweep.result.measured.has(node) && length === 0
      ? '_ = 0'
      : Array.from({ length: isSetter ? 1 : length }, (_, index) => `_${index}`).join(', ');
  const statements =
    (showsStrictness(node) ? '"use strict";' : '') + (sweep.setsTraps ? sweep.trap(node, definition) : '');
  const block = statements ? `{ ${statements} }` : '{}';
  if (node.type === 'ArrowFunctionExpression')
    return sweep.edits.reshape(node, [`${node.async ? 'async ' : ''}(${list}) => ${block}`]);
  const isMethod = node.routine!.kind !== 'function';
  const head = isMethod
    ? ''
    : `${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} ${node.id?.name ?? ''}`;
  sweep.edits.replace(node, `${head}(${list}) ${block}`);
}

/** Without its directive, a plain function in sloppy code gains a `caller` and `arguments` of its own. */
function showsStrictness({ routine, body, async, generator }: FunctionNode): boolean {
  return (
    routine!.kind === 'function' &&
    !async &&
    !generator &&
    !routine!.parent!.isStrict &&
    body.type === 'BlockStatement' &&
    saysUseStrict(body.body)
  );
}

function verdictOfElement(sweep: Sweep, element: KeyedNode, isNeverRun: boolean): Verdict {
  const members = element.site?.members;
  const verdict = sweep.keptByUser.has(element)
    ? 'keep'
    : members
      ? verdictOf(members)
      : isNeverRun
        ? 'remove'
        : 'keep';
  const hasKeyEffect =
    element.computed &&
    (mayConvertKey(element.key) || !sweep.isPure(element.key) || (element.type !== 'Property' && element.static));
  return verdict === 'remove' && hasKeyEffect ? 'hollow' : verdict;
}

/** Returns whether the element is to be removed; otherwise it has been walked. */
function keepElement(sweep: Sweep, element: KeyedNode, isNeverRun: boolean): boolean {
  const { value, key } = element;
  const isMethod =
    element.type === 'MethodDefinition' || (element.type === 'Property' && (element.method || element.kind !== 'init'));
  const verdict = verdictOfElement(sweep, element, isNeverRun);
  const isHollowMethod =
    verdict === 'keep' &&
    !!value &&
    isFunction(value) &&
    !sweep.result.isCalled(value.routine) &&
    !sweep.result.quoted.has(value);
  if (verdict !== 'keep' || isHollowMethod || sweep.identities.size > 0)
    sweep.decide(element, isHollowMethod ? 'hollow' : verdict, element.site?.members);
  if (verdict === 'remove' && !sweep.setsTraps && (isMethod || isNeverRun || !value || sweep.isPure(value))) {
    if (value) noteDropped(sweep, value);
    return true;
  }
  const isShorthand = element.type === 'Property' && element.shorthand;
  if (verdict === 'remove' && sweep.setsTraps && element.type === 'Property' && canTrapRead(sweep, element)) {
    sweep.edits.reshape(element, [
      `get ${sweep.edits.code.slice(key.start, key.end)}() { ${sweep.trap(element, element)} }`,
    ]);
    return false;
  }
  // The static initializers of an anonymous class can read the name that it takes from the key.
  const namesClass = value?.type === 'ClassExpression' && !value.id;
  if (element.computed) keep(sweep, key);
  else if (
    verdict === 'remove' &&
    !sweep.setsTraps &&
    !isShorthand &&
    !namesClass &&
    sweep.spareKey &&
    key.end - key.start > 2
  )
    sweep.edits.replace(key, sweep.spareKey);
  if (!value) return false;
  if (isNeverRun && !sweep.setsTraps) sweep.edits.reshape(value, ['0']);
  else if (verdict !== 'keep' && isShorthand && !sweep.setsTraps && sweep.isPure(value))
    sweep.edits.replace(value, `["${(key as ast.Identifier).name}"]: 0`);
  else if (verdict === 'keep' || isMethod || isShorthand || !shrink(sweep, value)) keep(sweep, value, element);
  return false;
}

/** A getter in place of data must not run when the member is merely copied, nor refuse a write. */
function canTrapRead(
  sweep: Sweep,
  { value, site, computed, kind, method }: ast.Property | ast.AssignmentProperty,
): boolean {
  const isUntouched = site!.members!.every(
    ({ isCopied, isAssigned, owner }) =>
      !isCopied &&
      !isAssigned &&
      !owner.memberWatchers &&
      !owner.lookups?.[Mode.write] &&
      !owner.lookups?.[Mode.runGetters],
  );
  return kind === 'init' && !method && !computed && !isFunction(value) && isUntouched && sweep.isPure(value);
}

export function keepObject(sweep: Sweep, node: ast.ObjectExpression): void {
  const { properties } = node;
  properties.forEach((property, index) => {
    if (property.type === 'SpreadElement') keep(sweep, property.argument);
    else if (setsPrototype(property)) keep(sweep, property.value);
    else if (keepElement(sweep, property, false))
      sweep.edits.replace({ start: property.start, end: properties[index + 1]?.start ?? node.end - 1 }, '');
  });
}

const isConstructorElement = (element: ast.AnyNode): element is ast.MethodDefinition =>
  element.type === 'MethodDefinition' && element.kind === 'constructor';

export function keepClass(sweep: Sweep, node: ClassNode): void {
  if (sweep.result.quoted.has(node)) return keepVerbatim(sweep, node);
  if (node.superClass) keep(sweep, node.superClass);
  const elements = node.body.body;
  const firstPrivate = elements.findIndex(
    (element) => element.type !== 'StaticBlock' && !element.static && element.key.type === 'PrivateIdentifier',
  );
  let hasEval: boolean | undefined;
  sweep.edits.noteEndings(elements);
  elements.forEach((element, index) => {
    const remove = (): void => sweep.edits.removeFromList(element, elements[index - 1], '', node.body.start + 1);
    if (element.type === 'StaticBlock') return keepStatements(sweep, element.body);
    if (element.type === 'MethodDefinition' && element.kind === 'constructor') {
      const isUnused =
        !sweep.result.isCalled(element.value.routine) && !sweep.result.measured.has(element.value) && !sweep.setsTraps;
      return isUnused ? remove() : keep(sweep, element.value);
    }
    const isNeverRun =
      element.type === 'PropertyDefinition' &&
      !element.static &&
      !!node.site?.visits &&
      !sweep.result.isCalled(node.fieldRoutine);
    if (element.key.type !== 'PrivateIdentifier') return keepElement(sweep, element, isNeverRun) ? remove() : undefined;
    hasEval ??= contains(node, ({ visibleBindings }) => !!visibleBindings);
    if (hasEval) return keepVerbatim(sweep, element);
    keepPrivate(sweep, element, isNeverRun, !!node.superClass && !element.static && index === firstPrivate, remove);
  });
}

/** A private member stays as long as any remaining code names it, or that code would not parse. */
function keepPrivate(
  sweep: Sweep,
  element: ast.MethodDefinition | ast.PropertyDefinition,
  isNeverRun: boolean,
  mayRepeat: boolean,
  remove: () => void,
): void {
  const { value } = element;
  const token = sweep.result.privateKeyOf(element.key as ast.PrivateIdentifier);
  const walk = (): void => {
    if (value && isNeverRun) sweep.edits.reshape(value, ['0']);
    else if (value) keep(sweep, value, element);
  };
  // A base class may hand out one object twice, and the second time its private members are refused.
  if (
    sweep.keptByUser.has(element) ||
    mayRepeat ||
    (value && element.type === 'PropertyDefinition' && !isNeverRun && !sweep.isPure(value))
  )
    sweep.need(token);
  // It may hold a weak target, though no code names it.
  if (element.type === 'PropertyDefinition' && element.site?.members?.some(({ read }) => read)) sweep.need(token);
  sweep.whenNeeded(token, walk);
  sweep.atEnd(() => {
    sweep.decide(element, sweep.isNeeded(token) ? 'keep' : 'remove', element.site?.members);
    if (!sweep.isNeeded(token)) remove();
  });
}
