import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { InlineConfig } from 'vite';
import { readFiles, type Files } from '../plugin/project.ts';
import { installPackages } from '../support/install.ts';

await installPackages(import.meta.dirname);
// Vitest sets 'test', with which Vite would bundle the development builds of frameworks.
process.env.NODE_ENV = 'production';

export interface BuildOptions {
  readonly plugins: readonly unknown[];
  readonly input?: string | readonly string[];
  /** Without it, Vite builds an app and strips the exports of entries. */
  readonly isLibrary?: boolean;
  readonly minify?: boolean;
  readonly sourcemap?: boolean;
  /** Output options. Several go to the folders `0`, `1` and so on. */
  readonly output?: object | readonly object[];
}

export interface Logs {
  readonly infos: string[];
  readonly warnings: string[];
}

export interface Built extends Logs {
  readonly folder: string;
  readonly files: Files;
}

export interface Watcher {
  on(name: 'event', listener: (event: { code: string; error?: Error; result?: { close(): unknown } }) => void): unknown;
  close(): Promise<void>;
}

export interface Host {
  readonly name: string;
  build(root: string, options: BuildOptions): Promise<Built>;
  watch(root: string, folder: string, options: BuildOptions): Promise<Watcher>;
}

export interface ViteHost extends Host {
  /** A package, in the version that goes with this Vite. */
  load(name: string): Promise<any>;
  buildConfig(root: string, config: InlineConfig): Promise<Built>;
}

const loaderFor = (folder: string) => (name: string) =>
  import(import.meta.resolve(name, pathToFileURL(path.join(import.meta.dirname, folder, 'package.json')).href));

/** Lets a project import the frameworks that are installed here. */
export const linkPackages = (root: string): void =>
  fs.symlinkSync(path.join(import.meta.dirname, 'node_modules'), path.join(root, 'node_modules'), 'junction');

async function collect(root: string, build: (folder: string, logs: Logs) => Promise<unknown>): Promise<Built> {
  const folder = fs.mkdtempSync(path.join(root, 'out-'));
  const logs: Logs = { infos: [], warnings: [] };
  await build(folder, logs);
  // Rolldown names any plugin that takes a few seconds, which depends on the machine.
  const ours = (lines: string[]): string[] =>
    lines.filter(
      (line) => !line.includes('[PLUGIN_TIMINGS]') && /plugin:? enum-shake|enum-shake plugin|\[enum-shake\]/.test(line),
    );
  return { folder, files: readFiles(folder), infos: ours(logs.infos), warnings: ours(logs.warnings) };
}

const inputsOf = (root: string, { input = 'main.js' }: BuildOptions): string[] =>
  [input].flat().map((name) => path.join(root, name));

function outputsOf(folder: string, { output = {} }: BuildOptions, extra: object = {}): object[] {
  const outputs = [output].flat() as { format?: string }[];
  return outputs.map((given, index) => {
    const extension = (given.format ?? 'es') === 'es' ? 'js' : 'cjs';
    const dir = outputs.length > 1 ? path.join(folder, String(index)) : folder;
    return {
      dir,
      format: 'es',
      name: 'Library',
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name]-[hash].${extension}`,
      ...extra,
      ...given,
    };
  });
}

function bundlerHost(name: string, packageFolder: string, bundler: 'rollup' | 'rolldown'): Host {
  const load = loaderFor(packageFolder);
  async function configure(root: string, folder: string, options: BuildOptions, logs?: Logs) {
    const { minify = false, sourcemap = false } = options;
    const terser =
      minify && bundler === 'rollup' ? [(await load('@rollup/plugin-terser')).default({ maxWorkers: 1 })] : [];
    return {
      input: inputsOf(root, options),
      plugins: [...options.plugins, ...terser],
      onLog: (level: string, log: { plugin?: string; message: string }) =>
        logs?.[level === 'warn' ? 'warnings' : 'infos'].push(`[${log.plugin}] ${log.message}`),
      output: outputsOf(folder, options, bundler === 'rolldown' ? { sourcemap, minify } : { sourcemap }),
    };
  }
  return {
    name,
    build: (root, options) =>
      collect(root, async (folder, logs) => {
        const { output, ...input } = await configure(root, folder, options, logs);
        const bundle = await (await load(bundler))[bundler](input);
        // Rollup's command renders its outputs at the same time, Rolldown's one after the other.
        if (bundler === 'rollup') await Promise.all(output.map((one) => bundle.write(one)));
        else for (const one of output) await bundle.write(one);
        await bundle.close();
      }),
    watch: async (root, folder, options) => (await load(bundler)).watch(await configure(root, folder, options)),
  };
}

function viteHost(name: string, packageFolder: string): ViteHost {
  const load = loaderFor(packageFolder);
  async function start(root: string, folder: string, config: InlineConfig, logs?: Logs) {
    const vite = await load('vite');
    const customLogger = {
      ...vite.createLogger('silent'),
      info: (line: string) => logs?.infos.push(line),
      warn: (line: string) => logs?.warnings.push(line),
    };
    const build = { outDir: folder, emptyOutDir: false, reportCompressedSize: false, ...config.build };
    // At level 'info', Vite 8 writes its progress past the logger.
    return vite.build({ root, configFile: false, logLevel: 'error', customLogger, ...config, build });
  }
  function configure(root: string, folder: string, options: BuildOptions, watch: object | null = null): InlineConfig {
    const { plugins, isLibrary, minify = false, sourcemap = false } = options;
    const rollupOptions = {
      input: inputsOf(root, options),
      output: outputsOf(folder, options),
      preserveEntrySignatures: isLibrary ? 'strict' : false,
    };
    return { plugins, build: { minify, sourcemap, watch, modulePreload: false, rollupOptions } } as InlineConfig;
  }
  return {
    name,
    load,
    build: (root, options) =>
      collect(root, (folder, logs) => start(root, folder, configure(root, folder, options), logs)),
    buildConfig: (root, config) => collect(root, (folder, logs) => start(root, folder, config, logs)),
    watch: (root, folder, options) => start(root, folder, configure(root, folder, options, {})),
  };
}

export const viteHosts = [
  viteHost('Vite 7', 'vite-7'),
  viteHost('Vite 8', '.'),
  viteHost('Vite 5', 'vite-5'),
  viteHost('Vite 6', 'vite-6'),
];
export const hosts: Host[] = [
  bundlerHost('Rollup 4', 'vite-7', 'rollup'),
  bundlerHost('Rollup 5', '.', 'rollup'),
  bundlerHost('Rolldown', '.', 'rolldown'),
  ...viteHosts,
];
