import fs from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { isServerProgram } from './apps.js';

/**
 * A production build with Vite's defaults. A server program is minified too, and holds all its dependencies.
 * @param {string} root
 * @param {string} outDir
 * @param {import('vite').PluginOption[]} plugins
 * @returns {Promise<{ ms: number, warnings: string[] }>}
 */
export async function buildApp(root, outDir, plugins = []) {
  // Vite follows an inherited NODE_ENV, such as vitest's, and would bundle the libraries' development builds.
  process.env.NODE_ENV = 'production';
  /** @type {string[]} */
  const warnings = [];
  const started = performance.now();
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins,
    ssr: { noExternal: true },
    build: {
      ...(isServerProgram(root) && { ssr: 'main.ts', minify: true }),
      outDir,
      emptyOutDir: true,
      reportCompressedSize: false,
      rolldownOptions: {
        onLog(level, log, usual) {
          // Vite's own handler is what fails a build for an import that cannot be resolved.
          if (log.plugin !== 'enum-shake') usual(level, log);
          else if (level === 'warn') warnings.push(log.message);
        },
      },
    },
  });
  return { ms: performance.now() - started, warnings };
}

/**
 * The text of each JavaScript file in a build.
 * @param {string} outDir
 */
export function readScripts(outDir) {
  const files = fs.readdirSync(outDir, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
  return files.sort().map((file) => fs.readFileSync(path.join(outDir, file), 'utf8'));
}
