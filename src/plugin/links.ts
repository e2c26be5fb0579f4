import { posix } from 'node:path';
import type { RenderedChunk } from 'rollup';
import type { Format } from '../syntax/bundle.ts';

/** Vite's addition to a chunk. */
export interface Styled {
  readonly viteMetadata?: { readonly importedCss: ReadonlySet<string> };
}

export const cssOf = (chunk: Styled): string[] => [...(chunk.viteMetadata?.importedCss ?? [])];

/** Vite loads the CSS of all that a chunk imports statically, and finds it by way of these chunks. */
export function bringsCss<Chunk extends Styled & { imports: string[] }>(
  start: Chunk,
  chunks: ReadonlyMap<string, Chunk>,
): boolean {
  const reached = new Set([start]);
  for (const chunk of reached) for (const name of chunk.imports) if (chunks.has(name)) reached.add(chunks.get(name)!);
  return [...reached].some((chunk) => cssOf(chunk).length > 0);
}

/** The output as the host rendered it. */
export interface Rendered {
  readonly chunks: readonly (RenderedChunk & Styled)[];
  readonly codes: ReadonlyMap<string, string>;
  /** Importers' hashes then follow the graph of chunks as it was before the edits, so no link may be cut. */
  readonly hasImportMap: boolean;
}

/** Chunks go by their file names before hashing. */
export interface Links {
  /** The chunks that nothing loads. */
  readonly orphans: ReadonlySet<string>;
  /** By importer: the chunks that it no longer imports statically. */
  readonly cut: ReadonlyMap<string, ReadonlySet<string>>;
  /** By importer: the statements that put back its imports of emptied chunks. */
  readonly restored: ReadonlyMap<string, string>;
}

/**
 * A hash follows the chunks that the text names, while Vite's preload lists follow `chunk.imports`. If the two disagree,
 * a file can change under one name. So an import that the edits removed is either cut from both, or put back for its CSS.
 */
export function settleLinks(
  format: Format,
  { chunks: rendered, codes: before, hasImportMap }: Rendered,
  after: ReadonlyMap<string, string>,
  unloaded: readonly string[],
): Links {
  // Only ES modules have preload lists.
  if (format !== 'es') return { orphans: new Set(unloaded), cut: new Map(), restored: new Map() };
  const chunks = new Map(rendered.map((chunk) => [chunk.fileName, chunk]));
  const orphans = new Set(unloaded);
  const cut = new Map<string, Set<string>>();
  const restored = new Map<string, string>();
  const live = new Set(rendered.filter(({ fileName }) => !orphans.has(fileName)));
  for (const { fileName, imports } of live) {
    for (const name of new Set(imports)) {
      const imported = chunks.get(name);
      const specifier = posix.relative(posix.dirname(fileName), name).replace(/^(?!\.\.\/)/, './');
      const isIn = (code: string): boolean => code.includes(`${specifier}"`) || code.includes(`${specifier}'`);
      if (!imported || !after.has(fileName) || isIn(after.get(fileName)!) || !isIn(before.get(fileName)!)) continue;
      if (hasImportMap || bringsCss(imported, chunks)) {
        restored.set(fileName, `${restored.get(fileName) ?? ''}\nimport ${JSON.stringify(specifier)};`);
        orphans.delete(name);
        live.add(imported);
      } else cut.set(fileName, (cut.get(fileName) ?? new Set<string>()).add(name));
    }
  }
  return { orphans, cut, restored };
}
