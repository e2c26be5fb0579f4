import path from 'node:path';
import { expect, test } from 'vitest';
import { prepareApp } from '../../playground/tools/apps.js';
import { buildApp, readScripts } from '../../playground/tools/build.js';
import { copiesOf } from '../../scripts/bench/copies.js';
import { formatPhases, formatTimes } from '../../scripts/bench/tables.js';
import { timeSubject } from '../../scripts/bench/timing.js';
import { scratchFolder } from './scratch.ts';

const out = scratchFolder();

test('copies of an app share no library code', async () => {
  const root = prepareApp('decimal-invoice');
  const outDir = path.join(out, 'copies');
  await buildApp(root, outDir, [copiesOf(root, 3)]);
  expect(
    readScripts(outDir)
      .join('')
      .match(/\[DecimalError\]/g),
  ).toHaveLength(3);
});

test('the bench reports each phase, the yardsticks and the memory', async () => {
  const timing = await timeSubject({ app: 'tour', copies: 2 }, out);
  expect(formatTimes([timing])).toMatch(/^tour ×2( +-?[\d,.]+){7}$/m);
  expect(formatPhases([timing])).toMatch(/^tour ×2( +[\d,]+)+$/m);
  expect(timing.peakResident).toBeGreaterThan(timing.peakHeap);
  expect([...timing.phases.values()].reduce((sum, ms) => sum + ms)).toBeCloseTo(timing.analysisMs);
  expect(timing.phases.size).toBeGreaterThan(1);
});
