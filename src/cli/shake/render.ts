import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import MagicString from 'magic-string';
import { anyOf, rehash } from '../../finished/hashes.ts';
import { isInline, toDataUrl } from '../../finished/map-comment.ts';
import type { MappedCode, Script } from '../../finished/script.ts';
import type { ShakenScripts } from '../../finished/shake-scripts.ts';
import { moveSourceMap, printSourceMap, remap } from '../../finished/source-map.ts';
import { HASH_ENDING, TEXT } from './companions.ts';
import { isFile, type Followed } from './follow.ts';
import type { Input } from './input.ts';

/** What is to be written, by absolute path: bytes, or a copy. Either takes its permissions from `from`. */
export type Files = Map<string, { readonly from?: string; readonly bytes?: Buffer }>;

/** What became of a script. */
export interface Written {
  readonly file: string;
  /** Missing if nothing loads it any more. */
  readonly target?: string;
  readonly bytesBefore: number;
  readonly bytesAfter: number;
}

const COMPRESSORS = new Map([
  ['.gz', gzipSync],
  ['.br', brotliCompressSync],
]);

export function render(input: Input, shaken: ShakenScripts, out: string): { files: Files; written: Written[] } {
  const { folder, scripts, maps, companions } = input;
  const targetOf = (file: string, name = path.basename(file)): string =>
    path.join(out, path.relative(folder.root, path.dirname(file)), name);
  // A preload list must not lead to a missing file.
  const emptied = [...shaken.orphans].filter(({ file }) => companions.listed.has(path.basename(file)));
  const edited = new Map([...shaken.edited, ...emptied.map((script) => [script, { code: '' }] as const)]);
  const staying = [...scripts.keys()].filter((script) => !shaken.orphans.has(script) || edited.has(script));

  const mentions = new RegExp(
    `(?<=[/'"\`])${anyOf(staying.flatMap(({ hashedPart }) => hashedPart ?? []))}(?=['"\`])`,
    'g',
  );
  const names = new Map(Array.from(rehash(staying, edited, mentions), ([name, hash]) => [name, withHash(name, hash)]));

  const files: Files = new Map();
  /** By input file: where it goes and what it holds there, for the files whose bytes change. */
  const changed = new Map<string, { readonly target: string; readonly bytes: Buffer }>();
  const written: Written[] = [];
  for (const [script, original] of scripts) {
    const { file } = script;
    const bytesBefore = Buffer.byteLength(script.code);
    if (!staying.includes(script)) {
      written.push({ file, bytesBefore, bytesAfter: 0 });
      continue;
    }
    const target = targetOf(file, names.get(script.hashedPart ?? ''));
    const result = followNames(edited.get(script) ?? script, mentions, names);
    const { bytes, json } = printScript(result, original, script, target);
    files.set(target, { from: file, bytes });
    if (json) files.set(`${target}.map`, { bytes: Buffer.from(json) });
    if (!bytes.equals(original.bytes)) changed.set(file, { target, bytes });
    written.push({ file, target, bytesBefore, bytesAfter: Buffer.byteLength(result.code) });
  }

  const digests = integrityOf(Array.from(scripts.values()), changed);
  for (const file of companions.files) {
    if (!TEXT.test(file) || !isFile(file)) continue;
    const text = fs.readFileSync(file, 'latin1');
    const updated = text
      .replace(mentions, (name) => names.get(name) ?? name)
      .replace(/\bsha\d{3}-[\w+/]+=*/g, (digest) => digests.get(digest) ?? digest);
    if (updated !== text) changed.set(file, { target: targetOf(file), bytes: Buffer.from(updated, 'latin1') });
  }
  const dropped = new Set(written.flatMap(({ file, target }) => (target ? [] : file)));
  for (const file of companions.files) {
    const { dir, name, ext } = path.parse(file);
    const compress = COMPRESSORS.get(ext);
    const plain = changed.get(path.join(dir, name));
    if (maps.has(file) || (compress && (dropped.has(path.join(dir, name)) || maps.has(path.join(dir, name))))) continue;
    if (compress && plain) files.set(plain.target + ext, { bytes: compress(plain.bytes) });
    else if (!files.has(targetOf(file))) files.set(targetOf(file), { from: file, bytes: changed.get(file)?.bytes });
  }
  return { files, written };
}

function withHash(name: string, hash: string): string {
  const { name: stem, ext } = path.parse(name.replace(HASH_ENDING, ''));
  return `${stem}-${hash}${ext}`;
}

function followNames(before: MappedCode, mentions: RegExp, names: ReadonlyMap<string, string>): MappedCode {
  const changes = new MagicString(before.code);
  let movesColumns = false;
  for (const { 0: name, index } of before.code.matchAll(mentions)) {
    const next = names.get(name);
    if (next) changes.update(index, index + name.length, next);
    movesColumns ||= !!next && next.length !== name.length;
  }
  return { code: changes.toString(), map: before.map && movesColumns ? remap(before.map, changes) : before.map };
}

/** The map stays what it was: inline, named in a comment, or hidden. `json` is its file, if it has one. */
function printScript(
  { code, map }: MappedCode,
  { mark, url, commentFor, bytes }: Followed,
  script: Script,
  target: string,
): { bytes: Buffer; json?: string } {
  if (!map) return { bytes: code === script.code ? bytes : Buffer.from(mark + code) };
  const json = printSourceMap(moveSourceMap(map, path.dirname(target)));
  if (isInline(url)) return { bytes: Buffer.from(mark + code + commentFor(toDataUrl(json))) };
  // An address on a server keeps its folder.
  const folder = /^(?:https?:)?\/.*\//.exec(url ?? '')?.[0] ?? '';
  const name = encodeURIComponent(`${path.basename(target)}.map`).replace(
    /['*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return { bytes: Buffer.from(mark + code + commentFor(folder + name)), json };
}

/** A browser refuses a script whose `integrity` attribute is that of its old bytes. */
function integrityOf(
  scripts: readonly Followed[],
  changed: ReadonlyMap<string, { readonly bytes: Buffer }>,
): Map<string, string> {
  const digests = new Map<string, string>();
  for (const { file, bytes } of scripts) {
    for (const algorithm of changed.has(file) ? ['sha256', 'sha384', 'sha512'] : []) {
      const digest = (of: Buffer): string => `${algorithm}-${createHash(algorithm).update(of).digest('base64')}`;
      digests.set(digest(bytes), digest(changed.get(file)!.bytes));
    }
  }
  return digests;
}
