import path from 'node:path';
import type { Plugin } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { prepareApp } from '../../playground/tools/apps.js';
import { buildApp } from '../../playground/tools/build.js';
import { enumShake } from '../../src/index.ts';
import { makeProject } from '../plugin/project.ts';
import { buildPage, readReport } from './build.ts';

beforeAll(() => void buildPage());

/** Adds up the chunks as they pass its place among the plugins. */
function scale(): Plugin & { total: { bytes: number } } {
  const total = { bytes: 0 };
  return { name: 'scale', enforce: 'post', total, renderChunk: (code) => void (total.bytes += Buffer.byteLength(code)) };
}

test.each(['tour', 'luxon-agenda', 'many-enums'])('the report on %s adds up to the real difference', async (app) => {
  const out = makeProject({});
  const [before, after] = [scale(), scale()];
  await buildApp(prepareApp(app, out), path.join(out, 'dist'), [before, enumShake({ report: path.join(out, 'report') }), after]);
  const [{ bytes, droppedBytes, files, members, steps }] = readReport(path.join(out, 'report')).outputs;

  expect(droppedBytes).toBeGreaterThan(0);
  expect([bytes, droppedBytes]).toEqual([before.total.bytes, before.total.bytes - after.total.bytes]);
  expect(files.reduce((sum, file) => sum + file.droppedBytes, 0)).toBe(droppedBytes);
  expect(members.filter(({ verdict, why }) => (verdict === 'removed') !== (why === undefined))).toEqual([]);
  expect(steps.filter(({ next }, index) => next !== undefined && next >= index)).toEqual([]);
});
