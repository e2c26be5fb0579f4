import type * as ast from 'acorn';
import { isDead, verdictOfAssignment, verdictOfField, writtenMembers, type Verdict } from '../analysis/result.ts';
import { forEachChild, stringOf } from '../syntax/ast.ts';
import { loweredFieldOf } from '../syntax/helpers.ts';
import { Type } from '../syntax/types.ts';
import { keepClass, keepFunction, keepObject, noteDropped, shrink } from './definitions.ts';
import type { Range } from './edits.ts';
import type { Sweep } from './sweep.ts';

const MADE_VALUES: ReadonlySet<string> = new Set([
  'TemplateLiteral',
  'ObjectExpression',
  'ArrayExpression',
  'NewExpression',
  'ClassExpression',
  'FunctionExpression',
  'ArrowFunctionExpression',
]);

/** Walks an expression, pattern or declaration that stays. `definition` is the member that it is the value of. */
export function keep(sweep: Sweep, node: ast.AnyNode, definition?: ast.AnyNode): void {
  switch (node.type) {
    case 'Identifier':
    case 'PrivateIdentifier':
      return noteReference(sweep, node);
    case 'Literal':
    case 'ThisExpression':
      return;
    case 'MemberExpression': {
      const constant = node.site?.members && sweep.result.inlined.get(node);
      if (constant)
        return sweep.edits.reshape(node, [
          constant.types & Type.string ? JSON.stringify(constant.text) : constant.text.replace(/^-.*/, '($&)'),
        ]);
      keep(sweep, node.object);
      return node.computed || node.property.type === 'PrivateIdentifier' ? keep(sweep, node.property) : undefined;
    }
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'FunctionDeclaration':
      return keepFunction(sweep, node, definition);
    case 'ClassExpression':
    case 'ClassDeclaration':
      return keepClass(sweep, node);
    case 'ObjectExpression':
      return keepObject(sweep, node);
    case 'AssignmentExpression':
      return keepAssignment(sweep, node, false);
    case 'CallExpression':
    case 'NewExpression':
      return keepCall(sweep, node);
    case 'ImportExpression':
      noteImport(sweep, node.source);
      break;
    case 'BinaryExpression': {
      let link: ast.AnyNode = node;
      for (; link.type === 'BinaryExpression'; link = link.left) keep(sweep, link.right);
      return keep(sweep, link);
    }
    case 'SequenceExpression':
      return keepSequence(sweep, node);
    case 'LogicalExpression':
      if (!isDead(node.right) || isDead(node)) break;
      if (sweep.setsTraps) return trapArm(sweep, node.right, node.left);
      noteDropped(sweep, node.right);
      return replaceBy(sweep, node, [], node.left);
    case 'ConditionalExpression': {
      const { test, consequent, alternate } = node;
      if (isDead(consequent) === isDead(alternate)) break;
      const [dead, live] = isDead(consequent) ? [consequent, alternate] : [alternate, consequent];
      if (sweep.setsTraps) return trapArm(sweep, dead, test, live);
      noteDropped(sweep, dead);
      return replaceBy(sweep, node, effectsOf(sweep, test), live);
    }
    case 'AssignmentPattern':
      if (!isDead(node.right) || node.right.type === 'Literal' || sweep.setsTraps) break;
      noteDropped(sweep, node.right);
      sweep.edits.reshape(node.right, ['0']);
      return keep(sweep, node.left);
    default:
  }
  keepChildren(sweep, node);
}

export function keepChildren(sweep: Sweep, node: ast.AnyNode): void {
  forEachChild(node, (child) => keep(sweep, child));
}

function keepSequence(sweep: Sweep, node: ast.SequenceExpression): void {
  const last = node.expressions.at(-1)!;
  const effects = node.expressions
    .slice(0, -1)
    .flatMap((expression) => (expression.type === 'Literal' ? [expression] : effectsOf(sweep, expression)));
  const isSame =
    effects.length === node.expressions.length - 1 &&
    effects.every((effect, index) => effect === node.expressions[index]);
  if (isSame)
    node.expressions.forEach((expression) =>
      expression === last ? keep(sweep, last) : keepDiscarded(sweep, expression),
    );
  else replaceBy(sweep, node, effects, last);
}

/** Walks code that must not change, for what it refers to. */
export function keepVerbatim(sweep: Sweep, root: ast.AnyNode): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'Identifier' || node.type === 'PrivateIdentifier') noteReference(sweep, node);
    else if (node.type === 'MemberExpression' && node.property.type === 'PrivateIdentifier')
      noteReference(sweep, node.property);
    else if (node.type === 'ImportExpression') noteImport(sweep, node.source);
    else if (node.type === 'CallExpression') noteRequire(sweep, node);
    else if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
      pending.push(...(node.id ? [node.id] : []));
    forEachChild(node, (child) => pending.push(child));
  }
}

function noteReference(sweep: Sweep, node: ast.Identifier | ast.PrivateIdentifier): void {
  const token = node.type === 'Identifier' ? node.binding : sweep.result.privateKeyOf(node);
  if (token) sweep.need(token);
}

function noteImport(sweep: Sweep, specifier: ast.AnyNode | undefined): void {
  const chunk = sweep.result.program.resolve(sweep.chunk, stringOf(specifier) ?? '');
  if (chunk) sweep.loadLazily(chunk);
}

function noteRequire(sweep: Sweep, { callee, arguments: args, visibleBindings }: ast.CallExpression): void {
  if (callee.type === 'Identifier' && callee.name === 'require') noteImport(sweep, args[0]);
  for (const binding of visibleBindings ?? []) sweep.need(binding);
}

