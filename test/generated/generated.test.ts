// The quick mode. For the long one, and to run a failing seed again:  npm run fuzz -- [count] [--seed N]
import MagicString from 'magic-string';
import { beforeAll, describe, expect, test } from 'vitest';
import { defaultLimits } from '../../src/policy/limits.ts';
import type { Bundle } from '../../src/syntax/bundle.ts';
import { shake } from '../../src/shake.ts';
import { scenes } from './arbitrary.js';
import { builtInCalls } from './built-ins.js';
import { describeFailure, search } from './search.js';

describe.each([
  [400, 'generated programs', scenes],
  [200, 'calls of built-ins', builtInCalls],
])('%i %s', (count, _name, programs) => {
  let totals: Awaited<ReturnType<typeof search>>;
  beforeAll(async () => {
    totals = await search({ shake, defaultLimits }, { programs, count, seed: 1, maxFailures: 3 });
  });

  test('do the same when shaken, and the analysis gives up on none', () => {
    expect(totals.failures.map(describeFailure).join('\n\n')).toBe('');
  });

  test('mostly have something dropped', () => {
    expect(totals.edited / count).toBeGreaterThan(0.5);
  });

  test('mostly run to their end', () => {
    expect(totals.skipped / count).toBeLessThan(0.02);
    expect(totals.endedEarly / count).toBeLessThan(0.3);
  });
});

test('a wrong edit is found, and shrunk to a short program', async () => {
  const dropToString = ({ chunks }: Bundle) => ({
    edits: new Map(
      chunks.map(({ fileName, code }) => [fileName, new MagicString(code.replaceAll('toString() {', 'other() {'))]),
    ),
    orphanedChunks: [],
  });
  const { failures } = await search(
    { shake: dropToString, defaultLimits },
    { programs: scenes, count: 100, seed: 1, maxFailures: 1 },
  );
  expect(failures).toHaveLength(1);
  expect(Object.values(failures[0].program.files).join('').replace(/\s+/g, ' ').length).toBeLessThan(300);
});
