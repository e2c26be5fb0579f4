import { posix } from 'node:path';

/** What is known of the specifier of an `import()` or `require()`: how it starts and how it ends. */
export interface Outline {
  readonly start: string;
  readonly end: string;
}

/** How a specifier may start that names a file. Where the bundle will lie is not known, so any address may lead to it. */
const FILE_STARTS = ['./', '../', '/', 'http:', 'https:', 'file:'];

const withoutQuery = (text: string): string => text.replace(/[?#].*/s, '');

/** Whether a specifier of this outline, in the file `importer`, may name the file `target`. */
export function mayName(outline: Outline, importer: string, target: string): boolean {
  const start = withoutQuery(outline.start);
  const end = start === outline.start ? withoutQuery(outline.end) : start;
  if (!FILE_STARTS.some((known) => start.startsWith(known) || known.startsWith(start))) return false;
  const path = posix.join('/', target);
  // `require` adds the extension, and the name of a folder's index.
  const spellings = [path, path.replace(/\.\w+$/, ''), path.replace(/index\.\w+$/, ''), path.replace(/\/index\.\w+$/, '')];
  const cut = start.lastIndexOf('/') + 1;
  const first = /^\.\.?\//.test(start) ? posix.join('/', posix.dirname(importer), start.slice(0, cut)) + start.slice(cut) : '';
  const last = end.slice(Math.max(0, end.lastIndexOf('/')));
  return spellings.some((spelling) => spelling.startsWith(first) && spelling.endsWith(last));
}
