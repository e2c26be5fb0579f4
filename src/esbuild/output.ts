import fs from 'node:fs';
import path from 'node:path';
import type { BuildOptions, BuildResult, Metafile } from 'esbuild';
import { parseScript } from '../finished/format.ts';
import { escapeRegExp } from '../finished/hashes.ts';
import { isInline, readDataUrl, splitMapComment, type Commented } from '../finished/map-comment.ts';
import type { Script } from '../finished/script.ts';
import { parseSourceMap } from '../finished/source-map.ts';
import { showFile } from '../source/sources.ts';
import type { Format } from '../syntax/bundle.ts';
import { writesToStdout } from './overrides.ts';
import { findStrays } from './strays.ts';

/** What esbuild has built. */
export interface Output {
  readonly folder: string;
  readonly metafile: Metafile;
  /** By absolute path. */
  readonly files: ReadonlyMap<string, Buffer>;
  readonly scripts: ReadonlyMap<Script, Commented>;
  /** The scripts that an earlier plugin has moved or deleted. */
  readonly missing: readonly string[];
}

type Described = Metafile['outputs'][string];

const FORMATS = { esm: 'es', cjs: 'cjs', iife: 'iife' } as const;
const BUNDLED_FORMATS = { browser: 'iife', node: 'cjs', neutral: 'es' } as const;

export function readOutput(result: BuildResult, asked: BuildOptions, root: string): Output {
  const metafile = result.metafile!;
  const folder = path.resolve(root, asked.outdir ?? path.dirname(asked.outfile ?? '.'));
  const files = readFiles(result, asked, root);
  const lazyEntries = lazyEntriesOf(metafile, asked);
  const missing: string[] = [];
  const found: [Script, Commented][] = [];
  for (const [name, described] of Object.entries(metafile.outputs)) {
    // A style sheet has no list of exports.
    if (!described.exports || !isCompiled(name, metafile, asked)) continue;
    const file = path.resolve(root, name);
    if (!files.has(file)) {
      missing.push(name);
      continue;
    }
    const commented = splitMapComment(files.get(file)!.toString());
    const { code, url } = commented;
    const json = files.get(`${file}.map`)?.toString() ?? (isInline(url) ? readDataUrl(url) : undefined);
    const importsOf = (isDynamic: boolean): string[] =>
      described.imports.flatMap((each) =>
        (each.kind === 'dynamic-import') !== isDynamic ? [] : each.external ? each.path : path.resolve(root, each.path),
      );
    const isEntry = described.entryPoint !== undefined && !lazyEntries.has(described.entryPoint);
    const templates = [
      isEntry ? asked.entryNames : undefined,
      asked.splitting ? (asked.chunkNames ?? '[name]-[hash]') : undefined,
    ];
    const script: Script = {
      file,
      code,
      map: json === undefined ? undefined : parseSourceMap(json, path.dirname(file)),
      format: formatOf(file, code, asked),
      role: isEntry ? 'entry' : 'chunk',
      imports: importsOf(false),
      dynamicImports: importsOf(true),
      hashedPart: hashIn(
        showFile(folder, file),
        isEntry && !isImportedLazily(name, metafile) ? [templates[0]] : templates,
      ),
    };
    found.push([script, commented]);
  }
  const aliases = findStrays(
    metafile,
    found.flatMap(([{ map }]) => map ?? []),
    root,
  );
  const scripts = new Map(
    found.map(([script, commented]) => [{ ...script, map: script.map && { ...script.map, aliases } }, commented]),
  );
  return { folder, metafile, files, scripts, missing };
}

function readFiles({ outputFiles, metafile }: BuildResult, asked: BuildOptions, root: string): Map<string, Buffer> {
  const listed = Object.keys(metafile!.outputs).map((name) => path.resolve(root, name));
  if (!outputFiles) return new Map(listed.filter(fs.existsSync).map((file) => [file, fs.readFileSync(file)]));
  return new Map(
    outputFiles.map(({ path: file, contents }) => [writesToStdout(asked) ? listed[0] : file, Buffer.from(contents)]),
  );
}

/** Whether an output is a script or a style sheet that esbuild has printed, and no copy of a file, no map and no list of licences. */
export function isCompiled(
  name: string,
  { inputs, outputs }: Metafile,
  { sourcemap, outfile, outdir }: BuildOptions,
): boolean {
  if (sourcemap !== 'inline' && (outfile || outdir)) return `${name}.map` in outputs;
  const { inputs: parts, bytes }: Described = outputs[name];
  const isCopy = Object.entries(parts).some(
    ([input, { bytesInOutput }]) => bytesInOutput === bytes && inputs[input].bytes === bytes,
  );
  return !isCopy && !name.endsWith('.LEGAL.txt');
}

function formatOf(file: string, code: string, { format, bundle, platform = 'browser' }: BuildOptions): Format {
  if (format) return FORMATS[format];
  if (bundle) return BUNDLED_FORMATS[platform];
  try {
    return parseScript(file, code).format;
  } catch {
    // The pipeline says what cannot be parsed.
    return 'es';
  }
}

/**
 * The metafile calls a module an entry point also if it is only the target of an `import()`.
 * If the other entry points fall short of those that were asked for, one of these is both, and all count as entries.
 */
function lazyEntriesOf({ inputs, outputs }: Metafile, { entryPoints = [], stdin }: BuildOptions): Set<string> {
  const imports = Object.values(inputs).flatMap((input) => input.imports);
  const lazy = new Set(imports.flatMap((each) => (each.kind === 'dynamic-import' ? each.path : [])));
  const named = Object.values(entryPoints).map((entry: string | { in: string }) =>
    typeof entry === 'string' ? entry : entry.in,
  );
  const others = Object.values(outputs).filter(({ entryPoint }) => entryPoint !== undefined && !lazy.has(entryPoint));
  const isCertain = !named.some((entry) => entry.includes('*')) && others.length === named.length + (stdin ? 1 : 0);
  return isCertain ? lazy : new Set();
}

const isImportedLazily = (name: string, { outputs }: Metafile): boolean =>
  Object.values(outputs).some(({ imports }) =>
    imports.some((each) => each.kind === 'dynamic-import' && each.path === name),
  );

/** The hash in a file's name, by the first of the templates that has one and fits. */
function hashIn(name: string, templates: readonly (string | undefined)[]): string | undefined {
  for (const template of templates) {
    if (!template?.includes('[hash]')) continue;
    const pattern = path.posix
      .normalize(template.replaceAll('\\', '/'))
      .replace(/^\//, '')
      .split(/(\[hash\]|\[dir\]\/?|\[name\]|\[ext\])/)
      .map((part, index) => (index % 2 === 0 ? escapeRegExp(part) : part === '[hash]' ? '([A-Z2-7]{8})' : '.*'));
    const hash = new RegExp(`^${pattern.join('')}(?:\\.[^/]*)?$`).exec(name)?.[1];
    if (hash) return hash;
  }
  return undefined;
}
