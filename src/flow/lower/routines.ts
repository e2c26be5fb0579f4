import type * as ast from 'acorn';
import type { ClassNode, FunctionNode } from '../../program/ast.ts';
import type { Routine } from '../../program/bindings.ts';
import { commonJsVariablesOf } from '../../program/common-js.ts';
import { plus } from '../../program/lists.ts';
import { callFunction } from '../calls.ts';
import { only } from '../cell.ts';
import type { Flow } from '../flow.ts';
import type { Code } from '../frame.ts';
import { read, write } from '../heap/access.ts';
import { moduleOf } from '../modules.ts';
import { NUMBER, STRING, UNDEFINED } from '../primitives.ts';
import { Builder } from './builder.ts';
import { lowerInitializers } from './classes.ts';
import { lowerExpression } from './expressions.ts';
import { bindPattern } from './patterns.ts';
import { deservesSplit, split } from './splits.ts';
import { lowerBody, lowerInOpenScope, lowerReturn } from './statements.ts';
import { allocateSlot, openScope, writeBinding } from './variables.ts';

export function lowerRoutine(flow: Flow, routine: Routine): Code {
  const builder = new Builder(flow, routine);
  const { node } = routine;
  if (node.type === 'Program') lowerModule(builder, node);
  else if (routine.kind === 'fields' || routine.kind === 'statics') lowerInitializers(builder, node as ClassNode);
  else lowerFunction(builder, node as FunctionNode);
  return builder.code;
}

function lowerModule(builder: Builder, program: ast.Program): void {
  for (const { type, binding } of program.body) {
    if (type === 'ExportDefaultDeclaration' && !program.scope!.bindings.has(binding!.name)) allocateSlot(builder, binding!);
  }
  openScope(builder, program.scope);
  if (builder.flow.program.format === 'cjs') bindCommonJsVariables(builder);
  lowerInOpenScope(builder, program.body);
}

function bindCommonJsVariables(builder: Builder): void {
  const { flow, routine: { chunk } } = builder;
  for (const binding of commonJsVariablesOf(chunk)) {
    // `__filename` and `__dirname` are the two without a cell.
    writeBinding(builder, binding, builder.compute(undefined, () => moduleOf(flow, chunk).commonJs!.get(binding.name) ?? only(STRING)), true);
  }
}

function lowerFunction(builder: Builder, node: FunctionNode): void {
  const { flow, routine, code } = builder;
  const { params, body } = node;
  const isMapped = !!routine.argumentsBinding && !routine.isStrict && params.every(({ type }) => type === 'Identifier');
  if (isMapped) for (const { binding } of params) binding!.isVolatile = true;
  if (node.type === 'FunctionExpression' && node.id) {
    openScope(builder, node.id.binding!.scope);
    writeBinding(builder, node.id.binding!, builder.compute(undefined, (frame) => only(frame.callee!)), true);
  }
  openScope(builder, node.scope);
  if (routine.argumentsBinding) writeBinding(builder, routine.argumentsBinding, (code.arguments = builder.register()), true);
  const registers = params.map(({ type }) => {
    const register = builder.register();
    if (type === 'RestElement') code.rest = register;
    else code.parameters = plus(code.parameters, register);
    return register;
  });
  if (isMapped) mapArguments(builder, params);
  if (routine.kind === 'constructor') {
    builder.emit(node, (frame) => {
      const { fields } = frame.callee!.closure!;
      if (fields) callFunction(flow, only(fields), frame.receiver, []);
    });
  }

  const lowerRest = (): void => {
    if (body.type !== 'BlockStatement') return lowerReturn(builder, lowerExpression(builder, body));
    lowerBody(builder, body.body, body.scope);
    lowerReturn(builder, builder.constant(UNDEFINED));
  };
  const bindFrom = (first: number): void => {
    for (let index = first; index < params.length; index++) {
      const target = params[index];
      const bind = (value: number): void => bindPattern(builder, target.type === 'RestElement' ? target.argument : target, value, true);
      if (target.type === 'ArrayPattern' && deservesSplit(builder, target, node.end)) {
        return split(builder, target, registers[index], undefined, (value) => {
          bind(value);
          bindFrom(index + 1);
        });
      }
      bind(registers[index]);
    }
    const key = params.find((target) => target.type === 'Identifier' && deservesSplit(builder, target, node.end));
    if (key) split(builder, key, builder.resolve(builder.get(key.binding!)!), key.binding, lowerRest);
    else lowerRest();
  };
  bindFrom(0);
}

/** In sloppy code, a parameter and its place in `arguments` are one variable. */
function mapArguments(builder: Builder, params: readonly ast.Pattern[]): void {
  const { flow, code } = builder;
  const slots = params.map(({ binding }) => binding!.slot! + 1);
  builder.emit(undefined, (frame) => {
    for (const slot of slots) {
      read(flow, frame.cell(code.arguments!), NUMBER, frame.cell(slot));
      write(flow, frame.cell(code.arguments!), NUMBER, frame.cell(slot));
    }
  });
}
