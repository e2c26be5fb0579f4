import type { Flow } from './flow.ts';
import { Families } from './heap/object.ts';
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
function isSpreading(region: Region): boolean {
  const { steps, operations, largestCrowds, objects, lost, codeLength } = region;
  if (lost > objects * tuning.largeShareLost || Math.max(...largestCrowds) > largeCrowdIn(region)) return true;
  if (largestCrowds[Families.functions] > tuning.largeCrowdOfFunctions || largestCrowds.every((size) => size > 1)) return true;
  return steps > Math.min(codeLength, tuning.freeSteps) + operations * stepsPerOperationIn(region);
}

/** The more code a package has, the more a late sign costs. Its first steps are cheap, and still save bytes. */
function largeCrowdIn({ codeLength, steps }: Region): number {
  return codeLength > tuning.largePackage && steps > tuning.freeStepsOfLargePackage ? tuning.largeCrowdInLargePackage : tuning.largeCrowd;
}

/** A library that can be followed to its end often has a small crowd, above all of arrays. Haste would cost it all of its saving. */
function stepsPerOperationIn({ largestCrowds, objects, lost }: Region): number {
  if (Math.max(...largestCrowds) > tuning.smallCrowd) return tuning.stepsPerCrowdedOperation;
  const hasMixed = largestCrowds[Families.plain] > 0 || largestCrowds[Families.functions] > 0 || lost > objects * tuning.smallShareLost;
  return hasMixed ? tuning.stepsPerMixedOperation : tuning.stepsPerOperation;
}
