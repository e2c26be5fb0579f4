import type { Message } from '../message.ts';
import type { DebugMember } from '../name-settings.ts';
import { labelOf, type Job, type Modules } from '../pipeline/job.ts';
import type { Options } from '../pipeline/options.ts';
import { defaultLimits } from '../policy/limits.ts';
import { readFileOf, showFile } from '../source/sources.ts';
import type { ChunkSource } from '../syntax/bundle.ts';
import { Program } from '../syntax/program.ts';
import { MappedSources } from './mapped-sources.ts';
import type { Script } from './script.ts';
import { moduleIdsOf, spansOf } from './source-map.ts';

/** What a host says about all of its scripts. */
export interface Build {
  readonly root: string;
  /** The scripts' names start here. */
  readonly folder: string;
  readonly options: Options;
  /** The address of `folder`, if the scripts import each other by way of it. */
  readonly publicPath?: string;
  /** It runs where a bare `events` is Node's module. */
  readonly isForServer?: boolean;
  /** By module id. */
  readonly debugMembers?: ReadonlyMap<string, readonly DebugMember[]>;
  /** By module id: texts with a pragma, which the source maps may lack. */
  readonly annotated?: ReadonlyMap<string, string>;
  readonly onProgress: (message: Message) => void;
}

/** Dead code, from which Node reads the names that a CommonJS file gives to `import`. */
const EXPORT_ANNOTATION = /(?<![\w$.])0\s*&&\s*\(module\.exports\s*=\s*\{[^{}]*\}\)/g;

/** `scripts` are one program, in one format. */
export function jobOf(scripts: readonly Script[], build: Build): Job {
  const { root, folder, options, onProgress } = build;
  const [{ format }] = scripts;
  const nameOf = (file: string): string => showFile(folder, file);
  // The lists make a chunk keep its exports if a preload list names it, so they are given only where they are needed.
  const listsImports = options.exclude.length > 0;
  // The same input must give the same bytes, in whatever order the host lists it.
  const byName = new Map(
    scripts.toSorted((left, right) => (left.file < right.file ? -1 : 1)).map((script) => [nameOf(script.file), script]),
  );
  const chunks = Array.from(byName, ([fileName, script]): ChunkSource => {
    const { file, code, map, role } = script;
    const chunk: ChunkSource = {
      fileName,
      code,
      isEntry: role === 'entry',
      publicExports: role === 'chunk' ? [] : 'all',
      modules: map ? spansOf(code, map) : [{ id: file, start: 0, end: code.length }],
      ...(listsImports && {
        imports: script.imports.map(nameOf),
        dynamicImports: script.dynamicImports.map(nameOf),
      }),
    };
    return role === 'entry' && format === 'es' && options.usedExports ? withExportsListed(chunk) : chunk;
  });
  const entries = scripts.filter(({ role }) => role === 'entry');
  const labels = (entries.length > 0 ? entries : [scripts[0]]).map(({ file, hashedPart, role }) =>
    hashedPart && role === 'entry' ? nameOf(file).replaceAll(hashedPart, '[hash]') : nameOf(file),
  );
  const modules = modulesOf(scripts, build);
  return {
    label: labelOf(labels.toSorted(), format),
    root,
    options,
    limits: defaultLimits,
    bundle: { format, chunks, isForServer: build.isForServer ?? format === 'cjs', publicPath: build.publicPath },
    modules,
    sources: new MappedSources(root, format, byName, modules.sourceOf),
    rewrittenIn: () => [],
    isMinified: false,
    isFinal: true,
    settle(edited, unloaded) {
      const appended = new Map<string, string>();
      for (const [fileName, code] of format === 'cjs' ? edited : []) {
        const annotation = byName.get(fileName)!.code.match(EXPORT_ANNOTATION)?.at(-1);
        if (annotation && !code.includes(annotation)) appended.set(fileName, `\n;${annotation};\n`);
      }
      return { orphans: new Set(unloaded.filter((fileName) => byName.get(fileName)!.role === 'chunk')), appended };
    },
    onProgress,
  };
}

/** `usedExports` picks from a list. Making one costs a parse. */
function withExportsListed(chunk: ChunkSource): ChunkSource {
  try {
    const [{ exports, hasUnknownExports }] = new Program({ format: 'es', chunks: [chunk] }).chunks;
    return hasUnknownExports ? chunk : { ...chunk, publicExports: [...exports.keys()] };
  } catch {
    // The pipeline says what cannot be parsed.
    return chunk;
  }
}

function modulesOf(scripts: readonly Script[], { debugMembers, annotated }: Build): Modules {
  const texts = new Map<string, string | undefined>();
  for (const { file, code, map } of scripts) {
    if (!map) texts.set(file, code);
    else moduleIdsOf(map).forEach((id, index) => texts.set(id, map.trace.sourcesContent?.[index] ?? texts.get(id)));
  }
  const sourceOf = (id: string): string | undefined => texts.get(id) ?? readFileOf(id);
  return {
    ids: [...texts.keys()],
    sourceOf,
    annotatedSourceOf: (id) => annotated?.get(id) ?? sourceOf(id),
    debugMembersOf: (id) => debugMembers?.get(id) ?? [],
  };
}
