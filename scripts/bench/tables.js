import { formatCount, formatPercent, formatTable } from '../../playground/tools/table.js';

/** @import { Subject, Timing } from './timing.js' */

/** @param {Subject} subject */
export const labelOf = ({ app, copies }) => (copies > 1 ? `${app} ×${copies}` : app);

/** @type {(timings: readonly Timing[], figure: (timing: Timing) => number) => number} */
const sum = (timings, figure) => timings.reduce((total, timing) => total + figure(timing), 0);

/**
 * A row for each timing, and one for all of them together.
 * @param {string[]} heading
 * @param {readonly Timing[]} timings
 * @param {(group: readonly Timing[]) => string[]} cellsOf
 */
function formatWithTotal(heading, timings, cellsOf) {
  const rows = timings.map((timing) => [labelOf(timing), ...cellsOf([timing])]);
  if (timings.length > 1 && timings.every(({ copies }) => copies === 1)) rows.push(['all', ...cellsOf(timings)]);
  return formatTable([['app', ...heading], ...rows]);
}

/** @param {readonly Timing[]} timings */
export function formatTimes(timings) {
  const heading = ['input kB', 'plain build', 'added', 'Terser', 'acorn', 'added/Terser', 'added/acorn'];
  return formatWithTotal(heading, timings, (group) => {
    const [bytes, build, added, terser, acorn] = /** @type {const} */ ([
      'inputBytes',
      'buildMs',
      'addedMs',
      'terserMs',
      'acornMs',
    ]).map((key) => sum(group, (timing) => timing[key]));
    return [
      ...[bytes / 1000, build, added, terser, acorn].map(formatCount),
      (added / terser).toFixed(2),
      (added / acorn).toFixed(1),
    ];
  });
}

/** @param {readonly Timing[]} timings */
export function formatPhases(timings) {
  const names = [...new Set(timings.flatMap(({ phases }) => [...phases.keys()]))];
  return formatWithTotal([...names, 'total', 'heap MB', 'resident MB'], timings, (group) =>
    [
      ...names.map((name) => sum(group, ({ phases }) => phases.get(name) ?? 0)),
      sum(group, ({ analysisMs }) => analysisMs),
      Math.max(...group.map(({ peakHeap }) => peakHeap)) / 2 ** 20,
      Math.max(...group.map(({ peakResident }) => peakResident)) / 2 ** 20,
    ].map(formatCount),
  );
}

/**
 * A line for each bundle of copies, against the app alone.
 * @param {readonly Timing[]} timings
 */
export function formatScaling(timings) {
  return timings.flatMap((many) => {
    const one = timings.find(({ app, copies }) => app === many.app && copies === 1);
    if (!one || one === many) return [];
    /** @type {(key: 'addedMs' | 'analysisMs') => string} */
    const factor = (key) => (many[key] / one[key]).toFixed(1);
    return [
      `${labelOf(many)} takes ${factor('addedMs')} times the added time of one copy (the analysis alone: ${factor('analysisMs')}), ` +
        `and saves ${formatPercent(many.saved)} against ${formatPercent(one.saved)}.`,
    ];
  });
}
