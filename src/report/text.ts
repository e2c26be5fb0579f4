// Explanations as a terminal shows them, for `why` and `mustDrop` alike.
import type { FunctionReport, KeeperKind, MemberReport, Step } from './format.ts';
import { KEEPERS, chainFrom, showBytes, showLabel, showSource, showStep } from './wording.ts';

/** Text from the bundle must not steer the terminal. */
export const printable = (text: string): string => text.replaceAll('\t', ' ').replace(/\p{Cc}/gu, '\uFFFD');

export function showHeading(item: MemberReport | FunctionReport): string {
  return printable(`${showLabel(item)} is ${item.verdict} (${showBytes(item.bytes)}, ${showSource(item)})`);
}

export function showChain(steps: readonly Step[], first: number | undefined): string[] {
  const chain = chainFrom(steps, first);
  const lines = chain.flatMap((step, index) => [
    `  ${index === 0 ? '' : '← '}${showStep(step)}${step.file ? `${step.kind === 'entry' ? '' : ' at'} ${showSource(step)}` : ''}`,
    ...(step.code ? [`      ${step.code}`] : []),
  ]);
  const sweep = chain.find(({ kind }) => kind in KEEPERS);
  if (sweep) lines.push(`  ${showSource(sweep)}: ${KEEPERS[sweep.kind as KeeperKind].advice}`);
  return lines.map(printable);
}
