import path from 'node:path';
import { prepareApp } from './apps.js';
import { buildApp } from './build.js';
import { importBuilt } from './built.js';
import { callInFreshProcess } from './fresh-process.js';

/**
 * @typedef {object} Pair
 * @property {string} plainDir
 * @property {string} shakenDir
 * @property {number} addedMs
 * @property {string[]} warnings The plugin's own.
 *
 * @typedef {object} PairOptions
 * @property {object} [plugin] The plugin's options.
 * @property {boolean} [warm] Build once beforehand, to warm Vite and the file cache. Without it `addedMs` is too low.
 */

/**
 * Builds an app into `<out>/plain/<app>` and `<out>/shaken/<app>`.
 * A fresh process loads the plugin as it is now, and times it cold, as in a user's build.
 * @param {string} app
 * @param {string} out
 * @param {PairOptions} options
 * @returns {Promise<Pair>}
 */
export function buildPair(app, out, options = {}) {
  return callInFreshProcess(import.meta.url, 'buildPairInThisProcess', [app, out, options]);
}

/**
 * @param {string} app
 * @param {string} out
 * @param {PairOptions} options
 * @returns {Promise<Pair>}
 */
export async function buildPairInThisProcess(app, out, options) {
  const { enumShake } = await importBuilt('index.js');
  const plugin = enumShake(options.plugin);
  const root = prepareApp(app, out);
  const [plainDir, shakenDir] = ['plain', 'shaken'].map((label) => path.join(out, label, app));
  if (options.warm) await buildApp(root, plainDir);
  const plain = await buildApp(root, plainDir);
  const shaken = await buildApp(root, shakenDir, [plugin]);
  return { plainDir, shakenDir, addedMs: shaken.ms - plain.ms, warnings: shaken.warnings };
}
