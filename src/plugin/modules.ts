import type { ModuleInfo, NormalizedOutputOptions, PluginContext, RenderedChunk } from 'rollup';
import type { DebugMember } from '../name-settings.ts';
import type { Modules } from '../pipeline/job.ts';
import { fileOf, readFileOf } from '../source/sources.ts';
import type { ChunkSource } from '../syntax/bundle.ts';

// What the host knows of the modules behind its chunks.

export type ModuleGraph = Pick<PluginContext, 'getModuleInfo'>;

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

/** An output plugin has no `transform` hook, so nothing `isRecorded` for it. */
export function readModules(graph: ModuleGraph, chunks: readonly RenderedChunk[], isRecorded: boolean): Modules {
  const recordedSourceOf = (id: string): string | undefined => graph.getModuleInfo(id)?.meta['enum-shake']?.source;
  const cutFrom = (id: string): DebugMember[] | undefined => graph.getModuleInfo(id)?.meta['enum-shake:debug-only'];
  // The file comes first: for `App.vue?type=script`, lines count from the top of the component.
  const sourceOf = (id: string): string | undefined =>
    readFileOf(id) ?? recordedSourceOf(id) ?? graph.getModuleInfo(id)?.code ?? undefined;
  return {
    ids: chunks.flatMap(({ moduleIds }) => moduleIds),
    sourceOf,
    annotatedSourceOf: isRecorded ? recordedSourceOf : sourceOf,
    // A component's are found under the id of its file, not that of its script.
    debugMembersOf: (id) => cutFrom(id) ?? (id.includes('?') ? cutFrom(fileOf(id)) : undefined) ?? [],
  };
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
