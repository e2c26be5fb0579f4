import path from 'node:path';
import type { BuildOptions, Metafile, OutputFile } from 'esbuild';
import { anyOf, hashOf, rehash } from '../finished/hashes.ts';
import { isInline, splitMapComment, toDataUrl } from '../finished/map-comment.ts';
import type { ShakenScripts } from '../finished/shake-scripts.ts';
import { printSourceMap } from '../finished/source-map.ts';
import { updateMetafile } from './metafile.ts';
import { isCompiled, type Output } from './output.ts';
import { writesToStdout } from './overrides.ts';

/** The files, by absolute path, and the metafile that the user gets. */
export function renderOutput(
  output: Output,
  shaken: ShakenScripts,
  asked: BuildOptions,
  root: string,
): { files: Map<string, Buffer>; metafile: Metafile; renamesEntry: boolean } {
  const scripts = [...output.scripts.keys()];
  const mentions = new RegExp(anyOf(scripts.flatMap(({ hashedPart }) => hashedPart ?? [])), 'g');
  const hashes = rehash(scripts, shaken.edited, mentions);
  // A new hash is as long as the old one, so no mapping moves.
  const rename = (text: string): string => text.replace(mentions, (hash) => hashes.get(hash) ?? hash);

  const files = new Map(output.files);
  if (!asked.sourcemap) dropSourceMaps(files, output.metafile, asked, root);
  for (const [script, { url, commentFor }] of output.scripts) {
    const { file } = script;
    if (shaken.orphans.has(script)) {
      for (const ending of ['', '.map', '.LEGAL.txt']) files.delete(file + ending);
      continue;
    }
    const edit = shaken.edited.get(script);
    const json = asked.sourcemap && edit?.map && printSourceMap(edit.map);
    if (json && files.has(`${file}.map`)) files.set(`${file}.map`, Buffer.from(json));
    const comment =
      !asked.sourcemap || !url ? '' : commentFor(!isInline(url) ? rename(url) : json ? toDataUrl(json) : url);
    files.set(file, Buffer.from(rename((edit ?? script).code) + comment));
  }
  return {
    files: new Map(Array.from(files, ([file, contents]) => [rename(file), contents])),
    renamesEntry: scripts.some(({ role, hashedPart }) => role === 'entry' && hashes.has(hashedPart ?? '')),
    metafile: JSON.parse(rename(JSON.stringify(updateMetafile(output, shaken, files, root)))),
  };
}

/** Those of scripts and style sheets, which only the plugin has asked for. */
function dropSourceMaps(files: Map<string, Buffer>, metafile: Metafile, asked: BuildOptions, root: string): void {
  for (const name of Object.keys(metafile.outputs)) {
    if (!isCompiled(name, metafile, asked)) continue;
    const file = path.resolve(root, name);
    files.delete(`${file}.map`);
    if (writesToStdout(asked) && files.has(file))
      files.set(file, Buffer.from(splitMapComment(files.get(file)!.toString()).code));
  }
}

export const toOutputFile = (file: string, contents: Uint8Array): OutputFile => ({
  path: file,
  contents,
  hash: hashOf([contents]),
  get text() {
    return new TextDecoder().decode(this.contents);
  },
});
