// `npm run bench`: the time and memory that the plugin costs, beside Terser and acorn on the same chunks.
import os from 'node:os';
import { parseArgs } from 'node:util';
import { selectApps, UsageError } from '../playground/tools/apps.js';
import { forEachApp, runCommand } from '../playground/tools/command.js';
import { setUp } from '../playground/tools/setup.js';
import { formatPhases, formatScaling, formatTimes, labelOf } from './bench/tables.js';
import { timeSubject } from './bench/timing.js';

const USAGE = `Usage: npm run bench -- [app ...] [--copies N]

  app         An app's name, or the start of it. Without one, all apps are timed.
  --copies N  Also time N copies of the app in one bundle. The app defaults to three-scene.`;

await runCommand(USAGE, async () => {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: { copies: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
  });
  if (flags.help) return console.log(USAGE);
  const counts = flags.copies === undefined ? [1] : [1, parseCopies(flags.copies)];
  const apps = selectApps(positionals.length === 0 && counts.length > 1 ? ['three-scene'] : positionals);
  const subjects = apps.flatMap((app) => counts.map((copies) => ({ app, copies })));

  setUp();
  const timings = await forEachApp(subjects, timeSubject, labelOf);
  if (timings.length === 0) return;

  console.log(
    `\nNode ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model ?? os.arch()}`,
  );
  console.log(`\nWhat the plugin adds to a Vite build, in ms:\n\n${formatTimes(timings)}`);
  console.log(`\nThe analysis alone in a new process, in ms, with its peak memory:\n\n${formatPhases(timings)}\n`);
  for (const line of formatScaling(timings)) console.log(line);
  for (const timing of timings)
    for (const warning of timing.warnings) console.log(`${labelOf(timing)}: warning: ${warning}`);
});

/** @param {string} text */
function parseCopies(text) {
  const copies = Number(text);
  if (Number.isInteger(copies) && copies >= 2) return copies;
  throw new UsageError(`--copies takes a whole number from 2 up, but got "${text}".`);
}
