import path from 'node:path';
import { shakeScripts, UNSHAKEN } from '../../finished/shake-scripts.ts';
import type { Log } from '../../pipeline/deliver.ts';
import { realPath } from '../../report/published.ts';
import { ExitCode, Failure } from '../failure.ts';
import { readFlags, USAGE, type Flags } from './flags.ts';
import { readInput } from './input.ts';
import { Progress } from './progress.ts';
import { render } from './render.ts';
import { advise, showSizes } from './summary.ts';
import { checkOutputFolder, writeFiles } from './write.ts';

const log: Log = {
  info: ({ text }) => console.log(text),
  warn: ({ code, text }) => console.error(`enum-shake: warning ${code}: ${text}`),
};

export async function shakeCommand(args: string[]): Promise<number> {
  const flags = readFlags(args);
  if (flags === 'help') {
    console.log(USAGE);
    return ExitCode.done;
  }
  const progress = new Progress();
  try {
    shakeBundle(flags, progress);
    return ExitCode.done;
  } catch (error) {
    // Node's message names the file and the cause.
    throw (error as NodeJS.ErrnoException).syscall
      ? new Failure(`${(error as Error).message}. Nothing was written.`)
      : error;
  } finally {
    await progress.stop();
  }
}

function shakeBundle(flags: Flags, progress: Progress): void {
  const { options } = flags;
  const out = flags.out && realPath(path.resolve(flags.out));
  progress.show('reading the bundle');
  const input = readInput(flags, out, log);
  if (out) checkOutputFolder(out, input);

  const shaken =
    options.mode === 'off'
      ? UNSHAKEN
      : shakeScripts([...input.scripts.keys()], {
          root: process.cwd(),
          folder: input.folder.root,
          outputFolders: out ? [out, input.folder.root] : [input.folder.root],
          options,
          copiedFolders: out && flags.root !== undefined ? [input.folder.root] : [],
          wantsMaps: true,
          log,
          onStart: (label) => progress.show(`analysing ${label}`),
          onProgress: ({ text }) => progress.show(text),
        });
  if (shaken.failures.length > 0) {
    const isFinding = shaken.failures.every(({ code }) => code !== 'REPORT_FOLDER');
    throw new Failure(
      shaken.failures.map(({ text }) => text).join('\n\n'),
      isFinding ? ExitCode.notFound : ExitCode.misuse,
    );
  }
  if (!out) return;

  progress.show('writing the files');
  const { files, written } = render(input, shaken, out);
  writeFiles(files, input, out);
  console.log(showSizes(written, out));
  advise(input, out, flags.format !== undefined, log);
}
