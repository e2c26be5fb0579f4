import { posix } from 'node:path';

/** A scheme whose addresses name no file, such as `node:` or `data:`. */
const NO_FILE = /^(?!https?:|file:)[a-z][a-z\d+.-]+:/i;

/** How a specifier may start that names a file. Where the bundle will lie is not known, so any address may lead to it. */
const FILE_START = /^(\.{0,2}\/|https?:|file:|[a-z]:)/i;

/**
 * Whether a specifier in the file `importer` may name the file `target`. Unless `isWhole`, `text` is only how it starts.
 * The rest may climb out of any folder with `..`, and cut off its own end with `?` or `#`.
 */
export function mayName(text: string, isWhole: boolean, importer: string, target: string): boolean {
  if (!isWhole && !/[?#]/.test(text)) return !NO_FILE.test(text);
  const path = text.replace(/[?#].*/s, '').replaceAll('\\', '/');
  if (!FILE_START.test(path)) return false;
  const file = posix.join('/', target);
  // `require` adds the extension, and the name of a folder's index.
  const spellings = [
    file,
    file.replace(/\.\w+$/, ''),
    file.replace(/index\.\w+$/, ''),
    file.replace(/\/index\.\w+$/, ''),
  ].flatMap((each) => [each, encodeURI(each)]);
  return path.startsWith('.') && !path.includes('..')
    ? spellings.includes(posix.join('/', posix.dirname(importer), path))
    : spellings.some((spelling) => spelling.endsWith(path.slice(path.lastIndexOf('/'))));
}
