import fs from 'node:fs';
import path from 'node:path';
import { matchModules } from '../../pipeline/exclude.ts';
import { contains, realPath } from '../../report/published.ts';
import { printable } from '../../report/text.ts';
import { Failure } from '../failure.ts';
import type { Flags } from './flags.ts';
import { show } from './paths.ts';
import { pathOf, readScript, showOffset, type ScriptFile } from './read.ts';
import type { Import, Mention } from './references.ts';

/** A script that the entries lead to. */
export interface Followed extends ScriptFile {
  readonly isEntry: boolean;
  /** The scripts that it imports, by file. */
  readonly links: { readonly file: string; readonly isDynamic: boolean }[];
  /** Its imports of other files than the bundle's scripts, and those that a new name would break. */
  readonly unlinked: Mention[];
}

export const SCRIPT = /\.[cm]?js$/;

/** What `require` tries after a specifier. */
export const REQUIRED_ENDINGS = ['', '.js', '.json', '.node', '/index.js', '/index.json'];

export const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

/** The entries, and the scripts in their format that they import by relative paths. */
export function followImports({ entries, format, external, root }: Flags): Followed[] {
  const isExternal = matchModules(external, process.cwd());
  const isInRoot = (file: string): boolean => root === undefined || contains(realPath(path.resolve(root)), file);
  const followed = new Map<string, Followed>();
  const add = (script: ScriptFile, isEntry: boolean): void => {
    followed.set(script.file, { ...script, isEntry, links: [], unlinked: [] });
  };

  for (const entry of entries) {
    const file = findEntry(entry);
    if (!isInRoot(file)) throw new Failure(`The entry ${show(file)} does not lie in --root ${printable(root!)}.`);
    if (!followed.has(file)) add(readScript(file, format), true);
  }
  for (const importer of followed.values()) {
    for (const each of importer.imports) {
      const { specifier, kind } = each;
      const exact = path.resolve(path.dirname(importer.file), specifier);
      const file = isExternal(exact) ? undefined : resolve(importer, each, exact);
      const isOwnKind =
        importer.format === (kind === 'require' ? 'cjs' : 'es') && (kind === 'require' || file === exact);
      if (file && isOwnKind && SCRIPT.test(file) && isInRoot(file) && !isExternal(file)) {
        const script = followed.get(file) ?? readScript(file, importer.format);
        if (script.format === importer.format) {
          if (!followed.has(file)) add(script, false);
          importer.links.push({ file, isDynamic: kind === 'dynamic' });
          if (file === exact && !importer.code.slice(each.offset, each.offset + specifier.length + 2).includes('\\'))
            continue;
        }
      }
      importer.unlinked.push({ text: specifier, mayBeFolder: kind === 'require' });
    }
  }
  return [...followed.values()];
}

function findEntry(entry: string): string {
  const file = path.resolve(entry);
  if (!fs.existsSync(file))
    throw new Failure(`The entry ${show(file)} does not exist. Build the bundle first, or check the path.`);
  if (!isFile(file))
    throw new Failure(
      `The entry ${show(file)} is not a file. Name the bundle's scripts, as in ${path.join(show(file), 'main.js')}.`,
    );
  return realPath(file);
}

function resolve(
  importer: ScriptFile,
  { specifier, kind, isGuarded, offset }: Import,
  exact: string,
): string | undefined {
  const candidates =
    kind === 'require'
      ? REQUIRED_ENDINGS.map((ending) => path.normalize(exact + ending))
      : [pathOf(specifier, importer.file) ?? exact];
  const file = candidates.find(isFile);
  const isPackage = kind === 'require' && isFile(path.join(exact, 'package.json'));
  if (isPackage || file || isGuarded) return isPackage && !isFile(exact) ? undefined : file;
  throw new Failure(
    `${showOffset(importer.file, importer.code, offset)} imports ${printable(JSON.stringify(specifier))}, but ${show(exact)} is missing. ` +
      `Build the bundle again, or add --external ${show(exact)} if the file comes later.`,
  );
}
