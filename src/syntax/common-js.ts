import type * as ast from 'acorn';
import type { Binding, Chunk, Scope } from './bindings.ts';
import { lookUp } from './look-up.ts';

/** The parameters of the function that a CommonJS chunk runs in. */
const COMMON_JS_NAMES: readonly string[] = ['exports', 'require', 'module', '__filename', '__dirname'];

/** The top-level `var`s that are the same variable as one of those parameters, and so start with its value. */
export function commonJsVariablesOf({ scope }: Chunk): Binding[] {
  return COMMON_JS_NAMES.flatMap((name) => scope.bindings.get(name) ?? []).filter(({ kind }) => kind === 'var');
}

/** A parameter that is assigned, as in `exports = module.exports = {}`, becomes such a `var` too. The others stay without a variable. */
export function declareCommonJsVariables(
  chunk: Chunk,
  writes: readonly { readonly node: ast.Identifier; readonly scope: Scope }[],
): void {
  for (const {
    node: { name },
    scope,
  } of writes)
    if (COMMON_JS_NAMES.includes(name) && !lookUp(name, scope)) chunk.scope.declare(name, 'var');
  for (const binding of commonJsVariablesOf(chunk)) {
    binding.writes++;
    binding.setAt = -1;
  }
}
