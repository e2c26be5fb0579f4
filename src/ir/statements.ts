import type * as ast from 'acorn';
import { withoutExport, type TopStatement } from '../syntax/ast.ts';
import type { Binding, Scope } from '../syntax/bindings.ts';
import { NONE } from '../syntax/lists.ts';
import type { Builder, Label } from './builder.ts';
import { lowerClass } from './classes.ts';
import { lowerSteps } from './correlation.ts';
import { discard, lowerExpression, lowerFunctionValue } from './expressions.ts';
import type { Register } from './instructions.ts';
import { lowerLoop } from './loops.ts';
import { bindPattern } from './patterns.ts';
import { lowerCase, lowerTest } from './tests.ts';
import { collectorsFor, openScope, readVariable, writeBinding, writeVariable } from './variables.ts';

export function lowerBody(builder: Builder, statements: readonly TopStatement[], scope: Scope | undefined): void {
  openScope(builder, scope);
  lowerInOpenScope(builder, statements);
}

export function lowerInOpenScope(builder: Builder, statements: readonly TopStatement[]): void {
  hoistFunctions(builder, statements);
  lowerSteps(builder, statements, (statement) => lowerStatement(builder, statement));
}

function hoistFunctions(builder: Builder, statements: readonly TopStatement[]): void {
  for (const statement of statements) {
    let node = withoutExport(statement);
    while (node.type === 'LabeledStatement') node = node.body;
    if (node.type === 'FunctionDeclaration')
      writeBinding(builder, node.id?.binding ?? statement.binding!, lowerFunctionValue(builder, node), true);
  }
}

export function lowerReturn(builder: Builder, value: Register): void {
  builder.emit({ op: 'return', node: undefined, value });
  builder.stop();
}

export function lowerStatement(builder: Builder, node: TopStatement, labels: readonly string[] = NONE): void {
  builder.offset = node.start;
  node.entry = builder.block;
  switch (node.type) {
    case 'ExpressionStatement':
      discard(node.expression);
      return void lowerExpression(builder, node.expression);
    case 'VariableDeclaration':
      return lowerDeclaration(builder, node);
    case 'ClassDeclaration':
      return writeVariable(builder, node.id, lowerClass(builder, node), true);
    case 'BlockStatement':
      return lowerBody(builder, node.body, node.scope);
    case 'ReturnStatement':
      return lowerReturn(builder, node.argument ? lowerExpression(builder, node.argument) : builder.undefined);
    case 'IfStatement':
      return lowerIf(builder, node);
    case 'ThrowStatement':
      return lowerThrow(builder, node);
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return lowerLoop(builder, node, labels);
    case 'SwitchStatement':
      return lowerSwitch(builder, node);
    case 'TryStatement':
      return lowerTry(builder, node);
    case 'LabeledStatement': {
      const names = [...labels, node.label.name];
      const onBreak = builder.label();
      builder.notes.jumpTargets.push({ names, onBreak, onContinue: undefined, needsName: true });
      lowerStatement(builder, node.body, names);
      builder.notes.jumpTargets.pop();
      builder.jump(onBreak);
      return builder.land(onBreak);
    }
    case 'BreakStatement':
    case 'ContinueStatement':
      return lowerJump(builder, node);
    case 'ExportNamedDeclaration':
      return node.declaration ? lowerStatement(builder, node.declaration) : undefined;
    case 'ExportDefaultDeclaration': {
      const { declaration } = node;
      if (declaration.type === 'FunctionDeclaration') return;
      const value =
        declaration.type === 'ClassDeclaration'
          ? lowerClass(builder, declaration)
          : lowerExpression(builder, declaration);
      return writeBinding(builder, node.binding!, value, true);
    }
    case 'FunctionDeclaration':
      return copyOutOfBlock(builder, node);
    case 'EmptyStatement':
    case 'DebuggerStatement':
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
      return;
    default:
      throw builder.unsupported(node);
  }
}

function lowerThrow(builder: Builder, node: ast.ThrowStatement): void {
  builder.move(lowerExpression(builder, node.argument), builder.handler);
  builder.stop();
}

function lowerJump(builder: Builder, { type, label }: ast.BreakStatement | ast.ContinueStatement): void {
  const isBreak = type === 'BreakStatement';
  const target = builder.notes.jumpTargets.findLast(
    ({ names, needsName, onContinue }) => (isBreak || onContinue) && (label ? names.includes(label.name) : !needsName),
  )!;
  builder.jump(isBreak ? target.onBreak : target.onContinue!);
}

