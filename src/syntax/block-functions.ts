import type * as ast from 'acorn';
import type { Binding, Scope } from './bindings.ts';

/** A plain function in a block of sloppy code. */
export interface BlockFunction {
  /** Its variable in the block. */
  readonly local: Binding;
  readonly node: ast.Node;
  readonly varScope: Scope;
}

/**
 * Such a function is also copied to a `var` of its name, unless a parameter or a lexical variable on the way has that name (Annex B).
 * Call once all other variables are declared, since that one may come later in the text.
 */
export function hoistBlockFunction({ local, node, varScope }: BlockFunction, catchNames: ReadonlySet<Binding>): void {
  const { name } = local;
  const namesakes: Binding[] = [];
  for (let scope = local.scope.parent!; scope !== varScope; scope = scope.parent!) {
    const namesake = scope.bindings.get(name);
    if (namesake && !catchNames.has(namesake)) namesakes.push(namesake);
  }
  const outermost =
    varScope.bindings.get(name) ??
    (varScope.parent?.routine === varScope.routine ? varScope.parent.bindings.get(name) : undefined);
  if (outermost?.kind === 'lexical' || outermost?.kind === 'parameter') namesakes.push(outermost);
  // Engines differ on whether another plain function is in the way, so the copy counts as possible.
  const obstacle = namesakes.find(({ definition, kind }) => kind !== 'function' || !isPlainFunction(definition!));
  if (obstacle) {
    obstacle.stopsHoisting = true;
    return;
  }
  const variable = varScope.bindings.get(name) ?? varScope.declare(name, 'var');
  variable.writes++;
  variable.isVolatile = true;
  node.hoisting = { variable, passesNamesake: namesakes.length > 0 };
}

export function isPlainFunction(node: ast.AnyNode): boolean {
  return node.type === 'FunctionDeclaration' && !node.async && !node.generator;
}
