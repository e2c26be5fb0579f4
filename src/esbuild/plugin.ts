import path from 'node:path';
import type { BuildOptions, BuildResult, Plugin, PluginBuild } from 'esbuild';
import { UNSHAKEN, shakeScripts } from '../finished/shake-scripts.ts';
import type { Message } from '../message.ts';
import { mergeOptions, readOptions, type EnumShakeOptions, type Options } from '../pipeline/options.ts';
import { showFile } from '../source/sources.ts';
import { Disk } from './disk.ts';
import { SourceLoader } from './loader.ts';
import { logOf, toEsbuild } from './log.ts';
import * as messages from './messages.ts';
import { readOutput } from './output.ts';
import { overrideOptions, writesToStdout } from './overrides.ts';
import { renderOutput, toOutputFile } from './render.ts';

const optionsByPlugin = new WeakMap<Plugin, Options>();

/** A plugin that is listed twice shakes once. */
const shakenResults = new WeakSet<BuildResult>();

export function createPlugin(given?: EnumShakeOptions): Plugin {
  const own = readOptions(given, process.env.ENUM_SHAKE);
  const plugin: Plugin = {
    name: 'enum-shake',
    setup(build) {
      const listed = (build.initialOptions.plugins ?? []).flatMap((each) => optionsByPlugin.get(each) ?? []);
      const options = own.mode === 'off' ? own : mergeOptions([own, ...listed.filter((each) => each !== own)]);
      const root = build.initialOptions.absWorkingDir ?? process.cwd();
      const loader = new SourceLoader(build, root, options);
      if (options.mode !== 'off') shakeAtEnd(build, root, options, loader);
    },
  };
  optionsByPlugin.set(plugin, own);
  return plugin;
}

function neighboursIn({ plugins = [] }: BuildOptions): { before: Plugin[]; after: Plugin[] } {
  const index = plugins.findIndex((plugin) => optionsByPlugin.has(plugin));
  return {
    before: plugins.slice(0, Math.max(0, index)),
    after: plugins.slice(index + 1).filter((plugin) => !optionsByPlugin.has(plugin)),
  };
}

/** esbuild does not tell which callbacks other plugins have. This only decides on a warning. */
const seemsToUse = ({ setup }: Plugin, callback: keyof PluginBuild): boolean => String(setup).includes(callback);

function shakeAtEnd(build: PluginBuild, root: string, options: Options, loader: SourceLoader): void {
  const restore = overrideOptions(build.initialOptions);
  const disk = new Disk();
  let asked: BuildOptions;
  build.onStart(() => void (asked ??= restore()));

  build.onEnd((result) => {
    if (shakenResults.has(result)) return undefined;
    shakenResults.add(result);
    if (result.errors.length > 0) return asked.sourcemap ? undefined : Disk.removeMaps(result, root);
    const log = logOf(asked, result);
    const output = readOutput(result, asked, root);
    const writes = asked.write !== false && !writesToStdout(asked);
    const onDisk = result.outputFiles ? [] : [...output.files.keys()];
    const fail = (failures: readonly Message[]): { errors: ReturnType<typeof toEsbuild>[] } => {
      // With `allowOverwrite`, an output may be all that is left of an input.
      if (!asked.allowOverwrite) disk.replace(onDisk, new Map());
      else if (!asked.sourcemap) Disk.removeMaps(result, root);
      result.outputFiles &&= [];
      return { errors: failures.map(toEsbuild) };
    };

    const obstacles = [...loader.check(output.metafile, log), ...(writes ? Disk.check(output, asked, root) : [])];
    if (obstacles.length > 0) return fail(obstacles);
    const { before, after } = neighboursIn(asked);
    const skipped = after.find((plugin) => seemsToUse(plugin, 'onLoad'));
    if (skipped && loader.replaced) log.warn(messages.loadedAhead(showFile(root, loader.replaced), skipped.name));
    const [missing] = output.missing;
    if (missing) log.warn(messages.movedAway(missing));
    const shaken = missing
      ? UNSHAKEN
      : shakeScripts([...output.scripts.keys()], {
          root,
          folder: output.folder,
          outputFolders: writesToStdout(asked) ? [] : [output.folder],
          options,
          isForServer: asked.platform === 'node',
          publicPath: asked.publicPath,
          debugMembers: loader.debugMembers,
          annotated: loader.annotated,
          wantsMaps: Boolean(asked.sourcemap || asked.metafile),
          log,
          onProgress: log.info,
        });
    if (shaken.failures.length > 0) return fail(shaken.failures);

    const { files, metafile, renamesEntry } = renderOutput(output, shaken, asked, root);
    const misled = renamesEntry && before.find((plugin) => seemsToUse(plugin, 'onEnd'));
    if (misled) log.warn(messages.renamedAfter(misled.name));
    // A later plugin that found the metafile switched on has not asked for it.
    result.metafile = asked.metafile || after.length > 0 ? metafile : undefined;
    result.outputFiles =
      asked.write === false
        ? Array.from(files, ([file, contents]) =>
            toOutputFile(writesToStdout(asked) ? '<stdout>' : path.normalize(file), contents),
          )
        : undefined;
    if (writes) disk.replace(onDisk, files);
    else if (asked.write !== false) for (const contents of files.values()) process.stdout.write(contents);
    return undefined;
  });
}