function copyOutOfBlock(builder: Builder, { id, hoisting }: ast.FunctionDeclaration): void {
  if (!hoisting) return;
  writeBinding(builder, hoisting.variable, readVariable(builder, id), false);
  if (hoisting.passesNamesake) builder.set(hoisting.variable, undefined);
}

export function lowerDeclaration(builder: Builder, node: ast.VariableDeclaration): void {
  for (const { id, init } of node.declarations) {
    if (!init && node.kind === 'var') continue;
    const value = init ? lowerExpression(builder, init) : builder.undefined;
    lowerDisposal(builder, node, value);
    bindPattern(
      builder,
      id,
      value,
      node.kind !== 'var' || (builder.loopDepth === 0 && precedesAssignments(id.binding)),
    );
  }
}

/** In `var helper = function () { helper = other; return helper(); }`, the inner call cannot reach the first function again. */
function precedesAssignments(variable: Binding | undefined): boolean {
  return !!variable?.replacesItself && variable.writes === 2 && !variable.isExposed;
}

export function lowerDisposal(builder: Builder, node: ast.VariableDeclaration, value: Register): void {
  if (node.kind.endsWith('using')) builder.emit({ op: 'dispose', node, value, isAsync: node.kind === 'await using' });
}

function lowerIf(builder: Builder, { test, consequent, alternate }: ast.IfStatement): void {
  const end = builder.label();
  const whenTrue = builder.label(true);
  const whenFalse = builder.label(true);
  lowerTest(builder, test, whenTrue, whenFalse);
  lowerArm(builder, whenTrue, consequent, end);
  lowerArm(builder, whenFalse, alternate, end);
  builder.land(end);
}

function lowerArm(builder: Builder, start: Label, arm: ast.Statement | null | undefined, end: Label): void {
  builder.land(start);
  if (arm?.type === 'FunctionDeclaration') lowerBody(builder, [arm], arm.id.scope);
  else if (arm) lowerStatement(builder, arm);
  builder.jump(end);
}

function lowerSwitch(builder: Builder, node: ast.SwitchStatement): void {
  const subject = lowerExpression(builder, node.discriminant);
  openScope(builder, node.scope);
  hoistFunctions(
    builder,
    node.cases.flatMap(({ consequent }) => consequent),
  );
  const onBreak = builder.label();
  const entries = node.cases.map(() => builder.label(true));
  node.cases.forEach(({ test }, index) => test && lowerCase(builder, node.discriminant, subject, test, entries[index]));
  builder.jump(entries[node.cases.findIndex(({ test }) => !test)] ?? onBreak);
  builder.notes.jumpTargets.push({ names: [], onBreak, onContinue: undefined, needsName: false });
  node.cases.forEach((clause, index) => {
    builder.land(entries[index]);
    clause.entry = builder.block;
    for (const statement of clause.consequent) lowerStatement(builder, statement);
    builder.jump(entries[index + 1] ?? onBreak);
  });
  builder.notes.jumpTargets.pop();
  builder.land(onBreak);
}

/** Any point of a `try` block may throw, so its handlers start from the state before it, or from any assignment in it. */
function lowerTry(builder: Builder, { block, handler, finalizer, assigned }: ast.TryStatement): void {
  const collectors = collectorsFor(builder, assigned!);
  const end = builder.label();
  const catchBlock = handler && builder.fork();
  const finallyBlock = finalizer && builder.fork();
  const outerHandler = builder.handler;
  if (handler) builder.handler = builder.register();
  builder.notes.openTries.push(collectors);
  lowerStatement(builder, block);
  builder.notes.openTries.pop();
  builder.jump(end);
  if (handler) {
    const caught = builder.handler;
    builder.handler = outerHandler;
    builder.rewind(end.mark);
    builder.block = catchBlock!;
    for (const [binding, register] of collectors) builder.set(binding, register);
    openScope(builder, handler.scope);
    builder.emit({ op: 'catch', node: undefined, to: caught });
    if (handler.param) bindPattern(builder, handler.param, caught, true);
    lowerStatement(builder, handler.body);
    builder.jump(end);
  }
  if (finalizer) {
    builder.rewind(end.mark);
    builder.block = finallyBlock!;
    lowerStatement(builder, finalizer);
  }
  builder.land(end);
}
