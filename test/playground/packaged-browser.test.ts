import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchPackagedBrowser, runInBrowser } from '../support/browser.ts';
import { scratchFolder } from './scratch.ts';

const folder = scratchFolder();

// A machine with its own Chromium would never notice that the fallback broke. The package holds one binary, for Linux on x64.
test.runIf(process.platform === 'linux' && process.arch === 'x64')('the Chromium from npm runs a page with WebGL', async () => {
  const script = `console.log(String(document.createElement('canvas').getContext('webgl2'))); console.log('DONE');`;
  fs.writeFileSync(path.join(folder, 'index.html'), `<script>${script}</script>`);
  const browser = await launchPackagedBrowser();
  onTestFinished(() => browser.close());
  expect(await runInBrowser(browser, folder)).toEqual(['[object WebGL2RenderingContext]', 'DONE']);
});
