import path from 'node:path';
import type { Addons } from './added-code.ts';

interface Logger {
  info(line: string): void;
}

/** What the plugin reads of Vite's resolved config, spelled out so that its types are not needed. */
export interface ViteConfig {
  readonly root: string;
  readonly command?: string;
  readonly plugins?: readonly object[];
  readonly logLevel?: string;
  readonly logger?: Logger;
  readonly customLogger?: Logger;
  readonly publicDir?: string;
  readonly esbuild?: false | Partial<Addons>;
  readonly build?: {
    readonly outDir?: string;
    readonly copyPublicDir?: boolean;
    readonly chunkImportMap?: boolean;
    readonly minify?: unknown;
    readonly ssr?: unknown;
  };
  /** Vite 5 has none. */
  readonly environments?: Readonly<Record<string, Pick<ViteConfig, 'build'>>>;
}

/** What a host does beyond the options of one output. */
export interface HostConfig {
  readonly root: string;
  readonly outputFolders: readonly string[];
  readonly copiedFolders: readonly string[];
  readonly addons: readonly Addons[];
  readonly hasImportMap: boolean;
  /** Vite 5 will minify. Later versions tell each hook, by its environment. */
  readonly minifies: boolean;
  /** The same, for a server's build. */
  readonly buildsServer: boolean;
  /** Vite 5 prints a plugin's `info` past its logger, at any level, so there the logger is called. */
  readonly infoLogger: Logger | undefined;
  /** A framework has taken over Vite's log and turned it down, to print sizes of its own. */
  readonly hidesInfo: boolean;
}

export function readHostConfig(config: ViteConfig): HostConfig {
  const { root, esbuild, environments = {} } = config;
  const { banner = '', footer = '' } = esbuild || {};
  // A worker has no output folder of its own, and each environment has one.
  const builds = [config, ...Object.values(environments)].flatMap(({ build }) => build ?? []);
  return {
    root,
    outputFolders: builds.flatMap(({ outDir }) => (outDir ? path.resolve(root, outDir) : [])),
    copiedFolders: copiedFoldersOf(config),
    // Vite 5 to 7 pass each chunk through esbuild after the hook.
    addons: [{ banner, footer }],
    hasImportMap: builds.some(({ chunkImportMap }) => chunkImportMap),
    minifies: !config.environments && !!config.build?.minify,
    buildsServer: !config.environments && !!config.build?.ssr,
    infoLogger: config.environments ? undefined : config.logger,
    hidesInfo: !!config.customLogger && config.logLevel === 'warn',
  };
}

/** A framework that switches `copyPublicDir` off copies the folder itself. If it hides which one, the usual name is all there is to go by. */
function copiedFoldersOf({ root, publicDir, build }: ViteConfig): string[] {
  if (publicDir) return [path.resolve(root, publicDir)];
  return build?.copyPublicDir === false ? [root, process.cwd()].map((base) => path.resolve(base, 'public')) : [];
}

/** Vite's environments and Rolldown's `platform` say so. Plain Rollup does not. */
export function isForServer(
  { environment }: { readonly environment?: { readonly config: { readonly consumer?: string } } },
  { platform }: { readonly platform?: string },
  { buildsServer }: HostConfig,
): boolean {
  return buildsServer || environment?.config.consumer === 'server' || platform === 'node';
}