/** Without blanks, since no minifier runs after the edits of a finished bundle. */
export function joined(nodes: readonly Range[]): (string | Range)[] {
  return nodes.flatMap((node, index) => (index > 0 ? [',', node] : [node]));
}

/** The leading `0` keeps a member from becoming a method call or a reference, and a function from getting a name. */
function replaceBy(
  sweep: Sweep,
  node: ast.AnyNode,
  effects: readonly ast.AnyNode[],
  value: ast.AnyNode,
  definition?: ast.AnyNode,
): void {
  const isSensitive =
    effects.length === 0 &&
    /^(Identifier|MemberExpression|ChainExpression|ClassExpression|.*FunctionExpression)$/.test(value.type);
  sweep.edits.reshape(node, [isSensitive ? '(0,' : '(', ...joined([...effects, value]), ')']);
  for (const effect of effects) keepDiscarded(sweep, effect);
  keep(sweep, value, definition);
}

function trapArm(sweep: Sweep, dead: ast.AnyNode, ...live: ast.AnyNode[]): void {
  sweep.edits.reshape(dead, [`(() => { ${sweep.trap(dead)} })()`]);
  for (const node of live) keep(sweep, node);
}

/** The parts of an expression that must still run when nothing takes its value. The rest counts as dropped. */
export function effectsOf(sweep: Sweep, node: ast.AnyNode): ast.AnyNode[] {
  if (sweep.setsTraps) return [node];
  if (node.type === 'SequenceExpression') {
    const effects = node.expressions.flatMap((expression) => effectsOf(sweep, expression));
    return effects.length === node.expressions.length &&
      effects.every((effect, index) => effect === node.expressions[index])
      ? [node]
      : effects;
  }
  if (node.type === 'AssignmentExpression' && verdictOfAssignment(node) === 'remove') {
    decideAssignment(sweep, node, 'remove');
    return [...targetEffects(sweep, node), ...effectsOf(sweep, node.right)];
  }
  if (node.type === 'CallExpression' && fieldVerdict(sweep, node) === 'remove') {
    decideField(sweep, node, 'remove');
    return [node.callee, ...node.arguments].flatMap((part) => effectsOf(sweep, part));
  }
  if (!sweep.isPure(node)) return [node];
  noteDropped(sweep, node);
  return [];
}

function targetEffects(sweep: Sweep, node: ast.AssignmentExpression): ast.AnyNode[] {
  const { object, property, computed } = node.left as ast.MemberExpression;
  return [...effectsOf(sweep, object), ...(computed ? effectsOf(sweep, property) : [])];
}

/** Walks an expression that stays for its effects only. */
export function keepDiscarded(sweep: Sweep, node: ast.AnyNode): void {
  if (node.type === 'AssignmentExpression') keepAssignment(sweep, node, true);
  else if (node.type === 'CallExpression') keepCall(sweep, node, true);
  else if (node.type === 'SequenceExpression')
    for (const expression of node.expressions) keepDiscarded(sweep, expression);
  else keep(sweep, node);
}

function decideAssignment(sweep: Sweep, node: ast.AssignmentExpression, verdict: Verdict): void {
  if (node.left.type !== 'MemberExpression' || !(verdict !== 'keep' || sweep.identities.size > 0)) return;
  sweep.decide(node, verdict, node.operator === '=' ? writtenMembers(node.site?.visits ?? [])?.members : undefined);
}

function keepAssignment(sweep: Sweep, node: ast.AssignmentExpression, isDiscarded: boolean): void {
  const verdict = verdictOfAssignment(node);
  decideAssignment(sweep, node, verdict);
  if (verdict === 'remove' && !sweep.setsTraps)
    return replaceBy(sweep, node, targetEffects(sweep, node), node.right, node);
  keep(sweep, node.left);
  if (verdict === 'keep' || !isDiscarded || !shrink(sweep, node.right))
    keep(sweep, node.right, node.left.type === 'MemberExpression' ? node : undefined);
}

/** Missing for any other call than that of a lowered field. */
function fieldVerdict({ result }: Sweep, node: ast.CallExpression): Verdict | undefined {
  return node.site?.definitions && loweredFieldOf(node, result.program.spellings) && verdictOfField(node);
}

function decideField(sweep: Sweep, node: ast.CallExpression, verdict: Verdict): void {
  if (verdict !== 'keep' || sweep.identities.size > 0)
    sweep.decide(node, verdict, writtenMembers(node.site!.definitions!)?.members);
}

function keepCall(sweep: Sweep, node: ast.CallExpression | ast.NewExpression, isDiscarded = false): void {
  const verdict = node.type === 'CallExpression' ? fieldVerdict(sweep, node) : undefined;
  if (verdict) decideField(sweep, node as ast.CallExpression, verdict);
  if (node.type === 'CallExpression') noteRequire(sweep, node);
  keep(sweep, node.callee);
  node.arguments.forEach((argument, index) => {
    const mayBeLarge =
      argument.type === 'Literal' ? argument.raw!.length > '"_"'.length : MADE_VALUES.has(argument.type);
    const isUnused = (): boolean =>
      (verdict === 'hollow' &&
        isDiscarded &&
        argument === loweredFieldOf(node as ast.CallExpression, sweep.result.program.spellings)!.value) ||
      sweep.result.isUnusedArgument(node, index);
    if (!(mayBeLarge && isUnused() && shrink(sweep, argument))) keep(sweep, argument);
  });
}
