import type { NormalizedOutputOptions } from 'rollup';
import { matchModules } from '../pipeline/exclude.ts';
import { unedited, type Job, type Outcome, type Settlement } from '../pipeline/job.ts';
import { shakeOutput } from '../pipeline/run.ts';
import * as messages from '../report/messages.ts';
import { Sources } from '../source/sources.ts';
import type { AddedCode, ChunkSource, Format } from '../syntax/bundle.ts';
import { holdingStatement } from './added-code.ts';
import { settleLinks, type Links, type Rendered } from './links.ts';
import { readExposure, type ModuleGraph } from './modules.ts';
import { findModules } from './spans.ts';

/** One output whose chunks have all arrived. */
export interface RenderedOutput
  extends Rendered, Pick<Job, 'label' | 'root' | 'options' | 'limits' | 'modules' | 'isMinified' | 'onProgress'> {
  readonly graph: ModuleGraph;
  readonly isForServer: boolean;
  readonly output: NormalizedOutputOptions;
  readonly addedCode: ReadonlyMap<string, AddedCode>;
}

export type RenderedOutcome = Outcome<Settlement & { readonly links: Links }>;

export const isKnownFormat = (format: string): format is Format => ['es', 'cjs', 'iife', 'umd'].includes(format);

export function shakeRendered(rendered: RenderedOutput, format: Format): RenderedOutcome {
  const { graph, output, codes, addedCode, options, root, modules } = rendered;
  // plugin-legacy 8 compiles to SystemJS while the host still reports 'es'.
  if ([...codes].some(([fileName, code]) => fileName.includes('-legacy') && code.includes('System.register(')))
    return unedited(messages.legacyOutput(rendered.label));

  const isExcluded = options.exclude.length > 0 ? matchModules(options.exclude, root) : undefined;
  const rewritten = new Map<string, readonly string[]>();
  const chunks = rendered.chunks.map((chunk): ChunkSource => {
    const { fileName, imports, dynamicImports } = chunk;
    const code = codes.get(fileName)!;
    const parts = Object.entries(chunk.modules).map(([id, module]) => ({ id, code: module.code ?? '' }));
    const layout = findModules(code, parts, isExcluded);
    rewritten.set(fileName, layout.rewritten);
    return {
      fileName,
      code,
      modules: layout.spans,
      imports,
      dynamicImports,
      addedCode: addedCode.get(fileName),
      ...readExposure(graph, chunk, code, output),
    };
  });
  return shakeOutput({
    ...rendered,
    bundle: { format, chunks, isForServer: rendered.isForServer },
    sources: new Sources(root, modules.sourceOf),
    rewrittenIn: ({ fileName }) => rewritten.get(fileName) ?? [],
    settle(edited, unloaded) {
      const links = settleLinks(format, rendered, edited, unloaded);
      const appended = chunks
        .filter(({ fileName }) => edited.has(fileName))
        .map(
          (chunk) =>
            [chunk.fileName, (links.restored.get(chunk.fileName) ?? '') + holdingStatement(chunk, format)] as const,
        );
      return { links, orphans: links.orphans, appended: new Map(appended) };
    },
  });
}
