import path from 'node:path';
import type { NormalizedOutputOptions, Plugin, PluginContext, RenderedChunk } from 'rollup';
import type { Message } from '../message.ts';
import { debugOnlyUnchecked, nameErrors, toLog } from '../names/messages.ts';
import { defaultLimits, type Limits } from '../policy/limits.ts';
import { explainUnedited } from '../report/explain.ts';
import { publish, type Origin } from '../report/folder.ts';
import * as messages from '../report/messages.ts';
import { readAddedCode } from './added-code.ts';
import { Barrier } from './barrier.ts';
import { readHostConfig, type HostConfig, type ViteConfig } from './config.ts';
import { devPlugins } from './dev.ts';
import { matchModules } from './exclude.ts';
import type { Links } from './links.ts';
import { isMinified } from './minifier.ts';
import { readAnnotations, recordSource, remembering } from './modules.ts';
import { publishTags } from './names.ts';
import { mergeOptions, readOptions, type EnumShakeOptions, type Options, type Pattern } from './options.ts';
import { deleteOrphans } from './orphans.ts';
import { isKnownFormat, shakeOutput, unedited, type Outcome } from './output.ts';
import { prepareSource } from './prepare.ts';
import { DEBUG_TAG, NAME_TAGS } from './source/annotations.ts';
import { KEEP_TAG } from './source/marks.ts';
import { RUNTIME } from './source/nameof.ts';
import { showChunk } from './source/sources.ts';

export interface PluginLimits extends Limits {
  /** How long to wait for the next chunk of an output. */
  readonly patienceMs: number;
}

/** Vite's additions, spelled out so that its types are not needed. */
export interface VitePlugin extends Plugin {
  readonly enforce?: 'post';
  readonly config?: () => { worker: { plugins: () => VitePlugin[] } };
  readonly applyToEnvironment?: (environment: { config: { command: string; root: string } }) => true | Plugin[];
  readonly configResolved?: (config: ViteConfig) => void;
}

/** One listing of the plugin. */
interface Instance {
  readonly options: Options;
  readonly limits: Partial<PluginLimits>;
  readonly isWorker: boolean;
  /** The `keep`, `mustDrop` and `exclude` entries that some worker has matched. Vite caches workers, so this outlives a rebuild. */
  readonly matchedInWorkers: Set<Pattern>;
  host: HostConfig;
  hasRecordedSources: boolean;
}

/** The work on one output. All listings of the plugin share it, so that no output is shaken twice. */
interface Round {
  readonly barrier: Barrier;
  /** By file name, as the hook was given them. Vite 8 tells a chunk's CSS nowhere else. */
  readonly arrived: Map<string, RenderedChunk>;
  readonly outcome: Promise<Outcome>;
}

// Hosts make these keys anew for each output and each rebuild, so nothing has to be cleaned up.
const instancesByOutput = new WeakMap<NormalizedOutputOptions, Set<Instance>>();
const linksByOutput = new WeakMap<NormalizedOutputOptions, Links>();
const failuresByOutput = new WeakMap<NormalizedOutputOptions, Message>();
const minifiedOutputs = new WeakSet<NormalizedOutputOptions>();
const failedOutputs = new WeakSet<NormalizedOutputOptions>();
const rounds = new WeakMap<Record<string, RenderedChunk>, Round>();

// On Rolldown the wait is also how long an earlier plugin's error is held back. Rollup reports one at once.
const PATIENCE_MS = { rolldown: 20_000, rollup: 300_000 };

/** The modules that have something to read or replace before the compilers run. */
const ANNOTATED = new RegExp([KEEP_TAG, NAME_TAGS.source, DEBUG_TAG, RUNTIME].join('|'));

/** `limits` is for tests. */
export function createPlugin(given?: EnumShakeOptions, limits: Partial<PluginLimits> = {}): VitePlugin {
  const options = readOptions(given, process.env.ENUM_SHAKE);
  if (options.mode === 'off') return switchedOff();
  const shared = {
    options,
    limits,
    matchedInWorkers: new Set<Pattern>(),
    host: readHostConfig({ root: process.cwd() }),
    hasRecordedSources: false,
  };
  return {
    ...createHooks({ ...shared, isWorker: false }),
    // Workers are bundles of their own, which the top-level plugins never see.
    config: () => ({ worker: { plugins: () => [createHooks({ ...shared, isWorker: true })] } }),
    applyToEnvironment: ({ config }) => config.command === 'build' || devPlugins(options, config.root),
  };
}

