import path from 'node:path';
import type { Addons } from './added-code.ts';

/** What the plugin reads of Vite's resolved config, spelled out so that its types are not needed. */
export interface ViteConfig {
  readonly root: string;
  readonly publicDir?: string;
  readonly esbuild?: false | Partial<Addons>;
  readonly build?: { readonly outDir?: string; readonly copyPublicDir?: boolean; readonly chunkImportMap?: boolean };
  readonly environments?: Readonly<Record<string, Pick<ViteConfig, 'build'>>>;
}

/** What a host does beyond the options of one output. */
export interface HostConfig {
  readonly root: string;
  readonly outputFolders: readonly string[];
  readonly copiedFolders: readonly string[];
  readonly addons: readonly Addons[];
  readonly hasImportMap: boolean;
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
    // Vite 7 passes each chunk through esbuild after the hook.
    addons: [{ banner, footer }],
    hasImportMap: builds.some(({ chunkImportMap }) => chunkImportMap),
  };
}

/** A framework that switches `copyPublicDir` off copies the folder itself. If it hides which one, the usual name is all there is to go by. */
function copiedFoldersOf({ root, publicDir, build }: ViteConfig): string[] {
  if (publicDir) return [path.resolve(root, publicDir)];
  return build?.copyPublicDir === false ? [root, process.cwd()].map((base) => path.resolve(base, 'public')) : [];
}
