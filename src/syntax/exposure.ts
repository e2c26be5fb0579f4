import { Binding, Chunk } from './bindings.ts';
import type { AddedCode, ChunkSource, Format } from './bundle.ts';

// The ways in which code that we cannot see reaches into a chunk.

/** The ways to the exports of a CommonJS chunk. */
const WRAPPER_NAMES = ['module', 'exports', 'this', 'arguments'];

function exposeVariable(binding: Binding): void {
  binding.isExposed = binding.isVolatile = binding.isCaptured = true;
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
