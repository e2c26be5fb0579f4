// Uses that only a browser makes. Each folder in fixtures/ is a page whose inline scripts stay outside the bundle.
import fs from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { build, createLogger, type PluginOption } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createPlugin } from '../../src/plugin/plugin.ts';
import { makeProject, readFiles } from '../plugin/project.ts';
import { launchBrowser, runInBrowser } from '../support/browser.ts';
import { markersIn } from '../support/cases.ts';

const FIXTURES = path.join(import.meta.dirname, 'fixtures');

const variants = [
  { name: 'default', plugin: () => createPlugin({}), dropsMarkers: true },
  { name: 'trap', plugin: () => createPlugin({ mode: 'trap' }) },
  { name: 'strict, limit 1', plugin: () => createPlugin({ strict: true }, { valuesPerCell: 1 }) },
  { name: 'in haste', plugin: () => createPlugin({}, { valuesPerCell: 1, patience: 0 }) },
];

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

async function buildAndRun(fixture: string, plugins: PluginOption[]) {
  const outDir = makeProject({});
  const warnings: string[] = [];
  const warn = (text: string): void => void (text.includes('[plugin enum-shake]') && warnings.push(text));
  await build({
    root: path.join(FIXTURES, fixture),
    configFile: false,
    logLevel: 'warn',
    customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
    plugins,
    build: { outDir, emptyOutDir: true, reportCompressedSize: false },
  });
  const markers = markersIn(new Map(Object.entries(readFiles(outDir))));
  return { warnings, markers, lines: await runInBrowser(browser, outDir, { timeoutMs: 30_000 }) };
}

describe.each(fs.readdirSync(FIXTURES))('%s', (fixture) => {
  let plain: ReturnType<typeof buildAndRun> | undefined;

  test.each(variants)('$name', async ({ plugin, dropsMarkers }) => {
    const expected = await (plain ??= buildAndRun(fixture, []));
    expect(expected.lines.at(-1)).toBe('DONE');
    expect(expected.markers).not.toEqual([]);

    const shaken = await buildAndRun(fixture, [plugin()]);
    expect(shaken.warnings).toEqual([]);
    expect(shaken.lines).toEqual(expected.lines);
    if (dropsMarkers) expect(shaken.markers).toEqual([]);
  });
});
