import type * as ast from 'acorn';
import { stringOf } from './ast.ts';
import { Binding, Chunk, enclose, type Scope } from './bindings.ts';
import type { AddedCode, ChunkSource, Format } from './bundle.ts';
import { lookUp } from './look-up.ts';

// The ways in which code that we cannot see reaches into a chunk.

/** The ways to the exports of a CommonJS chunk. */
const WRAPPER_NAMES = ['module', 'exports', 'this', 'arguments'];

function exposeVariable(binding: Binding): void {
  binding.isExposed = binding.isVolatile = binding.isCaptured = true;
}

/** The variable of `eval('require')`, by which packages hide a name from bundlers. */
export function evaluatedNameOf({ arguments: [text] }: ast.CallExpression): string | undefined {
  const name = stringOf(text);
  return name && /^[\w$]+$/.test(name) && !WRAPPER_NAMES.includes(name) ? name : undefined;
}

/** A direct `eval` sees each variable around it. Any that it does not name are exposed only if it is known to run. */
export function exposeToEval(call: ast.CallExpression, from: Scope, mayRun: boolean): void {
  const name = evaluatedNameOf(call);
  call.visibleBindings = [];
  if (name === undefined && !mayRun) return;
  if (name === undefined) {
    lookUp('arguments', from);
    from.routine.thisOwner.usesThis = from.routine.thisOwner.usesNewTarget = true;
  }
  enclose(from.routine, from.routine.chunk.routine);
  for (let scope: Scope | undefined = from; scope; scope = scope.parent)
    for (const binding of scope.bindings.values())
      if (name === undefined || binding.name === name) call.visibleBindings.push(binding);
  call.visibleBindings.forEach(exposeVariable);
}

/** A classic script's top-level variables are globals. */
export function exposeTopLevel(chunk: Chunk): void {
  for (const binding of chunk.scope.bindings.values()) exposeVariable(binding);
}

/** Like an entry, the chunk then runs, stays and keeps these exports, whatever the rest of the bundle does. */
export function exposeExports(chunk: Chunk, publicExports: ChunkSource['publicExports']): void {
  Object.assign(chunk, { source: { ...chunk.source, isEntry: true, publicExports, usedPaths: undefined } });
}

/**
 * Narrows an entry to what the user says that its host uses. One that has none of these exports is meant for another host, and stays open.
 * A script's exports are a global, which any other script may read.
 */
export function narrowExports(source: ChunkSource, format: Format, usedExports: readonly string[]): ChunkSource {
  const { isEntry, publicExports } = source;
  const paths = usedExports.map((path) => path.split('.'));
  if (isEntry && format === 'cjs') return { ...source, usedPaths: paths };
  if (!isEntry || publicExports === 'all' || format !== 'es') return source;
  const usedPaths = paths.filter(([name]) => publicExports.includes(name));
  return usedPaths.length === 0
    ? source
    : {
        ...source,
        usedPaths,
        publicExports: publicExports.filter((name) => usedPaths.some(([first]) => first === name)),
      };
}

/** Code that the host adds shares the chunk's scope, and runs even if nothing else is left of the chunk. */
export function exposeToAddedCode(chunk: Chunk, { names }: AddedCode, format: Format): void {
  const isNamed = (name: string): boolean => names === 'all' || names.has(name);
  if (format === 'cjs' && WRAPPER_NAMES.some(isNamed)) exposeExports(chunk, 'all');
  else if (chunk.isImported) exposeExports(chunk, chunk.source.publicExports);
  for (const binding of chunk.scope.bindings.values()) {
    if (!isNamed(binding.name)) continue;
    // No identifier in the text keeps the import.
    if (binding.kind === 'import') binding.isExposed = true;
    const target = binding.target ?? binding;
    if (target instanceof Binding) exposeVariable(target);
    else if (target instanceof Chunk) exposeExports(target, 'all');
  }
}

/** The analysis has come to a direct `eval` that nothing was exposed to, and has to start again. */
export class EvalReached extends Error {}
