import fs from 'node:fs';
import path from 'node:path';
import { runnerImport } from 'vite';
import { buildApp } from '../../playground/tools/build.js';
import { projectFolder } from '../../playground/tools/paths.js';

/** @typedef {Awaited<ReturnType<import('playwright-core').Coverage['stopJSCoverage']>>[number]} Script */

const unminified = { name: 'unminified', config: () => ({ build: { minify: false } }) };

/**
 * Builds an app without the plugin or a minifier and runs it. The chunks are the emitted files, so that coverage has their offsets.
 * @param {string} root
 * @param {string} outDir
 */
export async function runWithCoverage(root, outDir) {
  await buildApp(root, outDir, [unminified]);
  /** @type {{ module: typeof import('../../test/support/browser.ts') }} */
  const { module: { launchBrowser, runInBrowser } } = await runnerImport(path.join(projectFolder, 'test/support/browser.ts'));
  const browser = await launchBrowser();
  /** @type {Script[]} */
  let scripts = [];
  try {
    const lines = await runInBrowser(browser, outDir, {
      before: (page) => page.coverage.startJSCoverage(),
      after: async (page) => (scripts = await page.coverage.stopJSCoverage()),
    });
    if (lines.at(-1) !== 'DONE') throw new Error(`${path.basename(root)} did not finish: ${lines.at(-1)}`);
  } finally {
    await browser.close();
  }
  const html = fs.readFileSync(path.join(outDir, 'index.html'), 'utf8');
  const chunks = fs.readdirSync(outDir, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js')).sort().map((fileName) => {
    const code = fs.readFileSync(path.join(outDir, fileName), 'utf8');
    return { fileName, code, isEntry: html.includes(`src="/${fileName}"`), publicExports: [], modules: modulesOf(code) };
  });
  const maps = new Map(chunks.map(({ fileName, code }) => [fileName, mapOf(code, scripts.find(({ url }) => url.endsWith(`/${fileName}`)))]));
  /** @type {(chunk: { fileName: string }, offset: number) => boolean} */
  const hasRun = (chunk, offset) => maps.get(chunk.fileName)?.[offset] === 1;
  return { chunks, hasRun };
}

/**
 * Rolldown starts each module with its path in a comment, and spells the null character of a helper's id out.
 * @param {string} code
 */
function modulesOf(code) {
  const starts = [...code.matchAll(/^\/\/(?:#region)? ((?:\\0|[\w.@])\S*\.\w+(?:\?\S*)?)$/gm)];
  return starts.map((match, index) => ({ id: match[1].replace(/^\\0/, '\0'), start: match.index, end: starts[index + 1]?.index ?? code.length }));
}

/**
 * One flag per character. Inner ranges overrule outer ones.
 * @param {string} code
 * @param {Script | undefined} script
 */
function mapOf(code, script) {
  const flags = new Uint8Array(code.length);
  const ranges = script?.functions.flatMap((each) => each.ranges) ?? [];
  ranges.sort((a, b) => b.endOffset - b.startOffset - (a.endOffset - a.startOffset));
  for (const { startOffset, endOffset, count } of ranges) flags.fill(count > 0 ? 1 : 0, startOffset, endOffset);
  return flags;
}
