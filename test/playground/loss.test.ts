import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { projectFolder } from '../../playground/tools/paths.js';

// What it prints is `enum-shake why`, which test/report covers. A run would rebuild the plugin under the other tests.
test('npm run loss explains a mistake in its arguments', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/loss.js', 'nothing'], {
    cwd: projectFolder,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/There is no app "nothing"[^]*Usage: npm run loss/)]);
});
