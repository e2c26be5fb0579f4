import type * as ast from 'acorn';
import type { LoopNode } from '../syntax/ast.ts';
import { ownGuardOf } from '../syntax/own-guards.ts';
import type { Builder, Label } from './builder.ts';
import { correlateInto, deservesCorrelation } from './correlation.ts';
import { lowerExpression } from './expressions.ts';
import type { Register } from './instructions.ts';
import { bindPattern } from './patterns.ts';
import { lowerDeclaration, lowerDisposal, lowerStatement } from './statements.ts';
import { lowerTest } from './tests.ts';
import { collectorsFor, openScope } from './variables.ts';

export function lowerLoop(builder: Builder, node: LoopNode, names: readonly string[]): void {
  openScope(builder, node.scope);
  let items: Register | undefined;
  if (node.type === 'ForInStatement' || node.type === 'ForOfStatement') items = lowerItems(builder, node);
  else if (node.type === 'ForStatement' && node.init) {
    if (node.init.type === 'VariableDeclaration') lowerDeclaration(builder, node.init);
    else lowerExpression(builder, node.init);
  }

  builder.loopDepth++;
  const carried = collectorsFor(builder, node.assigned!);
  for (const [binding, register] of carried) builder.set(binding, register);
  const onBreak = builder.label();
  const passTest = (test: ast.Expression | null | undefined): void => {
    if (!test) return;
    const whenTrue = builder.label(true);
    lowerTest(builder, test, whenTrue, onBreak);
    builder.land(whenTrue);
  };
  const lowerRound = (lower: (lowerBody: () => void) => void): void => {
    const onContinue: Label = builder.label();
    builder.notes.jumpTargets.push({ names, onBreak, onContinue, needsName: false });
    lower(() => lowerStatement(builder, node.body));
    builder.notes.jumpTargets.pop();
    builder.jump(onContinue);
    builder.land(onContinue);
  };

  if (node.type === 'ForInStatement' || node.type === 'ForOfStatement') {
    const round = builder.fork();
    builder.block = builder.fork();
    builder.jump(onBreak);
    builder.block = round;
    lowerRound((lowerBody) => bindItem(builder, node, items!, lowerBody));
  } else {
    if (node.type !== 'DoWhileStatement') passTest(node.test);
    lowerRound((lowerBody) => lowerBody());
    if (node.type === 'DoWhileStatement') passTest(node.test);
    else if (node.type === 'ForStatement' && node.update) lowerExpression(builder, node.update);
  }
  for (const [binding, register] of carried) builder.move(builder.resolve(builder.get(binding)!), register);
  builder.loopDepth--;
  builder.land(onBreak);
}

function lowerItems(builder: Builder, node: ast.ForInStatement | ast.ForOfStatement): Register {
  if (node.left.type === 'VariableDeclaration' && node.left.declarations[0].init) lowerDeclaration(builder, node.left);
  const source = lowerExpression(builder, node.right);
  if (node.type === 'ForOfStatement')
    return builder.define({ op: 'iterate', node, out: builder.register(), value: source, isAsync: node.await });
  const guard = ownGuardOf(node, builder.program.spellings.definedNames);
  if (guard) builder.notes.guardedKeys.set(guard.test, guard.key);
  return builder.define({ op: 'listKeys', node, out: builder.register(), object: source, skipsInherited: !!guard });
}

function bindItem(
  builder: Builder,
  { left, end }: ast.ForInStatement | ast.ForOfStatement,
  items: Register,
  lowerBody: () => void,
): void {
  const isDeclaration = left.type === 'VariableDeclaration';
  const target = isDeclaration ? left.declarations[0].id : left;
  if (isDeclaration) lowerDisposal(builder, left, items);
  const bind = (value: Register): void => bindPattern(builder, target, value, isDeclaration && left.kind !== 'var');
  if (deservesCorrelation(builder, target, end)) return correlateInto(builder, target, items, bind, lowerBody);
  // With no items the body never runs, and its tests must not be judged by empty sets.
  const body = builder.newBlock();
  builder.emit({ op: 'whenAny', node: undefined, value: items, block: body });
  builder.block = body;
  bind(items);
  lowerBody();
}
