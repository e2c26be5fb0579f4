import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { appsFolder, isServerProgram, listApps } from '../../playground/tools/apps.js';
import { buildPair } from '../../playground/tools/build-pair.js';
import { readScripts } from '../../playground/tools/build.js';
import { run } from '../plugin/project.ts';
import { launchBrowser, runInBrowser } from '../support/browser.ts';
import { FLOORS } from './floors.ts';
import { scratchFolder } from './scratch.ts';

/** These exist to show pinned names, which add bytes, so they are weighed without them. */
const NEEDS_PINS = new Set(['names-layout']);

/** Editors group their undo steps by the clock, and stop parsing after some milliseconds. */
const READS_THE_CLOCK = new Set(['codemirror-editor', 'prosemirror-article', 'yjs-notes']);
const stopClock = (page: Page): Promise<unknown> => page.addInitScript(() => void (Date.now = () => 1e12));

const out = scratchFolder();
const scriptBytes = (folder: string): number => Buffer.byteLength(readScripts(folder).join(''));

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

const logOf = async (app: string, folder: string): Promise<string[]> =>
  isServerProgram(path.join(appsFolder, app))
    ? run(folder, 'main.js').split('\n')
    : runInBrowser(browser, folder, READS_THE_CLOCK.has(app) ? { before: stopClock } : {});

test.for(listApps({ variants: true }))('%s logs the same with the plugin, and saves its share', async (app) => {
  const { plainDir, shakenDir, warnings } = await buildPair(app, out);
  // An output that the plugin gave up on would pass all that follows.
  expect(warnings.filter((warning) => warning.includes('left unedited'))).toEqual([]);

  const expected = await logOf(app, plainDir);
  expect(expected.at(-1)).toBe('DONE');
  expect(await logOf(app, shakenDir)).toEqual(expected);

  const weighedDir = NEEDS_PINS.has(app)
    ? (await buildPair(app, out, { plugin: { names: 'off' } })).shakenDir
    : shakenDir;
  const savedPercent = 100 * (1 - scriptBytes(weighedDir) / scriptBytes(plainDir));
  expect(savedPercent, 'see test/playground/floors.ts').toBeGreaterThanOrEqual(FLOORS[app]);
});
