// Explanations as a terminal shows them, for `why` and `mustDrop` alike.
import type { FunctionReport, MemberReport, Step } from './format.ts';
import { adviceOn, chainFrom, showBytes, showLabel, showSource, showStep, sweepIn } from './wording.ts';

/** Text from the bundle must not steer the terminal. */
export const printable = (text: string): string => text.replaceAll('\t', ' ').replace(/\p{Cc}/gu, '\uFFFD');

export function showHeading(item: MemberReport | FunctionReport): string {
  return printable(`${showLabel(item)} is ${item.verdict} (${showBytes(item.bytes)}, ${showSource(item)})`);
}

export function showChain(steps: readonly Step[], first: number | undefined): string[] {
  const chain = chainFrom(steps, first);
  const lines = chain.flatMap((step, index) => [
    `  ${index === 0 ? '' : '← '}${showStep(step)}${step.within ? ` in ${step.within}` : ''}${step.file ? `${step.kind === 'entry' ? '' : ' at'} ${showSource(step)}` : ''}`,
    ...(step.code ? [`      ${step.code}`] : []),
  ]);
  const sweep = sweepIn(chain);
  if (sweep) lines.push(`  ${sweep.package ?? (showSource(sweep) || 'Note')}: ${adviceOn(sweep)}`);
  return lines.map(printable);
}
