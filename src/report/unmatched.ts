// The warnings for entries of `sealed` and `usedExports` that match nothing.
import type { PointsToSet, Result } from '../analysis/result.ts';
import type { Message } from '../message.ts';
import { installedPackageOf, type Bundle } from '../syntax/bundle.ts';
import * as messages from './messages.ts';
import { nearest } from './nearest.ts';

const MOST_CHOICES = 5;

export function unmatchedPackage(label: string, entry: string, moduleIds: readonly string[]): Message {
  const names = [...new Set(moduleIds.flatMap((id) => installedPackageOf(id) ?? []))];
  const choices = entry.endsWith('/*') ? names.map((name) => name.replace(/\/.*/, '/*')) : names;
  const inScope = choices.find((name) => name.endsWith(`/${entry}`));
  return messages.unmatchedSealed(label, entry, inScope ?? nearest(entry, choices));
}

/** `bundle` has the exports as they were before the option narrowed them. */
export function unmatchedExports(
  label: string,
  entries: readonly string[],
  { format, chunks }: Bundle,
  result: Result,
): Map<string, Message> {
  if (format === 'iife' || format === 'umd')
    return new Map(entries.map((entry) => [entry, messages.usedExportInScript(label, entry)]));
  const exported = chunks.flatMap(({ isEntry, publicExports }, index) =>
    !isEntry ? [] : publicExports === 'all' ? [...result.program.chunks[index].exports.keys()] : publicExports,
  );
  const warnings = new Map<string, Message>();
  for (const entry of entries) {
    const path = entry.split('.');
    const uses = result.pathUses.filter((use) => use.path.join('.') === entry);
    if (uses.length > 0 ? uses.some(({ deadEnd }) => !deadEnd) : exported.includes(path[0])) continue;
    const deadEnds = uses.flatMap(({ deadEnd }) => deadEnd ?? []);
    const furthest = Math.max(0, ...deadEnds.map(({ index }) => index));
    const names =
      uses.length > 0 ? deadEnds.flatMap(({ index, values }) => (index === furthest ? namesIn(values) : [])) : exported;
    const meant = nearest(path[furthest], names);
    const choices = [...new Set(names)]
      .slice(0, MOST_CHOICES)
      .map((name) => [...path.slice(0, furthest), name].join('.'));
    warnings.set(
      entry,
      messages.unmatchedUsedExport(label, entry, meant && path.with(furthest, meant).join('.'), choices),
    );
  }
  return warnings;
}

/** The names of the members that the program gives these objects, also by inheritance. */
export function namesIn(values: PointsToSet): string[] {
  const owners = new Set(values.listed);
  const names = new Set<string>();
  for (const owner of owners) {
    if (owner.sort === 'primitive' || owner.isBuiltIn) continue;
    for (const { form, text, isReserved } of owner.members?.keys() ?? [])
      if (form === 'constant' && !isReserved && text !== '__esModule') names.add(text);
    for (const prototype of owner.prototypes?.listed ?? []) owners.add(prototype);
  }
  return [...names];
}
