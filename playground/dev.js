// `npm run dev`: serves a page with the apps' sizes, which follows edits as they are saved.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { selectApps, UsageError } from './tools/apps.js';
import { parseOptions, runCommand } from './tools/command.js';
import { outFolder } from './tools/paths.js';
import { setUp } from './tools/setup.js';

const USAGE = `Usage: npm run dev -- [app ...] [--port NUMBER] [--options JSON]

  app             An app's name, or the start of it. Without one, all apps are shown. The tour always is.
  --port NUMBER   The default is 5180. With 0, any free port is taken.
  --options JSON  The plugin's options, such as '{"strict":true}'.`;

await runCommand(USAGE, async () => {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: 'string', default: '5180' },
      options: { type: 'string', default: '{}' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (flags.help) return console.log(USAGE);
  const apps = selectApps(positionals);
  const options = parseOptions(flags.options);
  if (!/^\d+$/.test(flags.port) || Number(flags.port) > 65_535)
    throw new UsageError(`--port takes a number up to 65535, but got ${flags.port}`);

  setUp();
  const { startServer } = await import('./tools/server.js'); // needs the packages that were just installed
  const { url } = await startServer({
    apps,
    options,
    port: Number(flags.port),
    out: path.join(outFolder, 'dev'),
  }).catch((error) => {
    throw error.code === 'EADDRINUSE'
      ? new UsageError(`Port ${flags.port} is in use. Choose another with --port.`)
      : error;
  });
  console.log(
    `The playground is at ${url}\nEdit an app in playground/apps, or the plugin in src. Press Ctrl+C to stop.`,
  );
});
