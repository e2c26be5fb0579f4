import type { Flow } from './flow.ts';
import { tuning } from './limits.ts';
import type { Region, Regions } from './region.ts';

/** Puts each region in haste whose values spread, and all of them once the analysis has run long. */
export function considerHaste(flow: Flow): void {
  const { steps, limits, regions } = flow;
  const isLate = steps >= (limits.patience ?? Math.min(tuning.patienceOfAll * patienceFor(regions), tuning.mostPatience));
  for (const name of limits.hastyPackages ?? []) if (regions.byName.has(name)) flow.isInHaste = regions.byName.get(name)!.isInHaste = true;
  if (!isLate && steps < tuning.stepsBeforeSpreading) return;
  for (const region of regions.byName.values()) {
    if (!region.isInHaste && (isLate || region.steps >= patienceFor(region) || isSpreading(region))) flow.isInHaste = region.isInHaste = true;
  }
}

function patienceFor({ codeLength }: Region | Regions): number {
  return Math.max(tuning.patience * codeLength, tuning.leastPatience);
}

/** Whether values have begun to spread everywhere. Following them further would take long, and save no more than the mixture does. */
function isSpreading({ steps, operations, largestCrowd, objects, lost, codeLength }: Region): boolean {
  if (largestCrowd > tuning.largeCrowd || lost > objects * tuning.largeShareLost) return true;
  const hasMixed = largestCrowd > 0 || lost > objects * tuning.smallShareLost;
  return steps > Math.min(codeLength, tuning.stepsBeforeSpreading) + operations * (hasMixed ? tuning.stepsPerMixedOperation : tuning.stepsPerOperation);
}
