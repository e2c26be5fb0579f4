import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { build, createLogger, type InlineConfig } from 'vite';
import type { EnumShakeOptions } from '../../src/index.ts';
import { Symbolicator } from '../../src/names/symbolicate.ts';
import { createPlugin, type PluginLimits } from '../../src/plugin/plugin.ts';
import { codeOf, makeProject, readFiles, run, type Files } from '../plugin/project.ts';

export const alias = { 'enum-shake/runtime': path.join(import.meta.dirname, '../../src/runtime/index.ts') };

/** Every object that meets another escapes. */
export const OPAQUE: Extra = { limits: { budgetOf: () => 0 } };

export interface Built {
  readonly root: string;
  readonly files: Files;
  readonly code: string;
  readonly warnings: string[];
  readonly infos: string[];
  run(): string;
  /** What it prints, with the tags turned back. */
  runSymbolicated(): string;
  notes(): string[];
}

export interface Extra {
  readonly limits?: Partial<PluginLimits>;
  readonly config?: InlineConfig;
}

/** A minified Vite build of `main.ts`, which is all there is if `source` is a string. `false` leaves the plugin out. */
export async function buildProject(
  source: string | Files,
  options: EnumShakeOptions | false = {},
  { limits, config }: Extra = {},
): Promise<Built> {
  const root = makeProject({
    'tsconfig.json': '{"compilerOptions":{"target":"esnext"}}',
    ...(typeof source === 'string' ? { 'main.ts': source } : source),
  });
  const logs = { warn: [] as string[], info: [] as string[] };
  await build({
    root,
    configFile: false,
    logLevel: 'silent',
    customLogger: createLogger('silent'),
    resolve: { alias },
    plugins: options ? [createPlugin(options, limits)] : [],
    ...config,
    build: {
      modulePreload: false,
      reportCompressedSize: false,
      ...config?.build,
      rolldownOptions: {
        input: path.join(root, 'main.ts'),
        logLevel: 'info',
        output: { entryFileNames: 'main.js', chunkFileNames: '[name].js' },
        onLog(level, { plugin, message }) {
          if (plugin === 'enum-shake' && level !== 'debug') logs[level].push(stripVTControlCharacters(message));
        },
      },
    },
  });
  const files = readFiles(path.join(root, 'dist'));
  const folder = path.join(root, '.enum-shake');
  const print = (): string => run(path.join(root, 'dist'), 'main.js');
  return {
    root,
    files,
    code: codeOf(files),
    warnings: logs.warn,
    infos: logs.info,
    run: print,
    runSymbolicated: () => new Symbolicator(folder).text(print()),
    notes: () => JSON.parse(fs.readFileSync(path.join(folder, 'report.json'), 'utf8')).outputs[0].names.notes,
  };
}
