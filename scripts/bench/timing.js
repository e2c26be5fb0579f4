import { callInFreshProcess } from '../../playground/tools/fresh-process.js';
import { outFolder } from '../../playground/tools/paths.js';

/** @typedef {{ app: string, copies: number }} Subject */
/** @typedef {Awaited<ReturnType<typeof timeSubject>>} Timing */

/** @type {(file: string, name: string, ...args: unknown[]) => Promise<any>} */
const callFresh = (file, name, ...args) => callInFreshProcess(new URL(file, import.meta.url).href, name, args);

/**
 * Each measurement has a process of its own, so none inherits another's compiled code or garbage.
 * @param {Subject} subject
 */
export async function timeSubject(subject, out = outFolder) {
  /** @type {Awaited<ReturnType<typeof import('./builds.js').timeBuilds>>} */
  const { chunks, ...builds } = await callFresh('./builds.js', 'timeBuilds', subject, out);
  const codes = chunks.map(({ code }) => code);
  /** @type {Awaited<ReturnType<typeof import('./phases.js').timePhases>>} */
  const phases = await callFresh('./phases.js', 'timePhases', chunks);
  /** @type {Awaited<ReturnType<typeof import('./yardsticks.js').timeYardsticks>>} */
  const yardsticks = await callFresh('./yardsticks.js', 'timeYardsticks', codes);
  return { ...subject, inputBytes: Buffer.byteLength(codes.join('')), ...builds, ...phases, ...yardsticks };
}
