import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build, createLogger, type Plugin, type PluginOption } from 'vite';
import { registry } from './registry.ts';

/** Text by file name. */
export type Files = ReadonlyMap<string, string>;

export interface Built {
  /** What the bundler emitted, without the external files. */
  readonly files: Files;
  readonly warnings: readonly string[];
}

const isExternal = (id: string): boolean => path.basename(id).startsWith('external');

/** A page runs in Chromium until it logs `DONE`. Its inline scripts stay outside the bundle. */
export const isPage = (folder: string): boolean => fs.existsSync(path.join(folder, 'index.html'));

const playgroundPackages: Plugin = {
  name: 'playground-packages',
  resolveId(id) {
    return /^[@a-z][^:]*$/.test(id)
      ? this.resolve(id, path.join(import.meta.dirname, '../../playground/package.json'))
      : null;
  },
};

function entryOf(folder: string): string | undefined {
  return ['main.js', 'main.ts'].map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
}

/** Every folder under `folder` that holds a `main.js` or `main.ts`. */
export function casesIn(folder: string): string[] {
  if (entryOf(folder)) return [folder];
  const entries = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return entries.flatMap((entry) => casesIn(path.join(folder, entry.name)));
}

export async function buildCase(folder: string, plugins: PluginOption[], minify = true): Promise<Built> {
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(text);
  const result = await build({
    root: folder,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
    plugins: [registry, playgroundPackages, ...plugins],
    // Vite would follow vitest's NODE_ENV, and bundle the libraries' development builds.
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      minify,
      modulePreload: false,
      reportCompressedSize: false,
      rollupOptions: isPage(folder)
        ? {}
        : {
            input: entryOf(folder),
            external: (id) => id.startsWith('node:') || isExternal(id),
            output: { entryFileNames: 'main.js', chunkFileNames: '[name]-[hash].js' },
          },
    },
  });
  if (!('output' in result)) throw new Error('A case has exactly one output.');
  const textOf = (file: (typeof result.output)[number]): string =>
    file.type === 'chunk' ? file.code : Buffer.from(file.source).toString();
  return { files: new Map(result.output.map((file) => [file.fileName, textOf(file)])), warnings };
}

/** Makes `outDir` a folder that holds all that the build needs to run. */
export function writeBuild(folder: string, files: Files, outDir: string): void {
  fs.mkdirSync(outDir, { recursive: true });
  fs.writeFileSync(path.join(outDir, 'package.json'), '{"type":"module"}');
  for (const name of fs.readdirSync(folder).filter(isExternal))
    fs.copyFileSync(path.join(folder, name), path.join(outDir, name));
  for (const [name, text] of files) {
    fs.mkdirSync(path.dirname(path.join(outDir, name)), { recursive: true });
    fs.writeFileSync(path.join(outDir, name), text);
  }
}

/** The lines that `main.js` prints, then `exit 0` or how it failed. */
export function runInNode(outDir: string): Promise<string[]> {
  return new Promise((resolve) => {
    execFile(process.execPath, ['main.js'], { cwd: outDir, timeout: 60_000 }, (error, stdout, stderr) => {
      const ending = error
        ? `exit ${error.code ?? error.signal}: ${stderr.match(/^\w*Error.*/m)?.[0] ?? ''}`
        : 'exit 0';
      resolve([...stdout.split('\n').slice(0, -1), ending]);
    });
  });
}

/** The words that mark what must be dropped. */
export function markersIn(files: Files): string[] {
  return [...new Set([...files.values()].join('\n').match(/gone[A-Z]\w*/g))];
}