/** `nameof` is part of the program, which cannot run without it. */
function switchedOff(): VitePlugin {
  const plugin: VitePlugin = {
    name: 'enum-shake',
    transform: {
      order: 'pre',
      filter: { code: RUNTIME },
      handler(source, id) {
        return prepareSource(this, source, id, process.cwd(), false).edit ?? null;
      },
    },
  };
  return { ...plugin, config: () => ({ worker: { plugins: () => [plugin] } }) };
}

function createHooks(instance: Instance): VitePlugin {
  const rendering = new Set<NormalizedOutputOptions>();
  const waiting = new Set<Barrier>();
  // Traps and explanations name lines, also in modules that have no file.
  const { mode, reportFolders, mustDrop, exclude } = instance.options;
  const recordsAll = mode === 'trap' || reportFolders.length > 0 || mustDrop.length > 0;

  return {
    name: 'enum-shake',
    enforce: 'post',

    configResolved(config) {
      instance.host = readHostConfig(config);
    },

    buildStart() {
      instance.hasRecordedSources = true;
    },

    // Compilers drop comments, so `@keep` and its like are read before any of them runs.
    transform: {
      order: 'pre',
      filter: recordsAll ? undefined : { code: ANNOTATED },
      handler(source, id) {
        if (!ANNOTATED.test(source)) return recordsAll ? recordSource(source) : null;
        const { root } = instance.host;
        const { edit, debugMembers } = prepareSource(
          this,
          source,
          id,
          root,
          mode !== 'report' && !matchModules(exclude, root)(id),
        );
        return { ...edit, ...recordSource(source, debugMembers) };
      },
    },

    renderStart(output, input) {
      rendering.add(output);
      if (isMinified(this, input, output)) minifiedOutputs.add(output);
      instancesByOutput.set(output, (instancesByOutput.get(output) ?? new Set<Instance>()).add(instance));
    },

    async renderChunk(code, chunk, output, { chunks }) {
      const { fileName } = chunk;
      // Rollup goes on rendering after an error. To wait now would keep the process alive for chunks that never come.
      if (failedOutputs.has(output)) return null;
      let round = rounds.get(chunks);
      if (!round) {
        const instances = new Set([instance, ...(instancesByOutput.get(output) ?? [])]);
        rounds.set(chunks, (round = startRound(this, output, Object.values(chunks), [...instances])));
      }
      const { barrier, arrived, outcome } = round;
      if (barrier.codes.has(fileName)) return null;
      arrived.set(fileName, chunk);
      barrier.arrive(fileName, code);
      waiting.add(barrier);
      const { edits } = await outcome.finally(() => waiting.delete(barrier));
      return edits.get(fileName) ?? null;
    },

    renderError() {
      for (const output of rendering) failedOutputs.add(output);
      rendering.clear();
      for (const barrier of waiting) barrier.cancel();
    },

    generateBundle(output, bundle) {
      rendering.delete(output);
      // Not in `renderChunk`, where an error can leave Rolldown waiting for the other chunks.
      const failure = failuresByOutput.get(output);
      failuresByOutput.delete(output);
      if (failure) this.error(toLog(failure));
      const links = linksByOutput.get(output);
      linksByOutput.delete(output);
      if (links && links.orphans.size + links.cut.size > 0) deleteOrphans(bundle, links);
    },
  };
}

