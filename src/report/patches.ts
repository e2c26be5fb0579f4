import type { Site } from '../analysis/result.ts';
import type { ChunkSource } from '../syntax/bundle.ts';
import type { Range } from '../transform/edits.ts';

/** A change to a chunk's text, made only to analyse it again. It never reaches the output. */
export interface Patch {
  readonly fileName: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** An export of the chunk that is to count as private. */
  readonly hiddenExport?: string;
  /** The call that ends here is taken to reach no unknown code. */
  readonly closesCall?: true;
}

/** A node, with the routine that it stands in. */
export type Spot = Pick<Site, 'node' | 'routine'>;

export const replace = ({ routine }: Spot, { start, end }: Range, text: string): Patch => ({
  fileName: routine.chunk.source.fileName,
  start,
  end,
  text,
});

export function wrap({ routine }: Spot, { start, end }: Range, before: string, after: string): Patch[] {
  const { fileName } = routine.chunk.source;
  return [
    { fileName, start, end: start, text: before },
    { fileName, start: end, end, text: after },
  ];
}

/** A chunk with patches applied, and the way between its offsets and the original's. */
export class PatchedChunk {
  readonly source: ChunkSource;
  readonly #patches: Patch[] = [];

  constructor(original: ChunkSource, patches: readonly Patch[]) {
    let code = '';
    let covered = 0;
    for (const patch of patches
      .filter(({ fileName }) => fileName === original.fileName)
      .toSorted((left, right) => left.start - right.start || left.end - right.end)) {
      // It lies in text that another patch replaces.
      if (patch.start < covered) continue;
      this.#patches.push(patch);
      code += original.code.slice(covered, patch.start) + patch.text;
      covered = patch.end;
    }
    const modules = original.modules.map(({ id, start, end }) => ({
      id,
      start: this.forward(start),
      end: this.forward(end),
    }));
    const isPublic = (name: string): boolean => !this.#patches.some(({ hiddenExport }) => hiddenExport === name);
    const publicExports = original.publicExports === 'all' ? 'all' : original.publicExports.filter(isPublic);
    const closedCalls = new Set(this.#patches.flatMap(({ closesCall, end }) => (closesCall ? this.forward(end) : [])));
    this.source = { ...original, code: code + original.code.slice(covered), modules, publicExports, closedCalls };
  }

  forward(offset: number): number {
    let shift = 0;
    for (const { start, end, text } of this.#patches)
      if (start < offset) shift += text.length - (Math.min(end, offset) - start);
    return offset + shift;
  }

  /** Missing inside a patch's own text. */
  back(offset: number): number | undefined {
    let shift = 0;
    for (const { start, end, text } of this.#patches) {
      if (offset <= start + shift) break;
      if (offset < start + shift + text.length) return undefined;
      shift += text.length - (end - start);
    }
    return offset - shift;
  }
}
