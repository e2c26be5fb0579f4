import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { readOptions, type Options, type Pattern } from '../../pipeline/options.ts';
import { nearest } from '../../report/nearest.ts';
import type { Format } from '../../syntax/bundle.ts';
import { Failure } from '../failure.ts';

export const USAGE = `Usage: enum-shake shake ENTRY... --out FOLDER [options]

Shakes a finished bundle. It follows relative imports from the entries, and writes the result to another folder.

  -o, --out FOLDER      Where the result goes.
  --root FOLDER         Copy all of this folder, not only the files that the bundle names.
  --format FORMAT       esm, cjs or iife: how an entry runs whose name and syntax do not tell.
  --external GLOB       Do not follow imports of these files, which may be missing or be replaced later.

  --mode MODE           remove (the default), trap or report.
  --strict              Assume less, and save less.
  --keep MEMBER         Owner.member, 'Owner.*', '*.member' or /RegExp/.
  --must-drop MEMBER    Fail if it stays.
  --exclude MODULES     A package's name, a glob or /RegExp/. These modules are not edited.
  --sealed [PACKAGES]   Packages whose methods are used only by names that the bundle spells. Alone: all of them.
  --used-exports PATHS  What the host uses of the entries' exports, such as default.fetch.
  --names MODE          off (the default), pin, warn, error or minify.
  --report [FOLDER]     Write report.html and report.json. Alone: to .enum-shake.

Repeat a flag for more values. --sealed and --used-exports also take lists with commas.
The exit code is 1 if --must-drop or --names error fails, and 2 for any other failure.`;

export interface Flags {
  readonly entries: readonly string[];
  /** Missing only in the mode 'report'. */
  readonly out: string | undefined;
  readonly root: string | undefined;
  readonly format: Format | undefined;
  readonly external: readonly Pattern[];
  readonly options: Options;
}

const FLAGS = {
  out: { type: 'string', short: 'o' },
  root: { type: 'string' },
  format: { type: 'string' },
  external: { type: 'string', multiple: true },
  mode: { type: 'string' },
  strict: { type: 'boolean' },
  keep: { type: 'string', multiple: true },
  'must-drop': { type: 'string', multiple: true },
  exclude: { type: 'string', multiple: true },
  sealed: { type: 'string', multiple: true },
  'used-exports': { type: 'string', multiple: true },
  names: { type: 'string' },
  report: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

const FORMATS = new Map<string, Format>([
  ['esm', 'es'],
  ['es', 'es'],
  ['cjs', 'cjs'],
  ['iife', 'iife'],
]);

export function readFlags(given: readonly string[]): Flags | 'help' {
  const args = given.map((arg, index) =>
    /^--(?:sealed|report)$/.test(arg) && (given[index + 1] ?? '-').startsWith('-') ? `${arg}=true` : arg,
  );
  checkSpelling(args);
  const { values, positionals: entries } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.help) return 'help';
  if (entries.length === 0) throw new Failure(`shake needs an entry.\n\n${USAGE}`);
  if (values.out === '' || (values.out === undefined && values.mode !== 'report'))
    throw new Failure(`shake needs a folder for the result, as in: enum-shake shake ${entries[0]} --out shaken`);
  if (values.format !== undefined && !FORMATS.has(values.format))
    throw new Failure(`--format must be esm, cjs or iife, not "${values.format}".`);

  const sealed = splitLists(values.sealed);
  try {
    const options = {
      mode: values.mode,
      strict: values.strict,
      keep: values.keep?.map(toPattern),
      mustDrop: values['must-drop']?.map(toPattern),
      exclude: values.exclude?.map(toPattern),
      sealed: sealed?.length === 1 && isBoolean(sealed[0]) ? sealed[0] === 'true' : sealed,
      usedExports: splitLists(values['used-exports']),
      // The bundle already runs with the names that it has.
      names: values.names ?? 'off',
      report: isBoolean(values.report) ? values.report === 'true' : values.report,
    };
    return {
      entries,
      out: values.out,
      root: values.root,
      format: FORMATS.get(values.format ?? ''),
      external: (values.external ?? []).filter(Boolean).map(toPattern),
      options: readOptions(options, process.env.ENUM_SHAKE),
    };
  } catch (error) {
    throw new Failure((error as Error).message.replace(/^enum-shake: /, ''));
  }
}

function checkSpelling(args: string[]): void {
  const { tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    const meant = token.kind === 'option' && !(token.name in FLAGS) && nearest(token.name, Object.keys(FLAGS));
    if (meant) throw new Failure(`There is no flag ${token.rawName}. Did you mean --${meant}?`);
  }
}

const isBoolean = (text: string | undefined): boolean => text === 'true' || text === 'false';

const splitLists = (lists: string[] | undefined): string[] | undefined =>
  lists?.flatMap((list) => list.split(',').flatMap((item) => item.trim() || []));

/** `/srv/app/vendor/` is a folder, if it exists. */
function toPattern(text: string): Pattern {
  const [, source, flags] = /^\/(.+)\/([imsu]*)$/s.exec(text) ?? [];
  return source === undefined || fs.existsSync(text) ? text : new RegExp(source, flags);
}
