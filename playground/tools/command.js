// What `npm start`, `npm run dev` and `npm run bench` share as commands.
import { UsageError } from './apps.js';

/**
 * Runs a command, and shows a mistake in its arguments without a stack trace.
 * @param {string} usage
 * @param {() => Promise<void>} main
 */
export async function runCommand(usage, main) {
  try {
    await main();
  } catch (error) {
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
    if (!(error instanceof UsageError) && !code?.startsWith('ERR_PARSE_ARGS')) throw error;
    console.error(`${message}\n\n${usage}`);
    process.exitCode = 2;
  }
}

/**
 * Works through the apps in turn, so that timings do not disturb each other, with progress on stderr.
 * An app that fails is reported and left out of the results.
 * @template App, Result
 * @param {readonly App[]} apps
 * @param {(app: App) => Promise<Result>} work
 * @param {(app: App) => string} labelOf
 */
export async function forEachApp(apps, work, labelOf = String) {
  /** @type {Result[]} */
  const results = [];
  for (const [index, app] of apps.entries()) {
    process.stderr.write(`[${index + 1}/${apps.length}] ${labelOf(app)} … `);
    const started = performance.now();
    try {
      results.push(await work(app));
      console.error(`${((performance.now() - started) / 1000).toFixed(1)} s`);
    } catch (error) {
      console.error(`failed\n${/** @type {Error} */ (error).message}`);
      process.exitCode = 1;
    }
  }
  return results;
}

/** @param {string} json */
export function parseOptions(json) {
  try {
    return JSON.parse(json);
  } catch {
    throw new UsageError(`--options takes JSON, but got ${json}`);
  }
}
