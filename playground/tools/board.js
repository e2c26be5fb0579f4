// What the playground's page shows, kept up to date.
import fs from 'node:fs';
import path from 'node:path';
import { prepareApp } from './apps.js';
import { buildApp, readScripts } from './build.js';
import { importBuilt } from './built.js';
import { callInFreshProcess } from './fresh-process.js';
import { listSources } from './listing.js';
import { weigh } from './sizes.js';

/**
 * @typedef {object} Result
 * @property {import('./sizes.js').Sizes} plain
 * @property {import('./sizes.js').Sizes} shaken
 * @property {string[]} warnings The plugin's own.
 * @property {import('./listing.js').Listing[]} [listings] For the tour.
 *
 * @typedef {object} Row
 * @property {string} app
 * @property {'waiting' | 'building' | 'done' | 'failed'} state
 * @property {Result} [result] Of the last build that succeeded.
 * @property {import('./sizes.js').Sizes} [previous] The shaken sizes before that.
 * @property {string} [error]
 *
 * @typedef {{ sources: string, out: string, options: object }} Setting `sources` holds the apps' folders.
 */

export const TOUR = 'tour';

/** @type {(out: string, app: string) => string} */
export const reportFolder = (out, app) => path.join(out, 'reports', app);

export class Board {
  /** @type {Map<string, Promise<void>>} */
  #builds = new Map();
  #round = 0;

  /**
   * @param {readonly string[]} apps
   * @param {Setting} setting
   * @param {() => void} onChange
   */
  constructor(apps, setting, onChange) {
    /** @type {Row[]} */
    this.rows = [...new Set([TOUR, ...apps])].map((app) => ({ app, state: 'waiting' }));
    this.setting = setting;
    this.onChange = onChange;
  }

  /** Builds one app after the other. A later call takes over. */
  async buildAll() {
    const round = ++this.#round;
    for (const row of this.rows) if (row.state !== 'building') row.state = 'waiting';
    for (const { app } of this.rows) if (round === this.#round) await this.build(app);
  }

  /**
   * Waits only for the same app, so that an edit need not queue behind a large one.
   * @param {string} app
   */
  build(app) {
    const row = /** @type {Row} */ (this.rows.find((each) => each.app === app));
    const build = (this.#builds.get(app) ?? Promise.resolve()).then(async () => {
      row.state = 'building';
      this.onChange();
      try {
        const result = await callInFreshProcess(import.meta.url, 'buildInThisProcess', [app, this.setting]);
        Object.assign(row, { state: 'done', result, previous: row.result?.shaken, error: undefined });
      } catch (error) {
        Object.assign(row, { state: 'failed', error: /** @type {Error} */ (error).message });
      }
      this.onChange();
    });
    this.#builds.set(app, build);
    return build;
  }

  async stop() {
    this.#round++;
    await Promise.all(this.#builds.values());
  }
}

/**
 * @param {string} app
 * @param {Setting} setting
 * @returns {Promise<Result>}
 */
export async function buildInThisProcess(app, { sources, out, options }) {
  const { enumShake } = await importBuilt('index.js');
  const root = fs.existsSync(path.join(sources, app)) ? path.join(sources, app) : prepareApp(app, out);
  const [plainDir, shakenDir] = ['plain', 'shaken'].map((label) => path.join(out, label, app));
  await buildApp(root, plainDir);
  const { warnings } = await buildApp(root, shakenDir, [enumShake({ ...options, report: reportFolder(out, app) })]);
  const [plain, shaken] = await Promise.all([weigh(readScripts(plainDir)), weigh(readScripts(shakenDir))]);
  const listings = app === TOUR ? await listSources(root, path.join(out, 'listing'), enumShake(options)) : undefined;
  return { plain, shaken, warnings, listings };
}
