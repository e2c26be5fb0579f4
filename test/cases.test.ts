// To add a case, add a folder with a main.js or main.ts under cases/keep or cases/drop.
// To run one:  npx vitest run test/cases -t keep/to-json      One variant of all:  -t default
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { PluginOption } from 'vite';
import { afterAll, describe, test } from 'vitest';
import { defaultLimits } from '../src/policy/limits.ts';
import { createPlugin } from '../src/plugin/plugin.ts';
import { buildCase, casesIn, markersIn, runInNode, writeBuild, type Files } from './support/cases.ts';

const CASES = path.join(import.meta.dirname, 'cases');
const FAILED_BUILDS = path.join(import.meta.dirname, '../.enum-shake/cases');

interface Variant {
  readonly name: string;
  readonly plugin: () => PluginOption;
  readonly dropsMarkers?: boolean;
  readonly onlyKeepCases?: boolean;
}

const variants: Variant[] = [
  { name: 'default', plugin: () => createPlugin({}), dropsMarkers: true },
  // A trap names the member that it stands for, so markers stay.
  { name: 'trap', plugin: () => createPlugin({ mode: 'trap' }) },
  { name: 'strict', plugin: () => createPlugin({ strict: true }), onlyKeepCases: true },
  // Small programs never use up a budget, unless it is lowered.
  ...[0, 30, 300].map((budget) => ({
    name: `budget ${budget}`,
    plugin: () => createPlugin({}, { ...defaultLimits, budgetOf: () => budget }),
    onlyKeepCases: true,
  })),
];

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'enum-shake-cases-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

function once<Result>(make: () => Result): () => Result {
  let made: Result | undefined;
  return () => (made ??= make());
}

/** Variants often give the same bytes, and starting Node is most of a case's time. */
function cachedRunner(folder: string): (files: Files) => Promise<string[]> {
  const runs = new Map<string, Promise<string[]>>();
  return (files) => {
    const key = JSON.stringify([...files]);
    if (!runs.has(key)) {
      const outDir = fs.mkdtempSync(path.join(scratch, 'out-'));
      writeBuild(folder, files, outDir);
      runs.set(key, runInNode(outDir));
    }
    return runs.get(key)!;
  };
}

for (const folder of casesIn(CASES)) {
  const name = path.relative(CASES, folder).split(path.sep).join('/');
  const isDropCase = name.startsWith('drop/');
  const expectedFile = path.join(folder, 'expected.txt');
  const buildPlain = once(() => buildCase(folder, []));
  const run = cachedRunner(folder);

  describe.concurrent(name, () => {
    for (const variant of variants.filter(({ onlyKeepCases }) => !onlyKeepCases || name.startsWith('keep/'))) {
      test(variant.name, async ({ expect, onTestFailed }) => {
        const readable = path.join(FAILED_BUILDS, name, variant.name.replace(/\W+/g, '-'));
        const hint = `see ${path.relative('.', readable)}`;
        onTestFailed(async () => {
          fs.rmSync(readable, { recursive: true, force: true });
          writeBuild(folder, (await buildCase(folder, [variant.plugin()], false)).files, readable);
        });

        const plain = await buildPlain();
        const printed = await run(plain.files);
        expect(printed.at(-1), 'the plain build must succeed').toBe('exit 0');
        expect(printed.length, 'the plain build must print something').toBeGreaterThan(1);
        if (isDropCase) expect(markersIn(plain.files), 'the plain build must have something to drop').not.toEqual([]);

        const shaken = await buildCase(folder, [variant.plugin()]);
        // Giving up would pass every keep case.
        expect(shaken.warnings.filter((warning) => /unedited/i.test(warning))).toEqual([]);
        const expected = fs.existsSync(expectedFile) ? `${fs.readFileSync(expectedFile, 'utf8')}exit 0`.split('\n') : printed;
        expect(await run(shaken.files), hint).toEqual(expected);
        if (variant.dropsMarkers) expect(markersIn(shaken.files), hint).toEqual([]);
      });
    }
  });
}