function startRound(
  context: PluginContext,
  output: NormalizedOutputOptions,
  unsorted: RenderedChunk[],
  instances: readonly Instance[],
): Round {
  // The same input must give the same bytes, in whatever order the host lists its chunks.
  const chunks = unsorted.toSorted((left, right) => (left.fileName < right.fileName ? -1 : 1));
  const [{ host, limits, isWorker }] = instances;
  const { root } = host;
  const { patienceMs = PATIENCE_MS['rolldownVersion' in context.meta ? 'rolldown' : 'rollup'], ...flowLimits } = limits;
  const barrier = new Barrier(chunks.length, patienceMs);
  const arrived = new Map<string, RenderedChunk>();
  const options = mergeOptions(instances.map((instance) => instance.options));
  const label = labelOf(chunks, output.format);

  const decide = async (state: Awaited<Barrier['opened']>): Promise<Outcome> => {
    const { codes } = barrier;
    if (state === 'cancelled') return unedited();
    if (!isKnownFormat(output.format)) return unedited(messages.unknownFormat(label, output.format));
    if (state === 'stalled') {
      const missing = chunks.filter(({ fileName }) => !codes.has(fileName)).map(({ fileName }) => showChunk(fileName));
      return unedited(messages.stalled(label, missing, patienceMs));
    }
    const hasRecordedSources = instances.some((instance) => instance.hasRecordedSources);
    const addedCode = await readAddedCode(output, chunks, host.addons);
    const job = {
      graph: remembering(context),
      output,
      chunks: chunks.map(({ fileName }) => arrived.get(fileName)!),
      codes,
      addedCode,
      hasImportMap: host.hasImportMap,
      label,
      root,
      options,
      limits: { ...defaultLimits, ...flowLimits },
      hasRecordedSources,
    };
    return shakeOutput(
      { ...job, isMinified: minifiedOutputs.has(output), onProgress: (message) => context.info(toLog(message)) },
      output.format,
    );
  };

  const origin = originOf(output, chunks, host, isWorker);

  const deliverNames = ({ names, warning }: Outcome): void => {
    if (!names) {
      const cut = warning
        ? [...readAnnotations(context, chunks, true).values()].flatMap(({ debugMembers }) => debugMembers)
        : [];
      if (cut.length > 0)
        context.warn(
          toLog(
            debugOnlyUnchecked(label, [...new Set(cut.map(({ owner, name }) => (owner ? `${owner}.${name}` : name)))]),
          ),
        );
      return;
    }
    for (const message of names.warnings ?? []) context.warn(toLog(message));
    const writesMap = options.mode !== 'report' && (options.names === 'minify' || names.tagged.size > 0);
    const failure = names.errors?.length
      ? nameErrors(names.errors)
      : writesMap
        ? publishTags(options, origin, label, names.tagged)
        : undefined;
    if (failure) failuresByOutput.set(output, failure);
  };

  const deliver = (result: Outcome): void => {
    const { report, failure, warning } =
      result.explanation ?? explainUnedited(label, [...barrier.codes.values()], result.warning, options.mustDrop);
    if (warning) context.warn(toLog(warning));
    if (failure) failuresByOutput.set(output, failure);
    if (!report) return;
    for (const folder of options.reportFolders) {
      const { isWritten, message } = publish(folder, origin, report);
      if (!isWritten) failuresByOutput.set(output, failure ?? message);
      else if (!isWorker) context.info(toLog(message));
    }
  };

  const outcome = barrier.opened.then(decide).then((result) => {
    linksByOutput.set(output, result.links);
    announce(context, result, instances);
    deliverNames(result);
    deliver(result);
    return result;
  });
  return { barrier, arrived, outcome };
}

function originOf(
  { dir, file }: NormalizedOutputOptions,
  chunks: readonly RenderedChunk[],
  host: HostConfig,
  isWorker: boolean,
): Origin {
  const own = dir ?? (file && path.dirname(file));
  const outputFolders = own ? [path.resolve(own), ...host.outputFolders] : host.outputFolders;
  const entries = chunks.flatMap((chunk) => (chunk.isEntry && chunk.facadeModuleId) || []);
  return { root: host.root, outputFolders, copiedFolders: host.copiedFolders, isWorker, dir, file, entries };
}

function labelOf(chunks: readonly RenderedChunk[], format: string): string {
  const entries = chunks.filter((chunk) => chunk.isEntry);
  const others = entries.length > 1 ? ` and ${entries.length - 1} more` : '';
  return `${showChunk((entries[0] ?? chunks[0]).fileName)}${others} (${format})`;
}

const entriesOf = ({ keep, mustDrop, exclude }: Options): Pattern[] => [...keep, ...mustDrop, ...exclude];

function announce(
  context: PluginContext,
  { summary, warning, unmatched }: Outcome,
  instances: readonly Instance[],
): void {
  if (warning) context.warn(toLog(warning));
  if (!summary) return;
  context.info(toLog(summary));

  // Workers are rendered first, so the main bundle can speak for them all.
  for (const { options, isWorker, matchedInWorkers } of instances) {
    for (const entry of entriesOf(options)) if (isWorker && !unmatched.has(entry)) matchedInWorkers.add(entry);
  }
  for (const [entry, message] of unmatched) {
    const isAsked = instances.some(
      ({ options, isWorker, matchedInWorkers }) =>
        !isWorker && entriesOf(options).includes(entry) && !matchedInWorkers.has(entry),
    );
    if (isAsked) context.warn(toLog(message));
  }
}
