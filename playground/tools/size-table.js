import { saving } from './sizes.js';
import { formatCount, formatPercent, formatSigned, formatTable } from './table.js';

/** @import { Measurement } from './measure.js' */

const ENCODINGS = /** @type {const} */ (['minified', 'gzip', 'brotli']);

/** @param {readonly Measurement[]} measurements */
export function formatSizes(measurements) {
  const rows = [['app', ...ENCODINGS.flatMap((encoding) => [encoding, 'shaken', 'saved']), 'added time']];
  for (const { app, plain, shaken, addedMs } of measurements) {
    const cells = ENCODINGS.flatMap((key) => [
      formatCount(plain[key]),
      formatCount(shaken[key]),
      formatPercent(saving(plain[key], shaken[key])),
    ]);
    rows.push([app, ...cells, `${formatSigned(addedMs)} ms`]);
  }
  if (measurements.length > 1) {
    /** @type {(figure: (measurement: Measurement) => number) => number} */
    const mean = (figure) =>
      measurements.reduce((sum, measurement) => sum + figure(measurement), 0) / measurements.length;
    const cells = ENCODINGS.flatMap((key) => [
      '',
      '',
      formatPercent(mean(({ plain, shaken }) => saving(plain[key], shaken[key]))),
    ]);
    rows.push(['mean', ...cells, `${formatSigned(mean(({ addedMs }) => addedMs))} ms`]);
  }
  return formatTable(rows);
}

/**
 * How an app's sizes moved between two builds.
 * @param {Measurement} before
 * @param {Measurement} after
 */
export function formatMovement(before, after) {
  const moved = /** @type {const} */ (['plain', 'shaken']).flatMap((build) => {
    const steps = ENCODINGS.map((key) => after[build][key] - before[build][key]);
    if (steps.every((step) => step === 0)) return [];
    return [`${build} ${ENCODINGS.map((key, index) => `${formatSigned(steps[index])} B ${key}`).join(', ')}`];
  });
  return `${after.app}: ${moved.join('; ') || 'no change in size'}`;
}
