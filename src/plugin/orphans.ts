import path from 'node:path';
import type { OutputBundle, OutputChunk } from 'rollup';
import { bringsCss, cssOf, type Links, type Styled } from './links.ts';

type Chunk = OutputChunk & Styled;

/**
 * Deletes the chunks that no code imports any more, with their maps and the CSS that only they load.
 * Vite writes its preload lists and manifests after this, from what is left.
 */
export function deleteOrphans(bundle: OutputBundle, links: Links): void {
  const files = Object.values(bundle);
  const chunks = new Map<string, Chunk>(
    files.flatMap((file) => (file.type === 'chunk' ? [[file.fileName, file]] : [])),
  );
  const orphans = new Set(
    [...chunks.values()].filter((chunk) => !chunk.isEntry && links.orphans.has(chunk.preliminaryFileName)),
  );
  const resolve = (names: readonly string[]): Chunk[] => names.flatMap((name) => chunks.get(name) ?? []);

  for (const chunk of chunks.values()) {
    const cut = links.cut.get(chunk.preliminaryFileName);
    const isCut = (imported: Chunk): boolean =>
      !!cut?.has(imported.preliminaryFileName) && !bringsCss(imported, chunks);
    if (cut) chunk.imports = chunk.imports.filter((name) => !resolve([name]).some(isCut));
  }

  // A page may preload a chunk, and another plugin may have listed it somewhere.
  const listings = files.flatMap((file) =>
    file.type === 'asset' && !file.fileName.endsWith('.map') ? [file.source] : [],
  );
  const isListed = (fileName: string): boolean =>
    listings.some((text) => typeof text === 'string' && text.includes(path.posix.basename(fileName)));

  // A later plugin may have given a chunk CSS since the links were settled.
  const linked = new Set([...chunks.values()].flatMap((chunk) => (orphans.has(chunk) ? [] : resolve(chunk.imports))));
  const spared = new Set(
    [...orphans].filter((chunk) => isListed(chunk.fileName) || (linked.has(chunk) && bringsCss(chunk, chunks))),
  );
  // No file that stays may import one that goes.
  for (const chunk of spared) {
    orphans.delete(chunk);
    for (const imported of resolve([...chunk.imports, ...chunk.dynamicImports]))
      if (orphans.has(imported)) spared.add(imported);
  }
  const survivors = [...chunks.values()].filter((chunk) => !orphans.has(chunk));

  const liveCss = new Set(survivors.flatMap(cssOf));
  const isNamedInCode = (fileName: string): boolean =>
    survivors.some(({ code }) => code.includes(path.posix.basename(fileName)));
  const deadCss = [...orphans]
    .flatMap(cssOf)
    .filter((css) => !liveCss.has(css) && !isListed(css) && !isNamedInCode(css));
  const maps = [...orphans].flatMap((chunk) => chunk.sourcemapFileName ?? []);
  const deleted = new Set(
    [...[...orphans].map((chunk) => chunk.fileName), ...deadCss].flatMap((name) => [name, `${name}.map`]).concat(maps),
  );
  for (const name of deleted) if (name in bundle) delete bundle[name];

  const remaining = (names: readonly string[]): string[] => names.filter((name) => !deleted.has(name));
  for (const chunk of survivors) {
    if (chunk.imports.some((name) => deleted.has(name))) chunk.imports = remaining(chunk.imports);
    if (chunk.dynamicImports.some((name) => deleted.has(name))) chunk.dynamicImports = remaining(chunk.dynamicImports);
  }
}
