import type * as ast from 'acorn';
import type { ClassNode, FunctionNode } from '../syntax/ast.ts';
import type { Routine } from '../syntax/bindings.ts';
import { commonJsVariablesOf } from '../syntax/common-js.ts';
import { plus } from '../syntax/lists.ts';
import { Builder, type Lowering } from './builder.ts';
import { lowerInitializers } from './classes.ts';
import type { Code } from './code.ts';
import { correlate, deservesCorrelation } from './correlation.ts';
import { lowerExpression } from './expressions.ts';
import { bindPattern } from './patterns.ts';
import { lowerBody, lowerInOpenScope, lowerReturn } from './statements.ts';
import { allocateSlot, openScope, writeBinding } from './variables.ts';

export function lowerRoutine(lowering: Lowering, routine: Routine): Code {
  const builder = new Builder(lowering, routine);
  const { node } = routine;
  if (node.type === 'Program') lowerModule(builder, node);
  else if (routine.kind === 'fields' || routine.kind === 'statics') lowerInitializers(builder, node as ClassNode);
  else lowerFunction(builder, node as FunctionNode);
  return builder.code;
}

function lowerModule(builder: Builder, program: ast.Program): void {
  for (const { type, binding } of program.body) {
    if (type === 'ExportDefaultDeclaration' && !program.scope!.bindings.has(binding!.name))
      allocateSlot(builder, binding!);
  }
  openScope(builder, program.scope);
  if (builder.program.format === 'cjs') bindCommonJsVariables(builder);
  lowerInOpenScope(builder, program.body);
}

function bindCommonJsVariables(builder: Builder): void {
  for (const binding of commonJsVariablesOf(builder.routine.chunk)) {
    writeBinding(
      builder,
      binding,
      builder.define({ op: 'readCommonJs', node: undefined, out: builder.register(), name: binding.name }),
      true,
    );
  }
}

function lowerFunction(builder: Builder, node: FunctionNode): void {
  const { routine, code } = builder;
  const { params, body } = node;
  const isMapped = !!routine.argumentsBinding && !routine.isStrict && params.every(({ type }) => type === 'Identifier');
  if (isMapped) for (const { binding } of params) binding!.isVolatile = true;
  if (node.type === 'FunctionExpression' && node.id) {
    openScope(builder, node.id.binding!.scope);
    writeBinding(builder, node.id.binding!, builder.load(undefined, 'callee'), true);
  }
  openScope(builder, node.scope);
  if (routine.argumentsBinding)
    writeBinding(builder, routine.argumentsBinding, (code.arguments = builder.register()), true);
  const registers = params.map(({ type }) => {
    const register = builder.register();
    if (type === 'RestElement') code.rest = register;
    else code.parameters = plus(code.parameters, register);
    return register;
  });
  if (isMapped)
    builder.emit({ op: 'mapArguments', node: undefined, slots: params.map(({ binding }) => binding!.slot! + 1) });
  if (routine.kind === 'constructor' && routine.classNode!.fieldRoutine) builder.emit({ op: 'runFields', node });

  const lowerRest = (): void => {
    if (body.type !== 'BlockStatement') return lowerReturn(builder, lowerExpression(builder, body));
    lowerBody(builder, body.body, body.scope);
    lowerReturn(builder, builder.undefined);
  };
  const bindFrom = (first: number): void => {
    for (let index = first; index < params.length; index++) {
      const target = params[index];
      const bind = (value: number): void =>
        bindPattern(builder, target.type === 'RestElement' ? target.argument : target, value, true);
      if (target.type === 'ArrayPattern' && deservesCorrelation(builder, target, node.end)) {
        return correlate(builder, target, registers[index], undefined, (value) => {
          bind(value);
          bindFrom(index + 1);
        });
      }
      bind(registers[index]);
    }
    const key = params.find((target) => target.type === 'Identifier' && deservesCorrelation(builder, target, node.end));
    if (key) correlate(builder, key, builder.resolve(builder.get(key.binding!)!), key.binding, lowerRest);
    else lowerRest();
  };
  bindFrom(0);
}
