import { buildPair } from './build-pair.js';
import { readScripts } from './build.js';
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
 * Builds an app with and without the plugin, and weighs both builds.
 * @param {string} app
 * @param {object} options For the plugin.
 * @returns {Promise<Measurement>}
 */
export async function measureApp(app, options = {}, out = outFolder) {
  const { plainDir, shakenDir, addedMs, warnings } = await buildPair(app, out, { plugin: options, warm: true });
  const [plain, shaken] = await Promise.all([weigh(readScripts(plainDir)), weigh(readScripts(shakenDir))]);
  return { app, plain, shaken, addedMs, warnings };
}
