import path from 'node:path';
import { expect, test } from 'vitest';
import { prepareApp } from '../../playground/tools/apps.js';
import { runWithCoverage } from '../../scripts/loss/coverage.js';
import { scratchFolder } from './scratch.ts';

const out = scratchFolder();

// Each package has its own budget, so without its modules an app would be analysed otherwise than the plugin does.
test('the run with coverage tells the modules apart, and what ran', async () => {
  const { chunks: [chunk], hasRun } = await runWithCoverage(prepareApp('decimal-invoice'), path.join(out, 'loss'));
  const library = chunk.modules.find(({ id }) => id.includes('node_modules/decimal.js/'))!;
  expect(chunk.code.slice(library.start, library.end)).toContain('[DecimalError]');
  expect(chunk.modules.map(({ id }) => id)).toContain('\0vite/modulepreload-polyfill.js');
  expect(hasRun(chunk, chunk.code.indexOf('{', chunk.code.indexOf('function finalise(')))).toBe(true);
  expect(hasRun(chunk, chunk.code.indexOf('{', chunk.code.indexOf('function taylorSeries(')))).toBe(false);
});
