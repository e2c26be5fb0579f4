// The quick mode. For the long one, and to run a failing seed again:  npm run fuzz -- [count] [--seed N]
import MagicString from 'magic-string';
import { beforeAll, describe, expect, test } from 'vitest';
import { defaultLimits } from '../../src/policy/limits.ts';
import type { Bundle } from '../../src/syntax/bundle.ts';
import { shake } from '../../src/shake.ts';
import { describeFailure, search } from './search.js';

const COUNT = 400;

describe(`${COUNT} generated programs`, () => {
  let totals: Awaited<ReturnType<typeof search>>;
  beforeAll(async () => {
    totals = await search({ shake, defaultLimits }, { count: COUNT, seed: 1, maxFailures: 3 });
  });

  test('do the same when shaken, and the analysis gives up on none', () => {
    expect(totals.failures.map(describeFailure).join('\n\n')).toBe('');
  });

  test('mostly have something dropped', () => {
    expect(totals.edited / COUNT).toBeGreaterThan(0.5);
  });

  test('mostly run to their end', () => {
    expect(totals.skipped / COUNT).toBeLessThan(0.02);
    expect(totals.endedEarly / COUNT).toBeLessThan(0.3);
  });
});

test('a wrong edit is found, and shrunk to a short program', async () => {
  const dropToString = ({ chunks }: Bundle) => ({
    edits: new Map(chunks.map(({ fileName, code }) => [fileName, new MagicString(code.replaceAll('toString() {', 'other() {'))])),
    orphanedChunks: [],
  });
  const { failures } = await search({ shake: dropToString, defaultLimits }, { count: 100, seed: 1, maxFailures: 1 });
  expect(failures).toHaveLength(1);
  expect(Object.values(failures[0].program.files).join('').replace(/\s+/g, ' ').length).toBeLessThan(300);
});
