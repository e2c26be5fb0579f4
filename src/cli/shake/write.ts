import fs from 'node:fs';
import path from 'node:path';
import { moduleIdsOf } from '../../finished/source-map.ts';
import { contains, realPath } from '../../report/published.ts';
import { Failure } from '../failure.ts';
import type { Input } from './input.ts';
import { show } from './paths.ts';
import type { Files } from './render.ts';

/** What can be told before the analysis, which may take a while. */
export function checkOutputFolder(out: string, { scripts }: Input): void {
  if (fs.existsSync(out) && !fs.statSync(out).isDirectory())
    throw new Failure(`--out ${show(out)} is a file. It must be a folder.`);
  const inside = [...scripts.keys()].find(({ file }) => contains(out, realPath(file)));
  if (inside)
    throw new Failure(
      `--out ${show(out)} holds the input ${show(inside.file)}, which is never written over. Choose another folder.`,
    );
}

function checkTargets(files: Files, { scripts, maps, companions }: Input): void {
  const sources = [...scripts.keys()].flatMap(({ file, map }) => [file, ...(map ? moduleIdsOf(map) : [])]);
  const existing = [...files.keys()].filter((target) => fs.existsSync(target));
  const inputs = new Set(existing.length > 0 ? [...sources, ...maps, ...companions.files].map(realPath) : []);
  for (const target of existing) {
    // A link that is in the way is replaced, not written through.
    if (inputs.has(path.join(realPath(path.dirname(target)), path.basename(target))))
      throw new Failure(
        `${show(target)} is part of the input, which is never written over. Choose another folder for --out.`,
      );
    const { from } = files.get(target)!;
    if (fs.lstatSync(target).isDirectory() && !(from && fs.statSync(from).isDirectory()))
      throw new Failure(
        `${show(target)} is a folder, so no file can be written there. Remove it, or choose another folder for --out.`,
      );
  }
}

/** All files are made in a draft folder, and then moved into place. If anything fails, `out` is as it was. */
export function writeFiles(files: Files, input: Input, out: string): void {
  checkTargets(files, input);
  const undo: (() => void)[] = [];
  const makeFolder = (folder: string): void => {
    const first = fs.mkdirSync(folder, { recursive: true });
    if (first) undo.push(() => fs.rmSync(first, { recursive: true }));
  };
  const move = (from: string, to: string): void => {
    fs.renameSync(from, to);
    undo.push(() => fs.renameSync(to, from));
  };
  try {
    makeFolder(out);
    const draft = fs.mkdtempSync(path.join(out, '.enum-shake-'));
    undo.push(() => fs.rmSync(draft, { recursive: true }));
    const drafts = Array.from(files, ([target, { from, bytes }], index) => {
      const file = path.join(draft, String(index));
      if (bytes) fs.writeFileSync(file, bytes, { mode: from ? fs.statSync(from).mode : undefined });
      else fs.cpSync(realPath(from!), file, { recursive: true, verbatimSymlinks: true });
      return { file, target };
    });
    for (const { file, target } of drafts) {
      makeFolder(path.dirname(target));
      if (fs.existsSync(target)) move(target, `${file}.old`);
      move(file, target);
    }
    fs.rmSync(draft, { recursive: true });
  } catch (error) {
    for (const step of undo.toReversed()) step();
    throw new Failure(`Nothing was written to ${show(out)}: ${(error as Error).message}.`);
  }
}
