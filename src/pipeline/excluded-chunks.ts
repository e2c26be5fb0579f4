import path from 'node:path';
import type { Shaken } from '../shake.ts';
import { fileOf } from '../source/sources.ts';
import type { ChunkSource } from '../syntax/bundle.ts';
import type { Job } from './job.ts';

/**
 * The chunks that hold only excluded modules and the bundler's helpers, and import only such chunks.
 * They stay byte for byte. Their lists of exports and their helpers would otherwise follow what the app uses, and so would their hashes.
 */
export class ExcludedChunks {
  readonly #chunks: ReadonlyMap<string, ChunkSource>;
  readonly #fileNames = new Set<string>();
  readonly #moduleIds = new Set<string>();

  constructor({ bundle, rewrittenIn }: Pick<Job, 'bundle' | 'rewrittenIn'>, isExcluded: (id: string) => boolean) {
    this.#chunks = new Map(bundle.chunks.map((chunk) => [chunk.fileName, chunk]));
    const idsIn = (chunk: ChunkSource): string[] => [...chunk.modules.map(({ id }) => id), ...rewrittenIn(chunk)];
    const qualifies = (chunk: ChunkSource): boolean =>
      !!chunk.imports && idsIn(chunk).every((id) => isExcluded(id) || isGenerated(id));
    for (const start of bundle.chunks) {
      if (!qualifies(start) || !idsIn(start).some(isExcluded)) continue;
      const loaded = this.#loadedBy([start]);
      if (!loaded.every(qualifies)) continue;
      for (const chunk of loaded) {
        this.#fileNames.add(chunk.fileName);
        for (const id of idsIn(chunk)) this.#moduleIds.add(id);
      }
    }
  }

  hasModule(id: string): boolean {
    return this.#moduleIds.has(id);
  }

  /** Takes back the edits of their imports and exports, and keeps the chunks that those imports name. */
  restoreIn(shaken: Shaken): Shaken {
    const staying = [...this.#fileNames].filter((fileName) => !shaken.orphanedChunks.includes(fileName));
    const loaded = this.#loadedBy(staying.map((fileName) => this.#chunks.get(fileName)!));
    return {
      ...shaken,
      edits: new Map([...shaken.edits].filter(([fileName]) => !this.#fileNames.has(fileName))),
      orphanedChunks: shaken.orphanedChunks.filter((fileName) => !loaded.includes(this.#chunks.get(fileName)!)),
    };
  }

  #loadedBy(starts: readonly ChunkSource[]): ChunkSource[] {
    const loaded = new Set(starts);
    for (const { imports = [], dynamicImports = [] } of loaded)
      for (const name of [...imports, ...dynamicImports])
        if (this.#chunks.has(name)) loaded.add(this.#chunks.get(name)!);
    return [...loaded];
  }
}

const isGenerated = (id: string): boolean => !path.isAbsolute(fileOf(id));
