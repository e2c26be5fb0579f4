import type * as ast from 'acorn';
import { fillsOnlyItsLiteral, isDead, isLabeledFunction } from '../analysis/result.ts';
import { forEachChild, forEachDeclared, isClass, isFunction, type TopStatement } from '../syntax/ast.ts';
import type { Binding } from '../syntax/bindings.ts';
import { assignsOnlyOnce, enumStatementTarget, statementCall } from '../syntax/enums.ts';
import { NONE, plus } from '../syntax/lists.ts';
import { noteDropped } from './definitions.ts';
import type { Range } from './edits.ts';
import { effectsOf, joined, keep, keepChildren, keepDiscarded, keepVerbatim } from './expressions.ts';
import type { Sweep } from './sweep.ts';

/** Takes a statement out of its place, and may leave declarations there. */
export type Remove = (replacement?: string) => void;

export function keepStatements(sweep: Sweep, statements: readonly TopStatement[]): void {
  sweep.edits.noteStatements(statements);
  statements.forEach((node, index) =>
    keepStatement(sweep, node, (replacement) => sweep.edits.removeFromList(node, statements[index - 1], replacement)),
  );
}

export function keepStatement(
  sweep: Sweep,
  node: TopStatement,
  remove: Remove = (replacement) => sweep.edits.reshape(node, [`{${replacement ?? ''}}`]),
): void {
  if (sweep.isExcluded(node)) return keepVerbatim(sweep, node);
  if (node.type === 'FunctionDeclaration') return keepFunctionDeclaration(sweep, node, remove);
  if (isDead(node)) return remove(leftOfDead(sweep, node));
  switch (node.type) {
    case 'ClassDeclaration':
      return sweep.isPure(node) ? putOff(sweep, node.id.binding!, node, remove) : keep(sweep, node);
    case 'VariableDeclaration':
      return keepDeclaration(sweep, node, remove);
    case 'ExpressionStatement':
      return keepExpressionStatement(sweep, node, remove);
    case 'BlockStatement':
      return keepStatements(sweep, node.body);
    case 'IfStatement':
      return keepIf(sweep, node, remove);
    case 'SwitchStatement':
      keep(sweep, node.discriminant);
      return keepCases(sweep, node);
    case 'ForStatement':
      for (const part of [node.init, node.test, node.update]) if (part) keep(sweep, part);
      return keepStatement(sweep, node.body);
    case 'ForInStatement':
    case 'ForOfStatement':
      keep(sweep, node.left);
      keep(sweep, node.right);
      return keepStatement(sweep, node.body);
    case 'TryStatement':
      keepStatements(sweep, node.block.body);
      if (node.handler?.param) keep(sweep, node.handler.param);
      if (node.handler) keepStatements(sweep, node.handler.body.body);
      return keepStatements(sweep, node.finalizer?.body ?? []);
    case 'LabeledStatement':
      return node.body.type === 'FunctionDeclaration' ? keep(sweep, node.body) : keepStatement(sweep, node.body);
    case 'WhileStatement':
    case 'DoWhileStatement':
      keep(sweep, node.test);
      return keepStatement(sweep, node.body);
    default:
      keepChildren(sweep, node);
  }
}

function keepFunctionDeclaration(sweep: Sweep, node: ast.FunctionDeclaration, remove: Remove): void {
  const local = node.id.binding!;
  const hoisted = node.hoisting?.variable;
  if (hoisted?.isExposed) sweep.need(local);
  else if (hoisted) sweep.whenNeeded(hoisted, () => sweep.need(local));
  putOff(sweep, local, node, remove);
}

function staysUnused({ isExposed, stopsHoisting }: Binding): boolean {
  return isExposed || stopsHoisting;
}

function putOff(sweep: Sweep, binding: Binding, node: ast.AnyNode, remove: Remove): void {
  if (staysUnused(binding)) return keep(sweep, node);
  sweep.whenNeeded(binding, () => keep(sweep, node));
  sweep.atEnd(() => {
    if (sweep.isNeeded(binding)) return;
    noteDropped(sweep, node);
    remove();
  });
}

function keepDeclaration(sweep: Sweep, node: ast.VariableDeclaration, remove: Remove): void {
  let putOffOnes: ast.VariableDeclarator[] = NONE;
  for (const declarator of node.declarations) {
    const { binding } = declarator.id;
    if (binding && !sweep.isNeeded(binding) && !staysUnused(binding) && !node.kind.endsWith('using'))
      putOffOnes = plus(putOffOnes, declarator);
    else keep(sweep, declarator);
  }
  if (putOffOnes.length === 0) return;
  for (const {
    id: { binding },
    init,
  } of putOffOnes) {
    if (!init) continue;
    sweep.whenNeeded(binding!, () => keep(sweep, init));
    sweep.needIfImpure(binding!, init);
  }
  sweep.atEnd(() => {
    const unused = putOffOnes.filter(({ id }) => !sweep.isNeeded(id.binding!));
    if (unused.length === 0) return;
    for (const { init } of unused) if (init) noteDropped(sweep, init);
    const gone = new Set(unused);
    if (unused.length === node.declarations.length) remove();
    else
      sweep.edits.reshape(node, [
        `${node.kind} `,
        ...joined(node.declarations.filter((declarator) => !gone.has(declarator))),
        ';',
      ]);
  });
}

