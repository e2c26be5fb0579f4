// What the playground's page shows, kept up to date.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isGenerated, prepareApp } from './apps.js';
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
 * @property {import('./sizes.js').Sizes} [previous] The shaken sizes before they last changed.
 * @property {string} [error]
 * @property {number} reports How many were written.
 * @property {boolean} isReportCurrent
 *
 * @typedef {{ sources: string, out: string, options: object }} Setting `sources` holds the apps' folders.
 */

export const TOUR = 'tour';

/** @type {(out: string, app: string) => string} */
export const reportFolder = (out, app) => path.join(out, 'reports', app);

export class Board {
  /** @type {Map<string, Promise<void>>} */
  #builds = new Map();
  /** @type {Map<string, AbortController>} */
  #reporting = new Map();
  /** @type {Promise<void>} */
  #reports = Promise.resolve();
  #round = 0;
  /** Why the plugin cannot be built. @type {string | undefined} */
  pluginError;

  /**
   * @param {readonly string[]} apps
   * @param {Setting} setting
   * @param {() => void} onChange
   */
  constructor(apps, setting, onChange) {
    /** @type {Row[]} */
    this.rows = [...new Set([TOUR, ...apps])].map((app) => ({
      app,
      state: 'waiting',
      reports: 0,
      isReportCurrent: false,
    }));
    this.setting = setting;
    this.onChange = onChange;
  }

  /** Builds one app after the other. A later call takes over. */
  async buildAll() {
    const round = ++this.#round;
    for (const row of this.rows) {
      this.#outdate(row);
      if (row.state !== 'building') row.state = 'waiting';
    }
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
      this.#outdate(row);
      this.onChange();
      try {
        const result = await callInFreshProcess(import.meta.url, 'buildInThisProcess', [app, this.setting]);
        // A build that is running can read an edit, which then starts another.
        if (!isDeepStrictEqual(result.shaken, row.result?.shaken)) row.previous = row.result?.shaken;
        Object.assign(row, { state: 'done', result, error: undefined });
        this.#report(row);
      } catch (error) {
        Object.assign(row, { state: 'failed', error: /** @type {Error} */ (error).message });
      }
      this.onChange();
    });
    this.#builds.set(app, build);
    return build;
  }

  /**
   * A report measures its causes, which takes many times as long as a build. So reports follow one by one, and an edit cancels its app's.
   * @param {Row} row
   */
  #report(row) {
    const controller = new AbortController();
    const { signal } = controller;
    this.#reporting.set(row.app, controller);
    this.#reports = this.#reports.then(async () => {
      try {
        signal.throwIfAborted();
        await callInFreshProcess(import.meta.url, 'reportInThisProcess', [row.app, this.setting], signal);
        Object.assign(row, { reports: row.reports + 1, isReportCurrent: !signal.aborted });
      } catch (error) {
        if (!signal.aborted) row.error = /** @type {Error} */ (error).message;
      }
      this.onChange();
    });
  }

  /** @param {Row} row */
  #outdate(row) {
    row.isReportCurrent = false;
    this.#reporting.get(row.app)?.abort();
  }

  async stop() {
    this.#round++;
    await Promise.all(this.#builds.values());
    this.rows.forEach((row) => this.#outdate(row));
    await this.#reports;
  }
}

/**
 * @param {string} app
 * @param {Setting} setting
 * @returns {Promise<Result>}
 */
export async function buildInThisProcess(app, { sources, out, options }) {
  const { enumShake } = await importBuilt('index.js');
  const root = rootOf(app, sources, out);
  const [plainDir, shakenDir] = ['plain', 'shaken'].map((label) => path.join(out, label, app));
  await buildApp(root, plainDir);
  const { warnings } = await buildApp(root, shakenDir, [enumShake(options)]);
  const [plain, shaken] = await Promise.all([weigh(readScripts(plainDir)), weigh(readScripts(shakenDir))]);
  const listings = app === TOUR ? await listSources(root, path.join(out, 'listing'), enumShake(options)) : undefined;
  return { plain, shaken, warnings, listings };
}

/**
 * @param {string} app
 * @param {Setting} setting
 */
export async function reportInThisProcess(app, { sources, out, options }) {
  const { enumShake } = await importBuilt('index.js');
  await buildApp(rootOf(app, sources, out), path.join(out, 'reported', app), [
    enumShake({ ...options, report: reportFolder(out, app) }),
  ]);
}

/** @type {(app: string, sources: string, out: string) => string} */
function rootOf(app, sources, out) {
  if (isGenerated(app)) return prepareApp(app, out);
  const root = path.join(sources, app);
  if (!fs.existsSync(root)) throw new Error(`The folder ${root} is gone. The app is built again once it is back.`);
  return root;
}
