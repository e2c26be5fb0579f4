// `npm start`: builds the apps with and without the plugin, and prints their sizes.
import { parseArgs } from 'node:util';
import { selectApps } from './tools/apps.js';
import { forEachApp, parseOptions, runCommand } from './tools/command.js';
import { buildPlugin, setUp } from './tools/setup.js';
import { formatMovement, formatSizes } from './tools/size-table.js';
import { watchSources } from './tools/watch.js';

const USAGE = `Usage: npm start -- [app ...] [--watch] [--options JSON]

  app             An app's name, or the start of it. Without one, all apps are built.
  --watch         Rebuild on each edit to an app or the plugin, and show how the sizes moved.
  --options JSON  The plugin's options, such as '{"strict":true}'.`;

await runCommand(USAGE, async () => {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      watch: { type: 'boolean' },
      options: { type: 'string', default: '{}' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (flags.help) return console.log(USAGE);
  const apps = selectApps(positionals);
  const options = parseOptions(flags.options);

  setUp();
  const { measureApp } = await import('./tools/measure.js'); // needs the packages that were just installed

  /** @type {Map<string, import('./tools/measure.js').Measurement>} */
  const latest = new Map();
  /** @param {readonly string[]} stale */
  async function measure(stale) {
    const measurements = await forEachApp(stale, (app) => measureApp(app, options));
    if (measurements.length > 0)
      console.log(`\nBytes of JavaScript, without and with the plugin:\n\n${formatSizes(measurements)}\n`);
    for (const measurement of measurements) {
      for (const warning of measurement.warnings) console.log(`${measurement.app}: warning: ${warning}`);
      const before = latest.get(measurement.app);
      if (before) console.log(formatMovement(before, measurement));
      latest.set(measurement.app, measurement);
    }
  }

  const firstRound = measure(apps);
  if (!flags.watch) return firstRound;
  const announce = () => console.log('Watching for edits. Press Ctrl+C to stop.');
  watchSources(apps, async (edit) => {
    await firstRound;
    if (edit.pluginChanged) buildPlugin();
    await measure(edit.apps);
    announce();
  });
  await firstRound;
  announce();
});
