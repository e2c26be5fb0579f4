// To add a case, add a folder with a main.js or main.ts under cases/. docs/testing.md tells the folders apart.
// To run one:  npx vitest run test/cases -t keep/to-json      One variant of all:  -t default
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, describe, test, type TestContext } from 'vitest';
import type { EnumShakeOptions } from '../src/index.ts';
import { createPlugin } from '../src/plugin/plugin.ts';
import type { Limits } from '../src/policy/limits.ts';
import { launchBrowser, runInBrowser } from './support/browser.ts';
import { lowBudgets, notingPackages } from './support/budgets.ts';
import {
  buildCase,
  casesIn,
  isPage,
  markersIn,
  runInNode,
  writeBuild,
  type Built,
  type Files,
} from './support/cases.ts';

const CASES = path.join(import.meta.dirname, 'cases');
const FAILED_BUILDS = path.join(import.meta.dirname, '../.enum-shake/cases');
const CUTS = 2;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'enum-shake-cases-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

async function runPage(outDir: string): Promise<string[]> {
  const lines = await runInBrowser(await (browser ??= launchBrowser()), outDir, { timeoutMs: 60_000 });
  return lines.map((line) => (line === 'DONE' ? 'exit 0' : line));
}

function once<Result>(make: () => Result): () => Result {
  let made: Result | undefined;
  return () => (made ??= make());
}

/** Variants often give the same bytes, and running them is most of a case's time. */
function cachedRunner(folder: string): (files: Files) => Promise<string[]> {
  const runs = new Map<string, Promise<string[]>>();
  return (files) => {
    const key = JSON.stringify([...files]);
    if (!runs.has(key)) {
      const outDir = fs.mkdtempSync(path.join(scratch, 'out-'));
      writeBuild(folder, files, outDir);
      runs.set(key, isPage(folder) ? runPage(outDir) : runInNode(outDir));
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

  const packages = new Set<string>();
  const buildDefault = once(() => buildCase(folder, [createPlugin({}, notingPackages(packages))]));

  /** `built` is the build with these options and limits, if there is one already. */
  async function expectSame(
    { expect, onTestFailed }: TestContext,
    variant: string,
    options: EnumShakeOptions,
    limits?: Partial<Limits>,
    built?: Built,
  ) {
    const readable = path.join(FAILED_BUILDS, name, variant.replace(/\W+/g, '-'));
    const shaken = built ?? (await buildCase(folder, [createPlugin(options, limits)]));
    const printed = await run((await buildPlain()).files);
    const expected = fs.existsSync(expectedFile)
      ? `${fs.readFileSync(expectedFile, 'utf8')}exit 0`.split('\n')
      : printed;
    onTestFailed(async () => {
      fs.rmSync(readable, { recursive: true, force: true });
      writeBuild(folder, (await buildCase(folder, [createPlugin(options, limits)], false)).files, readable);
    });
    // Giving up would pass every keep case.
    expect(
      shaken.warnings.filter((warning) => /unedited/i.test(warning)),
      variant,
    ).toEqual([]);
    expect(await run(shaken.files), `${variant}, see ${path.relative('.', readable)}`).toEqual(expected);
  }

  describe.concurrent(name, () => {
    test('default', async (context) => {
      const { expect } = context;
      const plain = await buildPlain();
      const printed = await run(plain.files);
      expect(printed.at(-1), 'the plain build must succeed').toBe('exit 0');
      expect(printed.length, 'the plain build must print something').toBeGreaterThan(1);
      if (isDropCase) expect(markersIn(plain.files), 'the plain build must have something to drop').not.toEqual([]);
      await expectSame(context, 'default', {}, {}, await buildDefault());
      expect(markersIn((await buildDefault()).files)).toEqual([]);
    });

    test('trap', (context) => expectSame(context, 'trap', { mode: 'trap' }));

    test('strict', (context) => expectSame(context, 'strict', { strict: true }));

    test('low budgets', async (context) => {
      await buildDefault();
      for (const [variant, limits] of lowBudgets(name, packages, CUTS)) await expectSame(context, variant, {}, limits);
    });
  });
}
