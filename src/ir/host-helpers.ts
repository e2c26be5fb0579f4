import type * as ast from 'acorn';
import { isFunction } from '../syntax/ast.ts';
import { Binding } from '../syntax/bindings.ts';
import { moduleAt } from '../syntax/bundle.ts';
import type { Builder } from './builder.ts';
import type { ArgumentList, Register } from './instructions.ts';

/** Lowers a call of one of the bundler's own helpers that has a rule. A helper is known by its name and its module. */
export function lowerHostHelper(
  builder: Builder,
  node: ast.CallExpression,
  callee: Register,
  args: ArgumentList,
): Register | undefined {
  const binding = node.callee.binding?.target instanceof Binding ? node.callee.binding.target : node.callee.binding;
  if (!binding?.name.startsWith('__')) return undefined;
  const { name, definition: helper, scope, declaredAt } = binding;
  const module = moduleAt({ chunk: scope.routine.chunk.source, offset: declaredAt - 1 })?.id;
  if (name.startsWith('__vitePreload') && module === '\0vite/preload-helper.js')
    return builder.define({ op: 'preload', node, out: builder.register(), callee, args });
  const copiesExports =
    name.startsWith('__copyProps') && module === '\0rolldown/runtime.js' && helper && isFunction(helper);
  return copiesExports ? builder.define({ op: 'copyExports', node, out: builder.register(), helper, args }) : undefined;
}
