import path from 'node:path';
import type { NormalizedOutputOptions, Plugin, PluginContext, RenderedChunk, SourceMapInput } from 'rollup';
import type { Message } from '../message.ts';
import { toLog } from '../names/messages.ts';
import { deliver } from '../pipeline/deliver.ts';
import { matchModules } from '../pipeline/exclude.ts';
import { labelOf, unedited, type Outcome } from '../pipeline/job.ts';
import { mergeOptions, readOptions, type EnumShakeOptions, type Options, type Pattern } from '../pipeline/options.ts';
import { defaultLimits, type Limits } from '../policy/limits.ts';
import type { Origin } from '../report/folder.ts';
import * as messages from '../report/messages.ts';
import { RUNTIME } from '../source/nameof.ts';
import { ANNOTATED, prepareSource } from '../source/prepare.ts';
import { showChunk } from '../source/sources.ts';
import { readAddedCode } from './added-code.ts';
import { Barrier } from './barrier.ts';
import { isForServer, readHostConfig, type HostConfig, type ViteConfig } from './config.ts';
import { devPlugins } from './dev.ts';
import type { Links } from './links.ts';
import { logOf } from './log.ts';
import { isMinified } from './minifier.ts';
import { readModules, recordSource, remembering } from './modules.ts';
import { deleteOrphans } from './orphans.ts';
import { isKnownFormat, shakeRendered, type RenderedOutcome } from './output.ts';
import { noticeUnseenScripts } from './unseen.ts';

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
const serverOutputs = new WeakSet<NormalizedOutputOptions>();
const failedOutputs = new WeakSet<NormalizedOutputOptions>();
const rounds = new WeakMap<Record<string, RenderedChunk>, Round>();

// On Rolldown the wait is also how long an earlier plugin's error is held back. Rollup reports one at once.
const PATIENCE_MS = { rolldown: 20_000, rollup: 300_000 };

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
  const instance: Instance = { ...shared, isWorker: false };
  const plugin: VitePlugin = {
    ...createHooks(instance),
    ...noticeUnseenScripts(() => instance.host, serverOutputs),
    // Workers are bundles of their own, which the top-level plugins never see.
    config: () => ({ worker: { plugins: () => [createHooks({ ...shared, isWorker: true })] } }),
    applyToEnvironment: ({ config }) => config.command === 'build' || devPlugins(options, config.root),
    configResolved(config) {
      instance.host = readHostConfig(config);
      // Vite 5 does not know `applyToEnvironment`, and reads its list of plugins only after this hook.
      if (config.environments || config.command !== 'serve') return;
      const plugins = config.plugins as VitePlugin[];
      const index = plugins.findIndex(({ configResolved }) => configResolved === plugin.configResolved);
      if (index >= 0) plugins.splice(index, 1, ...devPlugins(options, config.root));
    },
  };
  return plugin;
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
      if (instance.host.minifies || isMinified(this, input, output)) minifiedOutputs.add(output);
      if (isForServer(this as object, input as object, instance.host)) serverOutputs.add(output);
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
      const edit = edits.get(fileName);
      if (!edit) return null;
      // Without `hires`, columns are wrong after minifying.
      const map = output.sourcemap ? (edit.changes.generateMap({ hires: 'boundary' }) as SourceMapInput) : null;
      return { code: edit.code, map };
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
  const entries = chunks.filter((chunk) => chunk.isEntry);
  const label = labelOf(
    (entries.length > 0 ? entries : [chunks[0]]).map(({ fileName }) => showChunk(fileName)),
    output.format,
  );
  const graph = remembering(context);
  const modules = readModules(
    graph,
    chunks,
    instances.some((instance) => instance.hasRecordedSources),
  );
  const log = logOf(context, host);

  const decide = async (state: Awaited<Barrier['opened']>): Promise<RenderedOutcome> => {
    const { codes } = barrier;
    if (state === 'cancelled') return unedited();
    if (!isKnownFormat(output.format)) return unedited(messages.unknownFormat(label, output.format));
    if (state === 'stalled') {
      const missing = chunks.filter(({ fileName }) => !codes.has(fileName)).map(({ fileName }) => showChunk(fileName));
      return unedited(messages.stalled(label, missing, patienceMs));
    }
    const addedCode = await readAddedCode(output, chunks, host.addons);
    const job = {
      graph,
      output,
      chunks: chunks.map(({ fileName }) => arrived.get(fileName)!),
      codes,
      addedCode,
      hasImportMap: host.hasImportMap,
      label,
      root,
      options,
      limits: { ...defaultLimits, ...flowLimits },
      modules,
      isMinified: minifiedOutputs.has(output),
      isForServer: serverOutputs.has(output),
      onProgress: log.info,
    };
    return shakeRendered(job, output.format);
  };

  const outcome = barrier.opened.then(decide).then((result) => {
    if (result.settled) linksByOutput.set(output, result.settled.links);
    noteMatches(result, instances);
    const failure = deliver(result, {
      label,
      options,
      origin: originOf(output, chunks, host, isWorker),
      modules,
      codes: [...barrier.codes.values()],
      log,
      isMatchedElsewhere: (entry) => !instances.some((instance) => awaitsMatch(instance, entry)),
    });
    if (failure) failuresByOutput.set(output, failure);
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

const entriesOf = ({ keep, mustDrop, exclude, sealed, usedExports = [] }: Options): Pattern[] => [
  ...keep,
  ...mustDrop,
  ...exclude,
  ...(sealed === true ? [] : sealed),
  ...usedExports,
];

/** Workers are rendered first, so the main bundle can speak for them all. */
function noteMatches({ summary, unmatched }: Outcome, instances: readonly Instance[]): void {
  if (!summary) return;
  for (const { options, isWorker, matchedInWorkers } of instances) {
    for (const entry of entriesOf(options)) if (isWorker && !unmatched.has(entry)) matchedInWorkers.add(entry);
  }
}

const awaitsMatch = ({ options, isWorker, matchedInWorkers }: Instance, entry: Pattern): boolean =>
  !isWorker && entriesOf(options).includes(entry) && !matchedInWorkers.has(entry);
