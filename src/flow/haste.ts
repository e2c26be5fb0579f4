import type { Flow } from './flow.ts';
import { tuning } from './limits.ts';

/** The steps after which the analysis makes haste, whatever else it finds. */
export function patienceFor(codeLength: number): number {
  return Math.min(Math.max(tuning.patience * codeLength, tuning.leastPatience), tuning.mostPatience);
}

/** Whether values have begun to spread everywhere. Following them further would take long, and save no more than the mixture does. */
export function isSpreading({ steps, operationsRun, largestCrowd, escapes }: Flow): boolean {
  if (steps < tuning.stepsBeforeSpreading) return false;
  if (largestCrowd > tuning.largeCrowd) return true;
  const hasMixed = largestCrowd > 0 || escapes.length > tuning.manyEscapes;
  return hasMixed && steps > tuning.stepsBeforeSpreading + tuning.stepsPerOperation * operationsRun;
}
