import path from 'node:path';
import type { Log } from '../../pipeline/deliver.ts';
import { contains } from '../../report/published.ts';
import { printable } from '../../report/text.ts';
import { isContent } from './folder.ts';
import type { Input } from './input.ts';
import { show } from './paths.ts';
import type { Written } from './render.ts';

const MOST_NAMED = 3;

/** A line for each script that has changed, and one for all scripts. */
export function showSizes(written: readonly Written[], out: string): string {
  const sum = (key: 'bytesBefore' | 'bytesAfter'): number => written.reduce((total, each) => total + each[key], 0);
  const changed = written.filter(
    ({ file, target, bytesBefore, bytesAfter }) =>
      bytesBefore !== bytesAfter || path.basename(file) !== path.basename(target ?? ''),
  );
  const rows = [
    ...changed.map(({ file, target, bytesBefore, bytesAfter }) =>
      rowOf(target ? show(target) : `${show(file)} (no longer loaded)`, bytesBefore, bytesAfter),
    ),
    rowOf(
      `${written.length} script${written.length === 1 ? '' : 's'} in ${show(out)}`,
      sum('bytesBefore'),
      sum('bytesAfter'),
    ),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
        .join('  '),
    )
    .join('\n');
}

function rowOf(name: string, before: number, after: number): string[] {
  const change = `${after > before ? '+' : '-'}${((100 * Math.abs(after - before)) / (before || 1)).toFixed(1)}%`;
  return [name, `${before.toLocaleString('en-US')} B`, '→', `${after.toLocaleString('en-US')} B`, change];
}

/** Tells what the result lacks or what has limited it, with the flag that mends it. */
export function advise(
  { folder, scripts, maps, companions }: Input,
  out: string,
  isFormatGiven: boolean,
  log: Log,
): void {
  const { root } = folder;
  for (const [file, from] of companions.outside) {
    if (path.resolve(out, path.relative(root, file)) === file) continue;
    log.warn({
      code: 'OUTSIDE_ROOT',
      text: `${show(from)} names ${show(file)}, which lies outside ${show(root)} and is not copied. Give --root a folder that holds both, or put --out beside ${show(root)}.`,
    });
  }
  const taken = [...companions.files, ...maps, ...Array.from(scripts.keys(), ({ file }) => file)];
  const reached = new Set(taken.map((file) => path.relative(root, file).split(path.sep)[0]));
  const left = [...folder.list(root).keys()].filter(
    (name) => (isContent(name) || name === 'node_modules') && !reached.has(name),
  );
  if (left.length > 0 && !contains(root, out)) {
    const names =
      left.slice(0, MOST_NAMED).join(', ') + (left.length > MOST_NAMED ? ` and ${left.length - MOST_NAMED} more` : '');
    log.info({
      code: 'NOT_COPIED',
      text: `Not copied, since no script names them: ${printable(names)}. With --root ${show(root)} they are.`,
    });
  }
  for (const { file, format } of isFormatGiven ? [] : scripts.keys())
    if (format === 'iife')
      log.info({
        code: 'FORMAT',
        text: `${show(file)} was read as a classic script, so its top-level variables stay. If it runs as a module, add --format esm or --format cjs.`,
      });
}
