import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { appsFolder } from '../../playground/tools/apps.js';
import { projectFolder } from '../../playground/tools/paths.js';
import { startServer } from '../../playground/tools/server.js';
import { makeProject, readFiles } from '../plugin/project.ts';
import { overflows, textsOf, usePages } from '../report/pages.ts';

const open = usePages();

/** Serves a copy of the tour. The sources of the plugin that it watches are a stand-in, which is compiled as the real ones are. */
async function serveTour(): Promise<{ url: string; root: string; main: string }> {
  const tour = Object.entries(readFiles(path.join(appsFolder, 'tour'))).filter(([name]) => !name.includes('/'));
  const root = makeProject({
    ...Object.fromEntries(tour.map(([name, text]) => [`apps/tour/${name}`, text])),
    'plugin/package.json': JSON.stringify({
      scripts: { build: `"${path.join(projectFolder, 'node_modules/.bin/tsc')}" --outDir dist src/index.ts` },
    }),
    'plugin/src/index.ts': 'export {};',
  });
  const server = await startServer({
    apps: [],
    port: 0,
    sources: path.join(root, 'apps'),
    out: path.join(root, 'out'),
    project: path.join(root, 'plugin'),
  });
  onTestFinished(() => server.close());
  return { url: server.url, root, main: path.join(root, 'apps/tour/main.ts') };
}

const isBuilt = (page: Page): Promise<void> => textsOf(page, '#rows .done th').toEqual(['tour']);

async function showsError(page: Page, text: RegExp): Promise<void> {
  await textsOf(page, '#problems pre').toEqual([expect.stringMatching(text)]);
  for (const top of [0, 100_000]) {
    const y = await page.evaluate((to) => {
      scrollTo(0, to);
      return document.querySelector('#problems pre')?.getBoundingClientRect().y;
    }, top);
    expect(y).toBeGreaterThanOrEqual(0);
    expect(y).toBeLessThan(400);
  }
}

test("the playground's page follows an edit, and links to the report", async () => {
  const { url, main } = await serveTour();
  const page = await open(url, 360);
  await textsOf(page, '#tour del').toEqual(
    expect.arrayContaining([
      'return this.items.length === 0;',
      'OvernightFreight,',
      expect.stringContaining('const exchangeRates'),
    ]),
  );
  expect(await page.locator('#tour del').allTextContents()).not.toContain('toJSON(): string[] {');
  expect(await overflows(page)).toBe(false);
  const saving = await page.locator('.track').innerText();

  fs.appendFileSync(main, 'console.log(cart.isEmpty);\n');
  await textsOf(page, '#tour del').not.toContain('return this.items.length === 0;');
  await textsOf(page, '#rows td:last-child').toEqual([expect.stringMatching(/^\+\d+ B$/)]);
  expect(await page.locator('.track').innerText()).not.toBe(saving);

  await page.locator('#rows').getByRole('link', { name: 'tour' }).click();
  await textsOf(page, 'h1').toEqual(['tour enum-shake report']);
});

test('a rebuild leaves links and their focus alone, and one that changes no size leaves the last change', async () => {
  const { url, main } = await serveTour();
  const page = await open(url, 1200);
  await isBuilt(page);
  const link = await page.locator('#rows a').elementHandle();
  await link!.focus();
  fs.appendFileSync(main, 'console.log(cart.isEmpty);\n');
  await textsOf(page, '#rows td:last-child').toEqual([expect.stringMatching(/^\+\d+ B$/)]);
  fs.appendFileSync(main, '// Only a comment.\n');
  await textsOf(page, '#tour .line').toContain('// Only a comment.\n');
  await textsOf(page, '#rows td:last-child').toEqual([expect.stringMatching(/^\+\d+ B$/)]);
  expect(await link!.evaluate((node) => node === document.activeElement)).toBe(true);
});

test('an error in an app is in view and names its file, and a mistyped package is one', async () => {
  const { url, main } = await serveTour();
  const page = await open(url, 360);
  await isBuilt(page);
  const source = fs.readFileSync(main, 'utf8');
  fs.writeFileSync(main, `import { DateTime } from 'luxn';\nconsole.log(DateTime);\n${source}`);
  await showsError(page, /"luxn"[^]*main\.ts/);
  await textsOf(page, '#rows .failed th').toEqual(['tour']);
  fs.writeFileSync(main, `${source}const = ;`);
  await showsError(page, /^(?![^]*luxn)[^]*main\.ts/);
});

test('an error in the plugin is in view and names its file, until it is mended', async () => {
  const { url, root } = await serveTour();
  const page = await open(url, 360);
  await isBuilt(page);
  fs.writeFileSync(path.join(root, 'plugin/src/index.ts'), 'const = ;');
  await showsError(page, /^The plugin: [^]*src\/index\.ts/);
  fs.writeFileSync(path.join(root, 'plugin/src/index.ts'), 'export {};');
  await textsOf(page, '#problems pre').toEqual([]);
});

test('an open report says that it is stale, and then refreshes where it was', async () => {
  const { url, main } = await serveTour();
  const page = await open(`${url}reports/tour#view=members&q=Cart.totalAbroad`, 1200, url);
  await textsOf(page, 'summary .badge').toEqual(['removed']);
  await textsOf(page, '#stale:visible').toEqual([]);
  const source = fs.readFileSync(main, 'utf8');
  fs.writeFileSync(main, `${source}const = ;`);
  await textsOf(page, '#stale:visible').toEqual([expect.stringMatching(/is stale: the last build failed[^]*main\.ts/)]);
  fs.writeFileSync(main, `${source}console.log(cart.totalAbroad('yen'));`);
  await textsOf(page, 'summary .badge').toEqual(['kept']);
  await textsOf(page, '#stale:visible').toEqual([]);
});

test("an app's folder may vanish and come back", async () => {
  const { url, root, main } = await serveTour();
  const page = await open(url, 1200);
  await isBuilt(page);
  const [folder, copy] = [path.dirname(main), path.join(root, 'copy')];
  fs.cpSync(folder, copy, { recursive: true });
  fs.rmSync(folder, { recursive: true });
  await showsError(page, /tour is gone/);
  fs.cpSync(copy, folder, { recursive: true });
  await textsOf(page, '#problems pre').toEqual([]);
  await isBuilt(page);
  fs.appendFileSync(main, 'console.log(cart.isEmpty);\n');
  await textsOf(page, '#rows td:last-child').toEqual([expect.stringMatching(/^\+\d+ B$/)]);
});
