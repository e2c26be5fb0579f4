import vm from 'node:vm';
import { expect } from 'vitest';
import { defaultLimits } from '../../src/policy/limits.ts';
import type { ChunkSource, Format } from '../../src/syntax/bundle.ts';
import type { Settings } from '../../src/settings.ts';
import { shake } from '../../src/shake.ts';
import { makeProject, run, type Files } from '../plugin/project.ts';

const ENTRY = 'main.js';

export function chunkOf(code: string, fileName = ENTRY): ChunkSource {
  const isEntry = fileName === ENTRY;
  return { fileName, code, isEntry, publicExports: isEntry ? 'all' : [], modules: [] };
}

/** The files that remain, as they are edited. */
export function shakeFiles(format: Format, files: Files, settings: Partial<Settings> = {}): Files {
  const chunks = Object.entries(files).map(([fileName, code]) => chunkOf(code, fileName));
  const { edits, orphanedChunks } = shake({ format, chunks }, { mode: 'remove', strict: false, limits: defaultLimits, trapMessage: () => 'trap', ...settings });
  const remaining = chunks.filter(({ fileName }) => !orphanedChunks.includes(fileName));
  return Object.fromEntries(remaining.map(({ fileName, code }) => [fileName, edits.get(fileName)?.toString() ?? code]));
}

export function runScript(code: string): string[] {
  const lines: string[] = [];
  vm.runInNewContext(code, { console: { log: (...values: unknown[]) => lines.push(values.join(' ')) } });
  return lines;
}

function expectSameOutput(format: Format, files: Files, print: (files: Files) => unknown): void {
  const shaken = shakeFiles(format, files);
  expect(shaken, 'the program must be edited').not.toEqual(files);
  const expected = print(files);
  for (const edited of [shaken, shakeFiles(format, files, { mode: 'trap' })]) expect(print(edited), Object.values(edited).join('\n\n')).toEqual(expected);
}

export function expectSameOnceShaken(code: string): void {
  expectSameOutput('cjs', { [ENTRY]: code }, (files) => runScript(files[ENTRY]));
}

/** For chunks that Node has to load. `main.js` is the entry. */
export function expectSameChunksOnceShaken(format: 'es' | 'cjs', chunks: Files): void {
  const manifest = JSON.stringify({ type: format === 'es' ? 'module' : 'commonjs' });
  expectSameOutput(format, chunks, (files) => run(makeProject({ ...files, 'package.json': manifest }), ENTRY));
}

/** Makes sure that a program which has to stay whole is edited, and so was analysed. */
export const withUnused = (code: string): string => `${code}\nfunction unused() {}`;
