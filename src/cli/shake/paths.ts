import path from 'node:path';
import { showFile } from '../../source/sources.ts';
import { contains } from '../../report/published.ts';
import { printable } from '../../report/text.ts';

/** A file as the user would type it. */
export const show = (file: string): string => printable(showFile(process.cwd(), file) || '.');

export function commonFolderOf(files: readonly string[]): string {
  let folder = path.dirname(files[0]);
  for (const file of files)
    while (!contains(folder, file) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return folder;
}
