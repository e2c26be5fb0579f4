import type { NormalizedOutputOptions, PluginContext, SourceMapInput } from 'rollup';
import type { Message } from '../message.ts';
import { withNameCounts } from '../names/messages.ts';
import type { NamesOutcome } from '../names/outcome.ts';
import type { Limits } from '../policy/limits.ts';
import { explainOutput, type Explanation } from '../report/explain.ts';
import * as messages from '../report/messages.ts';
import { shippedScale } from '../report/shipped.ts';
import type { Subject } from '../report/subject.ts';
import type { Settings } from '../settings.ts';
import { shake, type Shaken } from '../shake.ts';
import { GiveUp, type AddedCode, type Bundle, type ChunkSource, type Format } from '../syntax/bundle.ts';
import { holdingStatement } from './added-code.ts';
import { matchModules, matchPackages } from './exclude.ts';
import { KeepList, trapMessage } from './keep.ts';
import { NO_LINKS, settleLinks, type Links, type Rendered } from './links.ts';
import { readAnnotations, readExposure, readMarks, readSource } from './modules.ts';
import { nameSettings } from './names.ts';
import type { Options, Pattern } from './options.ts';
import { Sources, showChunk, showPlace } from './source/sources.ts';
import { findModules } from './spans.ts';
import { syntaxErrorIn } from './syntax.ts';

/** One output whose chunks have all arrived. */
export interface Job extends Rendered {
  readonly graph: Pick<PluginContext, 'getModuleInfo'>;
  readonly output: NormalizedOutputOptions;
  readonly addedCode: ReadonlyMap<string, AddedCode>;
  /** What messages call this output. */
  readonly label: string;
  readonly root: string;
  readonly options: Options;
  readonly limits: Limits;
  readonly hasRecordedSources: boolean;
  /** A minifier will run after the plugin. */
  readonly isMinified: boolean;
  readonly onProgress: (message: Message) => void;
}

export interface Edit {
  readonly code: string;
  readonly map: SourceMapInput;
}

export interface Outcome {
  readonly edits: ReadonlyMap<string, Edit>;
  readonly links: Links;
  /** The `keep`, `mustDrop` and `exclude` entries that matched nothing, each with its warning. */
  readonly unmatched: ReadonlyMap<Pattern, Message>;
  readonly summary?: Message;
  readonly warning?: Message;
  /** Present if the output was analysed. */
  readonly names?: NamesOutcome;
  /** Present if the output was analysed and `report` or `mustDrop` is set. */
  readonly explanation?: Explanation;
}

export const unedited = (warning?: Message): Outcome => ({
  edits: new Map(),
  links: NO_LINKS,
  unmatched: new Map(),
  warning,
});

export const isKnownFormat = (format: string): format is Format => ['es', 'cjs', 'iife', 'umd'].includes(format);

/** Never throws. All that can fail happens here, before any chunk is handed back, so no output is half edited. */
export function shakeOutput(job: Job, format: Format): Outcome {
  // plugin-legacy 8 compiles to SystemJS while the host still reports 'es'.
  if (
    job.chunks.some(
      ({ fileName }) => fileName.includes('-legacy') && job.codes.get(fileName)!.includes('System.register('),
    )
  ) {
    return unedited(messages.legacyOutput(job.label));
  }
  const sources = new Sources(job.root, (id) => readSource(job.graph, id));
  try {
    return runPipeline(job, format, sources);
  } catch (error) {
    return unedited(explain(error, job.label, sources));
  }
}

