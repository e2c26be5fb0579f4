import type * as ast from 'acorn';
import { contains, isFunction, type FunctionNode } from '../syntax/ast.ts';
import { Binding } from '../syntax/bindings.ts';
import { isInRuntime, moduleAt } from '../syntax/bundle.ts';
import { numberOf } from '../syntax/enums.ts';
import { reflectionNameOf } from '../syntax/globals.ts';
import type { Builder } from './builder.ts';
import type { ArgumentList, Register } from './instructions.ts';

/** `__copyProps(to, from, except, descriptor)` of Rolldown and esbuild, under any name. */
function definesGetters({ params, body }: FunctionNode): boolean {
  const calls = (name: string, index: number): boolean =>
    contains(
      body,
      (node) =>
        node.type === 'CallExpression' &&
        reflectionNameOf(node.callee) === name &&
        node.arguments[0]?.binding === params[index].binding,
    );
  return calls('getOwnPropertyNames', 1) && calls('defineProperty', 0);
}

/** Lowers a call of one of the bundler's own helpers that has a rule. A helper is known by its module, and by its name or its shape. */
export function lowerHostHelper(
  builder: Builder,
  node: ast.CallExpression,
  callee: Register,
  args: ArgumentList,
): Register | undefined {
  const binding = node.callee.binding?.target instanceof Binding ? node.callee.binding.target : node.callee.binding;
  if (!binding?.scope.routine.spansModules || args.registers.length < 2) return undefined;
  const { name, definition: helper, scope, declaredAt } = binding;
  const place = { chunk: scope.routine.chunk.source, offset: declaredAt - 1 };
  if (name.startsWith('__vitePreload') && moduleAt(place)?.id === '\0vite/preload-helper.js')
    return builder.define({ op: 'preload', node, out: builder.register(), callee, args });
  const copiesExports =
    helper && isFunction(helper) && helper.params.length === 4 && isInRuntime(place) && definesGetters(helper);
  return copiesExports ? builder.define({ op: 'copyExports', node, out: builder.register(), helper, args }) : undefined;
}

/** esbuild's wrapper forgets a module that has thrown, by `module = 0`. Nothing but its own test ever meets that number. */
export function forgetsModule({ routine }: Builder, { left, right, start }: ast.AssignmentExpression): boolean {
  return (
    left.binding?.kind === 'parameter' &&
    numberOf(right) === 0 &&
    isInRuntime({ chunk: routine.chunk.source, offset: start })
  );
}
