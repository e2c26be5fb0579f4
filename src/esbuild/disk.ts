import fs from 'node:fs';
import path from 'node:path';
import type { BuildOptions, BuildResult } from 'esbuild';
import type { Message } from '../message.ts';
import * as messages from './messages.ts';
import type { Output } from './output.ts';

/** Writes the files of one context's builds as esbuild would. */
export class Disk {
  #written: readonly string[] = [];

  /** esbuild checks this only for the files that it writes itself. */
  static check({ files, metafile }: Output, { allowOverwrite }: BuildOptions, root: string): Message[] {
    const inputs = allowOverwrite ? [] : Object.keys(metafile.inputs);
    return inputs.filter((name) => files.has(path.resolve(root, name))).map(messages.overwritesInput);
  }

  /** A build may fail after esbuild has written the source maps that only this plugin asked for. */
  static removeMaps({ metafile, outputFiles }: BuildResult, root: string): void {
    const outputs = (!outputFiles && metafile?.outputs) || {};
    for (const name of Object.keys(outputs))
      if (`${name}.map` in outputs) fs.rmSync(path.resolve(root, `${name}.map`), { force: true });
  }

  /** Puts `files` in place of the last build's, and of those that esbuild has just written. */
  replace(unshaken: readonly string[], files: ReadonlyMap<string, Buffer>): void {
    for (const [file, contents] of files) {
      // A watcher of the folder should not wake for a file that is the same.
      if (fs.existsSync(file) && contents.equals(fs.readFileSync(file))) continue;
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, contents, { mode: contents.toString('latin1', 0, 2) === '#!' ? 0o777 : 0o666 });
    }
    for (const file of [...this.#written, ...unshaken]) if (!files.has(file)) fs.rmSync(file, { force: true });
    this.#written = [...files.keys()];
  }
}