function runPipeline(job: Job, format: Format, sources: Sources): Outcome {
  const started = performance.now();
  const { graph, options, label } = job;
  const mode = options.mode === 'trap' ? 'trap' : 'remove';
  const isExcluded = options.exclude.length > 0 ? matchModules(options.exclude, job.root) : undefined;

  const rewritten = new Map<string, readonly string[]>();
  const chunks = job.chunks.map((chunk): ChunkSource => {
    const code = job.codes.get(chunk.fileName)!;
    const modules = Object.entries(chunk.modules).map(([id, module]) => ({ id, code: module.code ?? '' }));
    const layout = findModules(code, modules, isExcluded);
    rewritten.set(chunk.fileName, layout.rewritten);
    const { fileName, imports, dynamicImports } = chunk;
    return {
      fileName,
      code,
      modules: layout.spans,
      imports,
      dynamicImports,
      addedCode: job.addedCode.get(fileName),
      ...readExposure(graph, chunk, code, job.output),
    };
  });
  const keep = new KeepList(options.keep, {
    sources,
    marks: readMarks(graph, job.chunks, job.hasRecordedSources),
    rewrittenIn: ({ fileName }) => rewritten.get(fileName) ?? [],
  });

  const bundle = { format, chunks };
  const request = { wantsReport: options.reportFolders.length > 0, mustDrop: options.mustDrop };
  const explains = request.wantsReport || request.mustDrop.length > 0;
  const settings: Settings = {
    mode,
    explains,
    strict: options.strict,
    limits: job.limits,
    isKept: keep.isEmpty ? undefined : (member) => keep.has(member),
    isExcluded,
    isSealed: options.sealed === true || options.sealed.length > 0 ? matchPackages(options.sealed) : undefined,
    usedExports: options.usedExports,
    names: nameSettings(options.names, readAnnotations(graph, job.chunks, job.hasRecordedSources), sources, (id) =>
      readSource(graph, id),
    ),
    trapMessage: (place, member) => trapMessage(sources, place, member),
  };
  const shaken = shake(bundle, settings);
  const edited = new Map([...shaken.edits].map(([fileName, edit]) => [fileName, edit.toString()]));
  const links = settleLinks(format, job, edited, shaken.orphanedChunks);
  const edits = render(bundle, shaken, edited, links, Boolean(job.output.sourcemap));

  let [bytesBefore, bytesAfter] = [0, 0];
  for (const chunk of chunks) {
    const { fileName, code } = chunk;
    const weigh = shippedScale(chunk, job.isMinified, () =>
      shaken.findings.result.program.chunks.find(({ source }) => source.fileName === fileName)!,
    );
    const bytes = weigh(code);
    bytesBefore += bytes;
    bytesAfter += links.orphans.has(fileName) ? 0 : edits.has(fileName) ? weigh(edits.get(fileName)!.code) : bytes;
  }
  const totals = messages.summary(label, options.mode === 'report' ? 'report' : mode, {
    members: shaken.droppedMembers,
    enumNames: shaken.droppedEnumNames,
    isMinified: job.isMinified,
    bytesBefore,
    bytesAfter,
    milliseconds: performance.now() - started,
  });
  const { names } = shaken;
  const summary = withNameCounts(totals, names, options.mode !== 'report');
  const unmatched = options.keep.filter((entry) => !keep.matched.has(entry));
  const warnings = new Map(
    unmatched.map((entry) => [entry, messages.unmatchedKeep(label, entry, keep.suggest(entry))]),
  );
  // A module that the bundler has emptied is still one that the entry was meant for.
  const ids = job.chunks.flatMap(({ moduleIds }) => moduleIds);
  for (const entry of options.exclude)
    if (!ids.some(matchModules([entry], job.root))) warnings.set(entry, messages.unmatchedExclude(label, entry));
  const applied = options.mode === 'report' ? unedited() : { edits, links };
  if (!explains) return { ...applied, summary, names, unmatched: warnings };

  // Traps keep more than a real build does, and it is the real build that users ask about.
  const real: Settings = { ...settings, mode: 'remove' };
  const { findings, droppedMembers, droppedEnumNames } = mode === 'trap' ? shake(bundle, real) : shaken;
  const { root, isMinified } = job;
  const subject = {
    label,
    root,
    chunks,
    findings,
    droppedMembers,
    droppedEnumNames,
    isMinified,
    names,
    sources,
    readSource: (id: string) => readSource(graph, id),
  };
  const explanation = explainOutput({ ...subject, ...trialsOf(job, format, real) }, request);
  return { ...applied, summary, names, explanation, unmatched: new Map([...warnings, ...explanation.unmatched]) };
}

/** How long the report's measuring stays silent, at first and between two lines. */
const PROGRESS_MS = 2000;

function trialsOf(
  { label, onProgress }: Job,
  format: Format,
  settings: Settings,
): Pick<Subject, 'analyse' | 'onTrial'> {
  const { limits } = settings;
  let lastWord = performance.now();
  return {
    analyse(chunks, budgetOf) {
      try {
        return shake(
          { format, chunks },
          {
            ...settings,
            limits: { ...limits, budgetOf: (name, nodes) => budgetOf(name, limits.budgetOf(name, nodes)) },
          },
        ).findings;
      } catch (error) {
        if (error instanceof GiveUp) return undefined;
        throw error;
      }
    },
    onTrial(number, most) {
      if (performance.now() - lastWord < PROGRESS_MS) return;
      lastWord = performance.now();
      onProgress(messages.measuring(label, number, most));
    },
  };
}

function render(
  { format, chunks }: Bundle,
  shaken: Shaken,
  edited: ReadonlyMap<string, string>,
  links: Links,
  withMaps: boolean,
): Map<string, Edit> {
  const edits = new Map<string, Edit>();
  for (const chunk of chunks) {
    const { fileName, code: before } = chunk;
    const edit = shaken.edits.get(fileName);
    if (!edit) continue;
    // At the end of a chunk, statements move nothing in its source map.
    const code = edited.get(fileName) + (links.restored.get(fileName) ?? '') + holdingStatement(chunk, format);
    // Plain Rollup would write a broken edit to disk without a word.
    const fault = syntaxErrorIn(code, format);
    if (fault && !syntaxErrorIn(before, format)) {
      const excerpt = JSON.stringify(code.slice(Math.max(0, fault.pos - 60), fault.pos + 40));
      throw new Error(`The edit of chunk ${showChunk(fileName)} does not parse: ${fault.message}, near ${excerpt}`);
    }
    // Without `hires`, columns are wrong after minifying.
    edits.set(fileName, { code, map: withMaps ? (edit.generateMap({ hires: 'boundary' }) as SourceMapInput) : null });
  }
  return edits;
}

function explain(error: unknown, label: string, sources: Sources): Message {
  if (error instanceof RangeError && /call stack/i.test(error.message))
    return messages.gaveUp(label, 'its code is nested too deeply');
  if (!(error instanceof GiveUp))
    return messages.ownFault(label, (error instanceof Error && error.stack) || String(error));
  if (!error.place) return messages.gaveUp(label, error.message);
  const chunk = showChunk(error.place.chunk.fileName);
  try {
    const source = showPlace(sources.locate(error.place));
    return messages.gaveUp(label, error.message, chunk, source === chunk ? undefined : source);
  } catch {
    // Input that was too much for the analysis may be too much for the search of its source as well.
    return messages.gaveUp(label, error.message, chunk);
  }
}
