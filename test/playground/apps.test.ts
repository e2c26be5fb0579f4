import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { listApps } from '../../playground/tools/apps.js';
import { buildPair } from '../../playground/tools/build-pair.js';
import { readScripts } from '../../playground/tools/build.js';
import { launchBrowser, runInBrowser } from '../support/browser.ts';
import { FLOORS } from './floors.ts';
import { scratchFolder } from './scratch.ts';

/** These exist to show pinned names, which add bytes, so they are weighed without them. */
const NEEDS_PINS = new Set(['names-layout']);

const out = scratchFolder();
const scriptBytes = (folder: string): number => Buffer.byteLength(readScripts(folder).join(''));

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

test.for(listApps({ variants: true }))('%s logs the same with the plugin, and saves its share', async (app) => {
  const { plainDir, shakenDir, warnings } = await buildPair(app, out);
  // An output that the plugin gave up on would pass all that follows.
  expect(warnings.filter((warning) => warning.includes('left unedited'))).toEqual([]);

  const expected = await runInBrowser(browser, plainDir);
  expect(expected.at(-1)).toBe('DONE');
  expect(await runInBrowser(browser, shakenDir)).toEqual(expected);

  const weighedDir = NEEDS_PINS.has(app)
    ? (await buildPair(app, out, { plugin: { names: 'off' } })).shakenDir
    : shakenDir;
  const savedPercent = 100 * (1 - scriptBytes(weighedDir) / scriptBytes(plainDir));
  expect(savedPercent, 'see test/playground/floors.ts').toBeGreaterThanOrEqual(FLOORS[app]);
});
