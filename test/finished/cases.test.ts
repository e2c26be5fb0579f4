// Runs every tenth case through the esbuild plugin and through the command, minified.
// For all of them:  CASES_EVERY=1 npx vitest run test/finished/cases
import fs from 'node:fs';
import path from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { enumShake } from '../../src/esbuild/index.ts';
import { makeProject } from '../plugin/project.ts';
import { launchBrowser, runInBrowser } from '../support/browser.ts';
import { casesIn, isPage, markersIn, runInNode, writeBuild } from '../support/cases.ts';
import { registry } from '../support/registry.ts';
import { bundle, filesIn, shakeIn } from './support.ts';

const CASES = path.join(import.meta.dirname, '../cases');
const EVERY = Number(process.env.CASES_EVERY ?? 10);

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

const surroundings: Plugin = {
  name: 'surroundings',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /(?:^|\/)external[^/]*$/ }, ({ path: id }) => ({ path: id, external: true }));
    onResolve({ filter: /^virtual:registry$/ }, ({ path: id }) => ({ path: id, namespace: 'virtual' }));
    onLoad({ filter: /./, namespace: 'virtual' }, ({ path: id }) => ({
      contents: (registry.load as Function)(`\0${id}`),
    }));
  },
};

/** By its name alone, so that a new case does not change which of the others run. */
const isSampled = (name: string): boolean => Buffer.from(name).reduce((sum, byte) => sum + byte) % EVERY === 0;

const names = casesIn(CASES)
  .map((folder) => path.relative(CASES, folder).split(path.sep).join('/'))
  .filter(isSampled)
  // Only Vite knows imports such as `./worklet.js?url`.
  .filter((name) => !/\?(?:url|worker|raw)/.test(Object.values(filesIn(CASES, name)).join()));

test.each(names)('%s', async (name) => {
  const folder = path.join(CASES, name);
  const scratch = makeProject({});
  const options: BuildOptions = {
    minify: true,
    splitting: true,
    platform: isPage(folder) ? 'browser' : 'node',
    target: 'node20',
    tsconfigRaw: {},
    nodePaths: [path.join(import.meta.dirname, '../../playground/node_modules')],
  };
  async function run(label: string): Promise<string[]> {
    const outDir = path.join(scratch, label);
    writeBuild(folder, new Map(), outDir);
    if (!isPage(folder)) return runInNode(outDir);
    fs.writeFileSync(
      path.join(outDir, 'index.html'),
      fs.readFileSync(path.join(folder, 'index.html'), 'utf8').replace('main.ts', 'main.js'),
    );
    const lines = await runInBrowser(await (browser ??= launchBrowser()), outDir, { timeoutMs: 60_000 });
    return lines.map((line) => (line === 'DONE' ? 'exit 0' : line));
  }
  const markersOf = (label: string): string[] =>
    markersIn(new Map(Object.entries(filesIn(scratch, label)).filter(([file]) => /^(?!external).*\.js$/.test(file))));

  await bundle(folder, { ...options, outdir: path.join(scratch, 'plain'), sourcemap: true, plugins: [surroundings] });
  const printed = await run('plain');
  const expectedFile = path.join(folder, 'expected.txt');
  const expected = fs.existsSync(expectedFile) ? `${fs.readFileSync(expectedFile, 'utf8')}exit 0`.split('\n') : printed;
  // It may end in an error, since esbuild's own output differs from the source in some corners.
  expect(printed.length, 'the plain build must print something').toBeGreaterThan(1);

  const { warnings } = await bundle(folder, {
    ...options,
    outdir: path.join(scratch, 'plugin'),
    plugins: [surroundings, enumShake()],
  });
  expect(warnings.filter(({ text }) => /unedited/.test(text))).toEqual([]);
  expect(await run('plugin'), 'the plugin').toEqual(expected);

  const flags = ['--out', 'command', '--format', 'esm', '--external', '**/external*'];
  expect(await shakeIn(scratch, 'plain/main.js', ...flags)).toMatchObject({ status: 0, stderr: '' });
  expect(await run('command'), 'the command').toEqual(printed);
  expect([markersOf('plugin'), markersOf('command')], 'markers').toEqual([[], []]);
});
