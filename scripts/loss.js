// `npm run loss`: what keeps the code that an app's run never enters.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { prepareApp, selectApps } from '../playground/tools/apps.js';
import { setUp } from '../playground/tools/setup.js';
import { formatCount, formatPercent } from '../playground/tools/table.js';
import { loadAnalysis, runCommand, wholeNumber } from './evidence/command.js';
import { rankCauses } from './loss/causes.js';
import { runWithCoverage } from './loss/coverage.js';

const USAGE = `Usage: npm run loss -- [app ...] [--top N]

  app      An app's name, or the start of it. Without one, all apps are run.
  --top N  How many causes to list for each. The default is 10.`;

await runCommand(USAGE, async () => {
  const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { top: { type: 'string', default: '10' } } });
  const [apps, top] = [selectApps(positionals), wholeNumber(flags.top, 1)];
  setUp();
  const { shake, defaultLimits } = await loadAnalysis();
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'enum-shake-loss-'));
  try {
    for (const app of apps) {
      const { chunks, hasRun } = await runWithCoverage(prepareApp(app), path.join(scratch, app));
      const { findings } = shake({ format: 'es', chunks }, { mode: 'remove', strict: false, limits: defaultLimits, explains: true, trapMessage: () => '' });
      const { total, causes } = rankCauses(findings, hasRun);
      const sum = (list) => list.reduce((bytes, cause) => bytes + cause.bytes, 0);
      const byKind = [...new Set(causes.map(({ kind }) => kind))].map((kind) => `${kind} ${formatCount(sum(causes.filter((cause) => cause.kind === kind)))}`);
      console.log(`\n${app}: ${formatCount(sum(causes))} of ${formatCount(total)} bytes (${formatPercent(sum(causes) / total)}) stay in functions that never ran.`);
      console.log(`By kind: ${byKind.join(', ')}`);
      for (const { bytes, kind, place } of causes.slice(0, top)) console.log(`${formatCount(bytes).padStart(9)}  ${kind.padEnd(12)}  ${place}`);
    }
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
});
