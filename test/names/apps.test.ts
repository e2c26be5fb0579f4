import path from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { appsFolder } from '../../playground/tools/apps.js';
import { buildApp, readScripts } from '../../playground/tools/build.js';
import { generateEnumApp } from '../../playground/tools/enum-app.js';
import { enumShake, type EnumShakeOptions } from '../../src/index.ts';
import { Symbolicator } from '../../src/names/symbolicate.ts';
import { makeProject } from '../plugin/project.ts';
import { launchBrowser, runInBrowser } from '../support/browser.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function build(
  root: string,
  options?: EnumShakeOptions,
): Promise<{ folder: string; bytes: number; warnings: string[] }> {
  const folder = makeProject({});
  const { warnings } = await buildApp(root, folder, options ? [enumShake(options)] : []);
  return { folder, warnings, bytes: Buffer.byteLength(readScripts(folder).join('')) };
}

test('the layout app fails when minified, and works with the plugin', async () => {
  const root = path.join(appsFolder, 'names-layout');
  const shown = async (options?: EnumShakeOptions): Promise<string | null> => {
    let text: string | null = null;
    await runInBrowser(browser, (await build(root, options)).folder, {
      after: async (page) => (text = await page.textContent('#verdict')),
    });
    return text;
  };
  expect(await shown()).toMatch(/^Broken/);
  expect(await shown({})).toMatch(/^Works/);
});

test("'minify' saves 82% of the characters of the enum app's names, and its log can be turned back", async () => {
  const { files, readNames } = generateEnumApp({ printNames: true });
  const root = makeProject(Object.fromEntries(files));
  const [plain, pinned, tagged] = [await build(root), await build(root, {}), await build(root, { names: 'minify' })];
  expect(tagged.warnings).toEqual([]);
  const code = readScripts(tagged.folder).join('');
  expect(readNames.filter((name) => code.includes(name))).toEqual([]);
  // Measured from the shaken build, so that only the tags' own saving counts.
  expect(pinned.bytes - tagged.bytes).toBeGreaterThanOrEqual(0.82 * readNames.join('').length);

  const symbolicator = new Symbolicator(path.join(root, '.enum-shake'));
  const log = await runInBrowser(browser, tagged.folder);
  expect(log.map((line) => symbolicator.text(line))).toEqual(await runInBrowser(browser, plain.folder));
});
