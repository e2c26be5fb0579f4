import vm from 'node:vm';
import { expect } from 'vitest';
import { defaultLimits } from '../../src/policy/limits.ts';
import type { ChunkSource, Format } from '../../src/syntax/bundle.ts';
import type { Settings } from '../../src/settings.ts';
import { shake } from '../../src/shake.ts';
import { makeProject, run, type Files } from '../plugin/project.ts';
import { lowBudgets } from './budgets.ts';

const ENTRY = 'main.js';

export function chunkOf(code: string, fileName = ENTRY): ChunkSource {
  const isEntry = fileName === ENTRY;
  // Text that Rolldown has bundled starts with its helpers.
  const end = code.startsWith('// \\0rolldown/runtime.js') ? code.indexOf('\n// ') : -1;
  const modules = end > 0 ? [{ id: '\0rolldown/runtime.js', start: 0, end }] : [];
  return { fileName, code, isEntry, publicExports: isEntry ? 'all' : [], modules };
}

/** The files that remain, as they are edited. */
export function shakeFiles(format: Format, files: Files, settings: Partial<Settings> = {}): Files {
  const chunks = Object.entries(files).map(([fileName, code]) => chunkOf(code, fileName));
  const { edits, orphanedChunks } = shake(
    { format, chunks },
    { mode: 'remove', strict: false, limits: defaultLimits, trapMessage: () => 'trap', ...settings },
  );
  const remaining = chunks.filter(({ fileName }) => !orphanedChunks.includes(fileName));
  return Object.fromEntries(remaining.map(({ fileName, code }) => [fileName, edits.get(fileName)?.toString() ?? code]));
}

export function runScript(code: string, globals: object = {}): string[] {
  const lines: string[] = [];
  const console = { log: (...values: unknown[]) => lines.push(values.join(' ')) };
  vm.runInNewContext(code, { ...globals, console }, { microtaskMode: 'afterEvaluate' });
  return lines;
}

const CUTS = 2;

/** The distinct ways in which other settings than the default edit a program, each with the name of one that does. */
function otherEdits(format: Format, files: Files): [string, Files][] {
  const settings: [string, Partial<Settings>][] = [
    ['trap', { mode: 'trap' }],
    ['strict', { strict: true }],
    ...lowBudgets(JSON.stringify(files), [''], CUTS).map(([name, limits]): [string, Partial<Settings>] => [
      name,
      { limits: { ...defaultLimits, ...limits } },
    ]),
  ];
  const edits = settings.map(([name, setting]): [string, Files] => [name, shakeFiles(format, files, setting)]);
  return [...new Map(edits.map((edit) => [JSON.stringify(edit[1]), edit])).values()];
}

/** Also in trap mode, under `strict` and with low budgets. Returns the files as the default settings edit them. */
export function expectSameOutput(format: Format, files: Files, print: (files: Files) => unknown): Files {
  const shaken = shakeFiles(format, files);
  const expected = print(files);
  for (const [name, edited] of [['default', shaken] as const, ...otherEdits(format, files)]) {
    expect(print(edited), `${name}:\n${Object.values(edited).join('\n\n').slice(-3000)}`).toEqual(expected);
  }
  expect(shaken, 'the program must be edited').not.toEqual(files);
  return shaken;
}

/** Returns the shaken text. */
export function expectSameOnceShaken(code: string, globals?: () => object): string {
  return expectSameOutput('cjs', { [ENTRY]: code }, (files) => runScript(files[ENTRY], globals?.()))[ENTRY];
}

/** For chunks that Node has to load. `main.js` is the entry. */
export function expectSameChunksOnceShaken(format: 'es' | 'cjs', chunks: Files): void {
  const manifest = JSON.stringify({ type: format === 'es' ? 'module' : 'commonjs' });
  expectSameOutput(format, chunks, (files) => run(makeProject({ ...files, 'package.json': manifest }), ENTRY));
}

/** One chunk of these packages' code, in which `''` is the app's. It must print the same under all settings, with each package opaque too. Returns it shaken. */
export function expectSamePackagesOnceShaken(
  packages: Record<string, string>,
  settings: Partial<Settings> = {},
): string {
  let code = '';
  const modules = Object.entries(packages).map(([name, text]) => {
    const id = name.startsWith('\0') ? name : name ? `/node_modules/${name}/index.js` : '/main.js';
    return { id, start: code.length, end: (code += `${text}\n`).length };
  });
  const edit = (more: Partial<Settings>): string => {
    const all = {
      mode: 'remove',
      strict: false,
      limits: defaultLimits,
      trapMessage: () => 'trap',
      ...settings,
      ...more,
    } as const;
    return (
      shake({ format: 'es', chunks: [{ ...chunkOf(code), modules }] }, all)
        .edits.get(ENTRY)
        ?.toString() ?? code
    );
  };
  const print = (text: string): string[] => runScript(`(function () { 'use strict'; ${text}\n})()`);
  const budgets = lowBudgets(code, Object.keys(packages), CUTS).map(([, limits]) => ({
    limits: { ...defaultLimits, ...limits },
  }));
  const edits = [{}, { mode: 'trap' } as const, { strict: true }, ...budgets].map(edit);
  for (const edited of new Set(edits)) expect(print(edited), edited).toEqual(print(code));
  expect(print(code)).not.toEqual([]);
  return edits[0];
}

/** Makes sure that a program which has to stay whole is edited, and so was analysed. */
export const withUnused = (code: string): string => `${code}\nfunction unused() {}`;
