import type { Message } from '../message.ts';
import { deliver, type Log } from '../pipeline/deliver.ts';
import type { Pattern } from '../pipeline/options.ts';
import { shakeOutput } from '../pipeline/run.ts';
import { showFile } from '../source/sources.ts';
import { jobOf, type Build } from './job.ts';
import type { MappedCode, Script } from './script.ts';
import { remap } from './source-map.ts';

export interface Request extends Build {
  /** Where the result will be deployed from. */
  readonly outputFolders: readonly string[];
  /** These are copied there as they are. */
  readonly copiedFolders?: readonly string[];
  readonly wantsMaps: boolean;
  readonly log: Log;
  /** Told before each program is analysed. */
  readonly onStart?: (label: string) => void;
}

export interface ShakenScripts {
  readonly edited: ReadonlyMap<Script, MappedCode>;
  /** The scripts that nothing imports any more. */
  readonly orphans: ReadonlySet<Script>;
  /** Why the build must fail, if it must. */
  readonly failures: readonly Message[];
}

export const UNSHAKEN: ShakenScripts = { edited: new Map(), orphans: new Set(), failures: [] };

/** Takes each program among the scripts through the pipeline, and tells the user. It writes no script. */
export function shakeScripts(scripts: readonly Script[], request: Request): ShakenScripts {
  const { root, folder, options, outputFolders, copiedFolders = [], log } = request;
  const runs = programsOf(scripts).map((program) => {
    const job = jobOf(program, request);
    request.onStart?.(job.label);
    return { program, job, outcome: shakeOutput(job) };
  });

  const told = new Set<Pattern>();
  const isMatchedElsewhere = (entry: Pattern): boolean =>
    told.has(entry) || runs.some(({ outcome }) => outcome.summary && !outcome.unmatched.has(entry));
  const origin = {
    root,
    outputFolders,
    copiedFolders,
    isWorker: false,
    dir: outputFolders[0],
    file: undefined,
    entries: [],
  };
  const edited = new Map<Script, MappedCode>();
  const orphans = new Set<Script>();
  const failures: Message[] = [];
  for (const { program, job, outcome } of runs) {
    const { label, modules } = job;
    const codes = program.map(({ code }) => code);
    const failure = deliver(outcome, { label, options, origin, modules, codes, log, isMatchedElsewhere });
    if (failure) failures.push(failure);
    for (const entry of outcome.unmatched.keys()) told.add(entry);

    for (const script of program) {
      const fileName = showFile(folder, script.file);
      const edit = outcome.edits.get(fileName);
      if (outcome.settled?.orphans.has(fileName)) orphans.add(script);
      else if (edit)
        edited.set(script, {
          code: edit.code,
          map: script.map && request.wantsMaps ? remap(script.map, edit.changes) : undefined,
        });
    }
  }
  return { edited, orphans, failures };
}

/** Scripts that share no chunk are analysed apart, so that thirty handlers need the memory of one, and lose nothing to each other. */
function programsOf(scripts: readonly Script[]): Script[][] {
  const programs = new Map(scripts.map((script) => [script.file, [script]]));
  for (const { file, format, imports, dynamicImports } of scripts) {
    for (const imported of [...imports, ...dynamicImports]) {
      const [own, other] = [programs.get(file)!, programs.get(imported)];
      if (!other || other === own || other[0].format !== format) continue;
      for (const script of other) programs.set(script.file, own);
      own.push(...other);
    }
  }
  return [...new Set(programs.values())];
}