function keepExpressionStatement(sweep: Sweep, node: ast.ExpressionStatement, remove: Remove): void {
  const { expression } = node;
  if (node.directive !== undefined) return;
  sweep.edits.statementStarts.add(node.start);
  const variable = variableSetBy(sweep, node);
  if (variable) return putOff(sweep, variable, expression, remove);
  const effects = effectsOf(sweep, expression);
  if (effects.length === 0) return remove();
  if (effects[0] !== expression) sweep.edits.reshape(node, asStatement(sweep, effects));
  for (const effect of effects) keepDiscarded(sweep, effect);
}

/** A statement that starts with anything but a name might be read as a declaration, a directive, or part of the line before. */
function asStatement({ edits }: Sweep, effects: readonly ast.AnyNode[]): (string | Range)[] {
  const [{ start }] = effects;
  const startsWithName = /^(?!(?:function|class|let|async|using|await)\b)[\p{ID_Start}$_]/u.test(
    edits.code.slice(start, start + 'function '.length),
  );
  if (startsWithName) edits.statementStarts.add(start);
  return [startsWithName ? '' : '0,', ...joined(effects), ';'];
}

/** The variable that a statement does nothing but set. */
function variableSetBy(sweep: Sweep, node: ast.ExpressionStatement): Binding | undefined {
  const call = statementCall(node);
  if (call?.enumShape) {
    const target = enumStatementTarget(node);
    return target && fillsOnlyItsLiteral(call) && assignsOnlyOnce(call.enumShape)
      ? writableVariable(sweep, node, target)
      : undefined;
  }
  const { expression } = node;
  if (expression.type !== 'AssignmentExpression' || expression.operator !== '=') return undefined;
  const binding = writableVariable(sweep, node, expression.left);
  return binding && sweep.isPure(expression.right, binding) ? binding : undefined;
}

function writableVariable(sweep: Sweep, statement: ast.ExpressionStatement, target: ast.AnyNode): Binding | undefined {
  const { binding } = target;
  if (!binding || binding.isConst) return undefined;
  const isWritable =
    binding.kind === 'var' ||
    (binding.kind === 'lexical' &&
      !sweep.result.program.initialisation.mayBeUnset(target, statement.entry!.routine, binding));
  return isWritable ? binding : undefined;
}

function keepIf(sweep: Sweep, node: ast.IfStatement, remove: Remove): void {
  const { test, consequent, alternate } = node;
  const keepArm = (arm: ast.Statement): void =>
    arm.type === 'FunctionDeclaration' ? keep(sweep, arm) : keepStatement(sweep, arm);
  const dead = isDead(consequent) ? consequent : alternate && isDead(alternate) ? alternate : undefined;
  const live = dead === consequent ? alternate : consequent;
  if (!dead || sweep.setsTraps || live?.type === 'FunctionDeclaration') {
    keep(sweep, test);
    keepArm(consequent);
    return alternate ? keepArm(alternate) : undefined;
  }
  const effects = effectsOf(sweep, test);
  const declarations = leftOfDead(sweep, dead, false);
  if (!live && effects.length === 0) return remove(declarations);
  sweep.edits.reshape(node, [
    '{',
    ...(effects.length > 0 ? asStatement(sweep, effects) : []),
    declarations,
    ...(live ? [live] : []),
    '}',
  ]);
  for (const effect of effects) keepDiscarded(sweep, effect);
  if (live) keepStatement(sweep, live);
}

/** A case that is never entered goes with its label, unless the label is needed for one that falls through. */
function keepCases(sweep: Sweep, { cases }: ast.SwitchStatement): void {
  cases.forEach((clause) => {
    const { test, consequent } = clause;
    const declares = consequent.some(
      (statement) => statement.type.endsWith('Declaration') || isLabeledFunction(statement),
    );
    const isUnused =
      !sweep.setsTraps && test?.type === 'Literal' && !!clause.entry && !clause.entry.isLive && !declares;
    if (isUnused) {
      const declarations = consequent.map((statement) => leftOfDead(sweep, statement)).join('');
      if (!declarations) return sweep.edits.removeFromList(clause, undefined);
    }
    if (test) keep(sweep, test);
    keepStatements(sweep, consequent);
  });
}

/** Code that never runs still declares its variables. In trap mode it also says that it ran after all. */
function leftOfDead(sweep: Sweep, statement: TopStatement, isInList = true): string {
  const hoisted = new Set<string>();
  const lexical: string[] = [];
  const visit = (node: ast.AnyNode): void => {
    if (node.type === 'VariableDeclaration' && node.kind === 'var') {
      for (const { id } of node.declarations) forEachDeclared(id, ({ name }) => hoisted.add(name));
    } else if (node.type === 'FunctionDeclaration' && node.hoisting && !node.hoisting.passesNamesake)
      hoisted.add(node.hoisting.variable.name);
    if (!isFunction(node) && !isClass(node) && !node.type.endsWith('Expression')) forEachChild(node, visit);
  };
  visit(statement);
  if (isInList && statement.type === 'ClassDeclaration') lexical.push(statement.id.name);
  if (isInList && statement.type === 'VariableDeclaration' && statement.kind !== 'var') {
    for (const { id } of statement.declarations) forEachDeclared(id, ({ name }) => lexical.push(name));
  }
  noteDropped(sweep, statement);
  const trap = sweep.setsTraps ? sweep.trap(statement) : '';
  return (
    trap +
    (hoisted.size > 0 ? `var ${[...hoisted].join(', ')};` : '') +
    (lexical.length > 0 ? `let ${lexical.join(', ')};` : '')
  );
}
