import fs from 'node:fs';
import path from 'node:path';
import type { ModuleInfo, NormalizedOutputOptions, PluginContext, RenderedChunk } from 'rollup';
import type { Annotations, DebugMember } from '../name-settings.ts';
import type { ChunkSource } from '../syntax/bundle.ts';
import { readNameMarks } from './source/annotations.ts';
import { KEEP_TAG, Marks } from './source/marks.ts';
import { fileOf } from './source/sources.ts';

// What the host knows of the modules behind its chunks.

type ModuleGraph = Pick<PluginContext, 'getModuleInfo'>;

/** Rolldown builds each answer anew, and every module is asked about several times. */
export function remembering(graph: ModuleGraph): ModuleGraph {
  const infos = new Map<string, ModuleInfo | null>();
  return {
    getModuleInfo(id) {
      if (!infos.has(id)) infos.set(id, graph.getModuleInfo(id));
      return infos.get(id)!;
    },
  };
}

/** A module's `meta` is cached and dropped with the module, so a rebuild never sees an old text. */
export function recordSource(
  source: string,
  debugMembers: readonly DebugMember[] = [],
): { meta: Record<string, unknown> } {
  // Under a key of their own, since a second listing of the plugin no longer sees them.
  return {
    meta: { 'enum-shake': { source }, ...(debugMembers.length > 0 && { 'enum-shake:debug-only': debugMembers }) },
  };
}

const recordedSource = (graph: ModuleGraph, id: string): string | undefined =>
  graph.getModuleInfo(id)?.meta['enum-shake']?.source;

function readFile(id: string): string | undefined {
  const file = fileOf(id);
  if (id.startsWith('\0') || !path.isAbsolute(file)) return undefined;
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** The file comes first: for `App.vue?type=script`, lines count from the top of the component. */
export function readSource(graph: ModuleGraph, id: string): string | undefined {
  return readFile(id) ?? recordedSource(graph, id) ?? graph.getModuleInfo(id)?.code ?? undefined;
}

/** An output plugin has no `transform` hook, so nothing `isRecorded` for it. */
export function readMarks(
  graph: ModuleGraph,
  chunks: readonly RenderedChunk[],
  isRecorded: boolean,
): Map<string, Marks> {
  const marks = new Map<string, Marks>();
  for (const id of chunks.flatMap((chunk) => chunk.moduleIds)) {
    const source = isRecorded ? recordedSource(graph, id) : readSource(graph, id);
    if (source?.includes(KEEP_TAG)) marks.set(id, new Marks(source));
  }
  return marks;
}

/** By module id, for the modules that have any. A component's are found under the id of its file, not that of its script. */
export function readAnnotations(
  graph: ModuleGraph,
  chunks: readonly RenderedChunk[],
  isRecorded: boolean,
): Map<string, Annotations> {
  const annotations = new Map<string, Annotations>();
  for (const id of chunks.flatMap((chunk) => chunk.moduleIds)) {
    const metaOf = (owner: string): DebugMember[] | undefined =>
      graph.getModuleInfo(owner)?.meta['enum-shake:debug-only'];
    const debugMembers = metaOf(id) ?? (id.includes('?') ? metaOf(fileOf(id)) : undefined) ?? [];
    const marks = readNameMarks((isRecorded ? recordedSource(graph, id) : readSource(graph, id)) ?? '');
    if (marks.size > 0 || debugMembers.length > 0) annotations.set(id, { marks, debugMembers });
  }
  return annotations;
}

/** Only its syntax matters: it makes browsers that need the legacy build reject the modern one. */
const LEGACY_GUARD = '__vite_legacy_guard';

/** Rollup reports an export named `*x` as `**x`, to tell it from `export * from 'x'`. Other hosts may not. */
const spellingsOf = (name: string): string[] => (name.startsWith('**') ? [name, name.slice(1)] : [name]);

/** Whether outside code may load a chunk, and which of its exports it may then use. */
export function readExposure(
  graph: ModuleGraph,
  chunk: RenderedChunk,
  code: string,
  output: NormalizedOutputOptions,
): Pick<ChunkSource, 'isEntry' | 'publicExports'> {
  // With `preserveModules`, consumers import any file.
  if (output.preserveModules || chunk.isImplicitEntry) return { isEntry: true, publicExports: 'all' };
  const guard = code.includes(LEGACY_GUARD) ? [LEGACY_GUARD] : [];
  if (!chunk.isEntry) return { isEntry: false, publicExports: guard };

  // An entry also exports what other chunks import from it. Only what its module declares is public.
  const ids = chunk.facadeModuleId ? [chunk.facadeModuleId, ...chunk.moduleIds] : chunk.moduleIds;
  const entries = ids
    .flatMap((id) => graph.getModuleInfo(id) ?? [])
    .filter((info) => info.isEntry || info.id === chunk.facadeModuleId);
  const declared = new Set(entries.flatMap((info) => (info.syntheticNamedExports ? '*' : (info.exports ?? '*'))));
  // Rollup exports a CommonJS entry as `default`, whatever it declares.
  const names = chunk.exports.filter((name) => name === 'default' || declared.has(name)).flatMap(spellingsOf);
  // Rolldown lets one write to `exports` itself, or adds named exports, and reports neither.
  const hasUnknownExports =
    entries.length === 0 ||
    declared.has('*') ||
    entries.some((info) => 'inputFormat' in info && info.inputFormat === 'cjs');
  const exportsOnlyToChunks = chunk.exports.length > 0 && names.length === 0;
  const isOpen = hasUnknownExports || (output.format === 'cjs' ? !exportsOnlyToChunks : output.format !== 'es');
  return { isEntry: true, publicExports: isOpen ? 'all' : [...names, ...guard] };
}
