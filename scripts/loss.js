// `npm run loss`: builds apps with a report, and prints what `enum-shake why` says of each.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { prepareApp, selectApps } from '../playground/tools/apps.js';
import { importBuilt } from '../playground/tools/built.js';
import { parseOptions, runCommand } from '../playground/tools/command.js';
import { outFolder } from '../playground/tools/paths.js';
import { setUp } from '../playground/tools/setup.js';

const USAGE = `Usage: npm run loss -- [app ...] [--options JSON]

  app             An app's name, or the start of it. Without one, all apps are built.
  --options JSON  The plugin's options, such as '{"strict":true}'.`;

await runCommand(USAGE, async () => {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: { options: { type: 'string', default: '{}' } },
  });
  const [apps, options] = [selectApps(positionals), parseOptions(flags.options)];
  setUp();
  const { buildApp } = await import('../playground/tools/build.js'); // needs the packages that were just installed
  const [{ enumShake }, { whyCommand }] = await Promise.all(['index.js', 'cli/why.js'].map(importBuilt));
  for (const app of apps) {
    const report = path.join(outFolder, 'reports', app);
    console.error(`Measuring ${app}…`);
    await buildApp(prepareApp(app), path.join(outFolder, 'reported', app), [enumShake({ ...options, report })]);
    whyCommand(['--report', report]);
    console.log();
  }
});
