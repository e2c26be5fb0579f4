import fs from 'node:fs';
import path from 'node:path';
import { anyOf } from '../../finished/hashes.ts';
import { contains } from '../../report/published.ts';
import { Failure } from '../failure.ts';
import type { Folder } from './folder.ts';
import { isFile, SCRIPT, type Followed } from './follow.ts';
import { readScript } from './read.ts';
import { mentionsInText, type Mention } from './references.ts';

/** What a bundle needs beside the scripts that are shaken, and what those files need of them. */
export interface Companions {
  /** They are copied. */
  readonly files: ReadonlySet<string>;
  /** The shaken scripts that something other than an import names. They keep their names and exports. */
  readonly named: ReadonlySet<string>;
  /** The names, without folders, in preload lists. */
  readonly listed: ReadonlySet<string>;
  /** The files above the bundle's folder that its scripts name, each with the script. */
  readonly outside: ReadonlyMap<string, string>;
}

export const TEXT = /\.(?:html?|css|json|webmanifest|svg)$/;

/** The end of a name such as `chunk-5KQ2LXM4.js`, which no program puts together by itself. */
export const HASH_ENDING = /[-.](?![A-Z]?[a-z_-]+\.)[\w-]{8}(?=\.[cm]?js$)/;

/** With `takesAll`, every file of the folder is copied. Otherwise those are that the scripts lead to. */
export function findCompanions(scripts: readonly Followed[], folder: Folder, takesAll: boolean): Companions {
  const shaken = new Set(scripts.map(({ file }) => file));
  const files = new Set(takesAll ? folder.filesIn(folder.root, () => true).filter((file) => !shaken.has(file)) : []);
  const [named, listed, namedWords] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const outside = new Map<string, string>();
  const scriptNames = new RegExp(
    `(?<![\\w.-])${anyOf(scripts.map(({ file }) => path.basename(file)))}(?![\\w-]|\\.\\w)`,
    'g',
  );
  const take = (file: string): unknown => shaken.has(file) || files.add(file);

  const note = (mention: Mention, from: string): void => {
    const { text, use, ending } = mention;
    for (const name of text.match(scriptNames) ?? []) (use === 'listed' ? listed : namedWords).add(name);
    if (use === 'key') return;
    for (const file of folder.find(mention, from)) {
      take(file);
      const isGuess = ending && text.lastIndexOf('/') < 1 && !text.startsWith('.') && HASH_ENDING.test(file);
      if (shaken.has(file) && use !== 'listed' && !isGuess) named.add(file);
    }
    const above = text.startsWith('../') && path.resolve(path.dirname(from), text.replace(/[?#].*/s, ''));
    if (above && !contains(folder.root, above) && isFile(above)) outside.set(above, from);
  };

  const noteScript = (file: string, mentions: readonly Mention[]): void => {
    for (const mention of mentions) {
      note(mention, file);
      // Markup, a style sheet or a worker's code in a string.
      if (!mention.ending && /["'(]/.test(mention.text))
        for (const inner of mentionsInText(mention.text)) note({ ...inner, use: mention.use }, file);
    }
    // Its map, its list of licences and its compressed copies, and the package.json files that tell Node how to run it.
    const [here, name] = [path.dirname(file), path.basename(file)];
    for (const [other, kind] of folder.list(here))
      if (kind === 'file' && other.startsWith(`${name}.`)) take(path.join(here, other));
    for (let above = here; contains(folder.root, above) && above !== path.dirname(above); above = path.dirname(above))
      if (folder.list(above).get('package.json') === 'file') take(path.join(above, 'package.json'));
  };

  for (const { file, mentions, unlinked } of scripts) noteScript(file, [...mentions, ...unlinked]);
  for (const file of files) {
    if (!isFile(file)) continue;
    if (SCRIPT.test(file)) noteScript(file, mentionsInScript(file));
    else if (TEXT.test(file)) {
      // A package.json also names sources and tests. What it offers to an importer starts with a dot.
      const isManifest = path.basename(file) === 'package.json';
      for (const mention of mentionsInText(fs.readFileSync(file, 'utf8')))
        note(isManifest && !mention.text.startsWith('./') ? { ...mention, use: 'key' } : mention, file);
      if (folder.list(path.dirname(file)).has(`${path.basename(file)}.map`)) take(`${file}.map`);
    }
  }
  for (const { file } of scripts) if (namedWords.has(path.basename(file))) named.add(file);
  return { files, named, listed, outside };
}

/** For a script that is only copied, such as a worker. It need not be one that can be parsed. */
function mentionsInScript(file: string): Mention[] {
  try {
    const { mentions, imports } = readScript(file, undefined);
    return [
      // Its preload lists are not rewritten.
      ...mentions.map((each) => (each.use === 'listed' ? { ...each, use: undefined } : each)),
      ...imports.map(({ specifier, kind }) => ({ text: specifier, mayBeFolder: kind === 'require' })),
    ];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return mentionsInText(fs.readFileSync(file, 'utf8'));
  }
}
