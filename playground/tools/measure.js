import path from 'node:path';
import { prepareApp } from './apps.js';
import { buildApp, importBuilt, readScripts } from './build.js';
import { callInFreshProcess } from './fresh-process.js';
import { outFolder } from './paths.js';
import { weigh } from './sizes.js';

/**
 * @typedef {object} Measurement
 * @property {string} app
 * @property {import('./sizes.js').Sizes} plain
 * @property {import('./sizes.js').Sizes} shaken
 * @property {number} addedMs
 * @property {string[]} warnings The plugin's own.
 */

/**
 * Builds an app into `out/plain/<app>` and `out/shaken/<app>`, and weighs both.
 * A fresh process loads the plugin as it is now, and times it cold, as in a user's build.
 * @param {string} app
 * @param {object} options For the plugin.
 * @returns {Promise<Measurement>}
 */
export function measureApp(app, options = {}) {
  return callInFreshProcess(import.meta.url, 'measureInThisProcess', [app, options]);
}

/**
 * @param {string} app
 * @param {object} options
 * @returns {Promise<Measurement>}
 */
export async function measureInThisProcess(app, options) {
  const { enumShake } = await importBuilt('index.js');
  const plugin = enumShake(options);
  const root = prepareApp(app);
  const [plainDir, shakenDir] = ['plain', 'shaken'].map((label) => path.join(outFolder, label, app));
  await buildApp(root, plainDir); // warms Vite and the file cache, so that the two timed builds compare
  const plainBuild = await buildApp(root, plainDir);
  const shakenBuild = await buildApp(root, shakenDir, [plugin]);
  const [plain, shaken] = await Promise.all([weigh(readScripts(plainDir)), weigh(readScripts(shakenDir))]);
  return { app, plain, shaken, addedMs: shakenBuild.ms - plainBuild.ms, warnings: shakenBuild.warnings };
}
