import path from 'node:path';
import type { Metafile } from 'esbuild';
import { isInline, readDataUrl, splitMapComment } from '../finished/map-comment.ts';
import { moduleIdsOf, parseSourceMap, underSourceRoot, type SourceMap } from '../finished/source-map.ts';
import { readFileOf } from '../source/sources.ts';

const packageFolderOf = (file: string): string | undefined =>
  /.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

/**
 * A package's own source maps may lead out of its folder, where neither `exclude` nor `sealed` would find its code.
 * Gives each such source a path in its package:  node_modules/src/a.ts  =>  node_modules/orm/src/a.ts
 */
export function findStrays({ inputs }: Metafile, maps: readonly SourceMap[], root: string): Map<string, string> {
  const files = new Set(Object.keys(inputs).map((name) => path.resolve(root, name)));
  const folders = new Set(Array.from(files, packageFolderOf).filter(Boolean));
  const ids = new Set(maps.flatMap(moduleIdsOf));
  const strays = new Map<string, string>();
  if ([...ids].every((id) => files.has(id) || folders.has(packageFolderOf(id)))) return strays;
  for (const file of files) {
    const folder = packageFolderOf(file);
    if (!folder || ids.has(file)) continue;
    for (const id of sourcesOf(file)) {
      if (!ids.has(id) || files.has(id) || packageFolderOf(id) === folder) continue;
      const way = path.isAbsolute(id) ? path.relative(folder, id) : id.replace(/^.*?:/, '');
      strays.set(id, path.join(folder, way.replace(/^(?:\.*[\\/])+/, '')));
    }
  }
  return strays;
}

function sourcesOf(file: string): string[] {
  const { url } = splitMapComment(readFileOf(file) ?? '');
  if (!url) return [];
  const mapFile = isInline(url) ? file : path.resolve(path.dirname(file), url);
  try {
    const json = isInline(url) ? readDataUrl(url) : (readFileOf(mapFile) ?? '');
    return moduleIdsOf(underSourceRoot(parseSourceMap(json, path.dirname(mapFile))));
  } catch {
    // Nor has esbuild used it.
    return [];
  }
}
