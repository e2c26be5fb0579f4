import fs from 'node:fs';
import path from 'node:path';
import type { Message } from '../message.ts';
import { show } from './messages.ts';

/** Where a build puts the files that users deploy, and where it takes them from. */
export interface Publishing {
  readonly root: string;
  readonly outputFolders: readonly string[];
  /** The host copies these to the output as they are. */
  readonly copiedFolders: readonly string[];
}

/** Why nothing private may be written to the folder `given`, if so. `inOutput` is the message for an output folder. */
export function refusalOf(
  given: string,
  { root, outputFolders, copiedFolders }: Publishing,
  inOutput: Message,
): Message | undefined {
  const folder = realPath(path.resolve(root, given));
  // A bundle written beside the sources does not make the whole project an output folder.
  const isOutput = outputFolders
    .map(realPath)
    .some((output) => (contains(output, realPath(root)) ? output === folder : contains(output, folder)));
  if (isOutput) return inOutput;
  return copiedFolders.flatMap(withLinkedFolders).some((copied) => contains(copied, folder))
    ? copiedToOutput(given)
    : undefined;
}

const copiedToOutput = (folder: string): Message => ({
  code: 'REPORT_FOLDER',
  text: `The folder ${show(folder)} is copied to the output, so the next build would publish the report or the map of names. Set "report" to another folder.`,
});

/** A copy follows symbolic links. */
function withLinkedFolders(start: string): string[] {
  const folders = new Set([realPath(start)]);
  for (const folder of folders) {
    for (const entry of entriesOf(folder))
      if (entry.isDirectory() || entry.isSymbolicLink()) folders.add(realPath(path.join(folder, entry.name)));
  }
  return [...folders];
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Also for a folder that is yet to be made. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

export function contains(outer: string, inner: string): boolean {
  const way = path.relative(outer, inner);
  return way.split(path.sep)[0] !== '..' && !path.isAbsolute(way);
}
