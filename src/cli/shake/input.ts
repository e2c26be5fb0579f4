import path from 'node:path';
import { isInline } from '../../finished/map-comment.ts';
import type { Script } from '../../finished/script.ts';
import type { Log } from '../../pipeline/deliver.ts';
import { realPath } from '../../report/published.ts';
import { findCompanions, type Companions } from './companions.ts';
import type { Flags } from './flags.ts';
import { Folder } from './folder.ts';
import { followImports, type Followed } from './follow.ts';
import { commonFolderOf } from './paths.ts';
import { readMap } from './read.ts';

/** A finished bundle on disk. */
export interface Input {
  readonly folder: Folder;
  readonly scripts: ReadonlyMap<Script, Followed>;
  /** The files of the scripts' source maps. */
  readonly maps: ReadonlySet<string>;
  readonly companions: Companions;
}

export function readInput(flags: Flags, out: string | undefined, log: Log): Input {
  const followed = followImports(flags);
  const root =
    flags.root === undefined ? commonFolderOf(followed.map(({ file }) => file)) : realPath(path.resolve(flags.root));
  const folder = new Folder(root, out);
  const companions = findCompanions(followed, folder, flags.root !== undefined);
  const roleOf = ({ isEntry, file }: Followed): Script['role'] =>
    isEntry ? 'entry' : companions.named.has(file) ? 'open' : 'chunk';
  // Importers follow a new name by its spelling, so namesakes in other folders change their names together or not at all.
  const fixedNames = new Set(
    followed.filter((each) => roleOf(each) !== 'chunk').map(({ file }) => path.basename(file)),
  );

  const scripts = new Map<Script, Followed>();
  const maps = new Set<string>();
  for (const each of followed) {
    const { file, code, format, url, links } = each;
    const { file: mapFile, map } = readMap(file, url, log);
    if (mapFile) maps.add(mapFile);
    const name = path.basename(file);
    const script: Script = {
      file,
      code,
      map,
      format,
      role: roleOf(each),
      imports: [...links.flatMap((link) => (link.isDynamic ? [] : link.file)), ...each.externals],
      dynamicImports: links.flatMap((link) => (link.isDynamic ? link.file : [])),
      inlineMap: isInline(url) ? url : undefined,
      hashedPart: fixedNames.has(name) ? undefined : name,
    };
    scripts.set(script, each);
  }
  return { folder, scripts, maps, companions };
}
