import { nearest } from './nearest.ts';

/** An entry of `keep`, `mustDrop` or `exclude`. */
export type Pattern = string | RegExp;

// A member's name may hold any character, dots included. A star stands for a whole name only.
export const isKeepEntry = (entry: string): boolean => /^(?:\*|[^.*\s#]+)\.(?!prototype\.)(?:\*|[^*]+)$/.test(entry);

export function fits(entry: Pattern, owner: string, name: string): boolean {
  // Unlike `test`, `search` ignores the state that a `g` flag keeps.
  if (typeof entry !== 'string') return `${owner}.${name}`.search(entry) >= 0;
  return entry === `${owner}.${name}` || entry === `${owner}.*` || entry === `*.${name}` || entry === '*.*';
}

/** The entry that was probably meant by one that fits none of the `Owner.member` labels. */
export function meantEntry(entry: Pattern, labels: Iterable<string>): string | undefined {
  if (typeof entry !== 'string') return undefined;
  const candidates = [...labels].map((label) => {
    if (entry.startsWith('*.')) return label.replace(/^[^.]*/, '*');
    return entry.endsWith('.*') ? label.replace(/\..*/s, '.*') : label;
  });
  return nearest(entry, new Set(candidates.filter(isKeepEntry)), entry.length < 8 ? 1 : 2);
}
