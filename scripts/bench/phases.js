// Loads nothing but the analysis, so that the memory of the process is the analysis's own.
import v8 from 'node:v8';
import { importBuilt } from '../../playground/tools/built.js';

/**
 * Runs the analysis with default settings. Meant for a fresh process.
 * @param {import('../../src/syntax/bundle.ts').ChunkSource[]} chunks
 */
export async function timePhases(chunks) {
  const { shake } = await importBuilt('shake.js');
  const { defaultLimits } = await importBuilt('policy/limits.js');
  /** @type {import('../../src/settings.ts').Settings} */
  const settings = { mode: 'remove', strict: false, limits: defaultLimits, trapMessage: () => '' };

  /** @type {Map<string, number>} */
  const phases = new Map();
  const collections = new v8.GCProfiler();
  collections.start();
  const started = performance.now();
  let lap = started;
  /** @param {string} phase One that runs more than once is summed. */
  function onPhase(phase) {
    const now = performance.now();
    phases.set(phase, (phases.get(phase) ?? 0) + now - lap);
    lap = now;
  }

  /** @type {import('../../src/shake.ts').Shaken} */
  const { edits } = shake({ format: 'es', chunks }, settings, onPhase);
  for (const edit of edits.values()) edit.toString();
  onPhase('print');

  // No timer fires during synchronous work, but the heap is at its fullest just before a collection.
  const heapSizes = collections.stop().statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize);
  return {
    phases,
    analysisMs: lap - started,
    peakHeap: Math.max(process.memoryUsage().heapUsed, ...heapSizes),
    peakResident: 1024 * process.resourceUsage().maxRSS,
  };
}
