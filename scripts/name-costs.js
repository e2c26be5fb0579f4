// What pinning adds to each app, beside the minifier's `keepNames`, and what `names: 'warn'` says.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { prepareApp, selectApps } from '../playground/tools/apps.js';
import { buildApp, readScripts } from '../playground/tools/build.js';
import { importBuilt } from '../playground/tools/built.js';
import { forEachApp, runCommand } from '../playground/tools/command.js';
import { outFolder } from '../playground/tools/paths.js';
import { buildPlugin } from '../playground/tools/setup.js';
import { formatCount, formatTable } from '../playground/tools/table.js';

const USAGE = `Usage: npm run name-costs -- [app ...]

  app  An app's name, or the start of it. Without one, all apps are built.

Run "npm start" once before, to install the apps' packages.`;

/** @type {import('vite').Plugin} */
const keepNames = {
  name: 'keep-names',
  config: () => ({ build: { rolldownOptions: { output: { keepNames: true } } } }),
};

/** @type {(base: { bytes: number }, changed: { bytes: number }) => string} */
const formatCost = (base, { bytes }) =>
  `${formatCount(bytes - base.bytes)} (${(100 * (bytes / base.bytes - 1)).toFixed(2)}%)`;

await runCommand(USAGE, async () => {
  const apps = selectApps(parseArgs({ allowPositionals: true }).positionals);
  buildPlugin();
  const { enumShake } = await importBuilt('index.js');

  const results = await forEachApp(apps, async (app) => {
    const [root, folder] = [prepareApp(app), path.join(outFolder, 'names', app)];
    /** @param {import('vite').PluginOption[]} plugins */
    const build = async (...plugins) => ({
      ...(await buildApp(root, folder, plugins)),
      bytes: Buffer.byteLength(readScripts(folder).join('')),
    });
    const [off, pin, warn] = [
      await build(enumShake({ names: 'off' })),
      await build(enumShake()),
      await build(enumShake({ names: 'warn' })),
    ];
    return {
      row: [app, formatCost(off, pin), formatCost(await build(), await build(keepNames)), String(warn.warnings.length)],
      warnings: [
        ...pin.warnings.map((text) => `${app}, 'pin': ${text}`),
        ...warn.warnings.map((text) => `${app}, 'warn': ${text}`),
      ],
    };
  });
  console.log(
    `\nMinified bytes added:\n\n${formatTable([['App', "'pin'", 'keepNames', "Warnings of 'warn'"], ...results.map(({ row }) => row)])}\n`,
  );
  for (const { warnings } of results) for (const warning of warnings) console.log(warning);
});
