import type { Message } from '../message.ts';
import type { NamesMode } from '../name-settings.ts';
import { DEFAULT_FOLDER } from '../report/format.ts';
import * as messages from '../report/messages.ts';
import { nearest } from '../report/nearest.ts';
import { isKeepEntry, type Pattern } from '../report/patterns.ts';

export interface EnumShakeOptions {
  /** `'trap'` leaves a stub that throws in place of what `'remove'`, the default, drops. `'report'` writes the report and changes no code. */
  mode?: 'remove' | 'trap' | 'report';
  /** Assume less about logged values and patches on built-ins, and save less. */
  strict?: boolean;
  /** Members that count as used from outside: `'Owner.member'`, `'Owner.*'`, `'*.member'`, or a RegExp for `Owner.member`. */
  keep?: readonly (string | RegExp)[];
  /** Modules that are analysed but never edited. Globs start at the project's root. */
  exclude?: string | RegExp | readonly (string | RegExp)[];
  /** Packages whose methods are used only by names that the bundle spells, or `true` for all dependencies. Their other methods go. */
  sealed?: boolean | readonly string[];
  /** What the host uses of the entries' exports, such as `['default.fetch']`. Left out, it may use all. */
  usedExports?: readonly string[];
  /** Members, named as in `keep`, that fail the build if they stay. */
  mustDrop?: readonly (string | RegExp)[];
  /**
   * What to do about class and function names that the program depends on. `'pin'`, the default, keeps their source spelling.
   * `'warn'` and `'error'` report them. `'minify'` replaces all names that are read, those of enums too, by tags.
   */
  names?: 'pin' | 'warn' | 'error' | 'minify' | 'off';
  /** Write `report.html` and `report.json` to this folder, or with `true` to `.enum-shake` in the project's root. */
  report?: boolean | string;
}

export type { Pattern };

export interface Options {
  readonly mode: 'remove' | 'trap' | 'report' | 'off';
  readonly strict: boolean;
  readonly keep: readonly Pattern[];
  readonly exclude: readonly Pattern[];
  /** `true` for all dependencies. */
  readonly sealed: true | readonly string[];
  readonly usedExports: readonly string[] | undefined;
  readonly mustDrop: readonly Pattern[];
  readonly names: NamesMode;
  /** From the project's root. Empty when no report is wanted. */
  readonly reportFolders: readonly string[];
}

const NAMES = ['mode', 'strict', 'keep', 'exclude', 'sealed', 'usedExports', 'mustDrop', 'names', 'report'];

/** Checks what the user wrote. `override` is the value of `ENUM_SHAKE`. */
export function readOptions(given: unknown, override: string | undefined): Options {
  if (given === undefined) given = {};
  if (typeof given !== 'object' || given === null || Array.isArray(given) || given instanceof RegExp) {
    fail(messages.wrongValue('The argument', given, 'an object of options'));
  }
  for (const name of Object.keys(given)) {
    if (!NAMES.includes(name)) fail(messages.unknownOption(name, NAMES, nearest(name, NAMES)));
  }
  const {
    mode = 'remove',
    strict = false,
    keep = [],
    exclude = [],
    sealed = false,
    usedExports,
    mustDrop = [],
    names = 'pin',
    report = mode === 'report',
  } = given as Record<string, unknown>;
  const configuredMode = oneOf('The option "mode"', mode, ['remove', 'trap', 'report'] as const);
  const configuredNames = oneOf('The option "names"', names, ['pin', 'warn', 'error', 'minify', 'off'] as const);
  const experiment = override ? oneOf('ENUM_SHAKE', override, ['off', 'trap', 'trace'] as const) : undefined;
  // A trace has to change code.
  const tracingMode = configuredMode === 'report' ? 'remove' : configuredMode;
  return {
    mode: experiment === 'trace' ? tracingMode : (experiment ?? configuredMode),
    names: experiment === 'trace' ? 'trace' : configuredNames,
    strict: oneOf('The option "strict"', strict, [true, false]),
    keep: readMembers('keep', keep),
    exclude: readExclude(exclude),
    sealed: sealed === true || readSealed(sealed === false ? [] : sealed),
    usedExports: usedExports === undefined ? undefined : readUsedExports(usedExports),
    mustDrop: readMembers('mustDrop', mustDrop),
    reportFolders: readReport(report, configuredMode),
  };
}

/** For the plugin listed more than once: the more careful choice wins. */
export function mergeOptions(all: readonly Options[]): Options {
  const lists = all.flatMap(({ sealed }) => (sealed === true ? [] : [sealed]));
  return {
    mode: (['report', 'trap'] as const).find((careful) => all.some(({ mode }) => mode === careful)) ?? 'remove',
    names:
      (['trace', 'error', 'pin', 'warn', 'minify'] as const).find((careful) =>
        all.some(({ names }) => names === careful),
      ) ?? 'off',
    strict: all.some(({ strict }) => strict),
    keep: [...new Set(all.flatMap(({ keep }) => keep))],
    exclude: all.flatMap(({ exclude }) => exclude),
    sealed: lists.length === 0 || lists[0].filter((name) => lists.every((list) => list.includes(name))),
    usedExports: all.every(({ usedExports }) => usedExports)
      ? [...new Set(all.flatMap(({ usedExports }) => usedExports!))]
      : undefined,
    mustDrop: [...new Set(all.flatMap(({ mustDrop }) => mustDrop))],
    reportFolders: [...new Set(all.flatMap(({ reportFolders }) => reportFolders))],
  };
}

function readReport(report: unknown, mode: Options['mode']): string[] {
  if (report === false && mode === 'report')
    fail(messages.wrongValue(`With the mode 'report', the option "report"`, report, 'true or a folder'));
  if (typeof report === 'boolean') return report ? [DEFAULT_FOLDER] : [];
  const isFlag = report === 'true' || report === 'false';
  if (typeof report === 'string' && !isFlag && report.trim() !== '' && !/\.(?:html|json)$/.test(report))
    return [report];
  return fail(
    messages.wrongValue(
      'The option "report"',
      report,
      'true, false or a folder',
      isFlag ? report === 'true' : undefined,
    ),
  );
}

function readMembers(option: string, list: unknown): Pattern[] {
  if (!Array.isArray(list))
    fail(messages.wrongValue(`The option "${option}"`, list, 'a list', isPattern(list) ? [list] : undefined));
  return Array.from(list, (entry: unknown) => {
    if (entry instanceof RegExp || (typeof entry === 'string' && isKeepEntry(entry))) return entry;
    const expected = "'Owner.member', 'Owner.*', '*.member' or a RegExp";
    return fail(
      messages.wrongValue(
        `An entry of "${option}"`,
        entry,
        expected,
        typeof entry === 'string' ? mendKeepEntry(entry) : undefined,
      ),
    );
  });
}

function mendKeepEntry(entry: string): Pattern | undefined {
  if (/^[\w$]+$/.test(entry)) return /^[A-Z]/.test(entry) ? `${entry}.*` : `*.${entry}`;
  const dotted = entry.trim().replace(/\.prototype\.|#|::/, '.');
  if (isKeepEntry(dotted)) return dotted;
  if (!/^[\w*]+\.[\w*]+$/.test(entry)) return undefined;
  return new RegExp(`^${entry.replace('.', '\\.').replaceAll('*', '.*')}$`);
}

function readExclude(exclude: unknown): Pattern[] {
  return Array.from(Array.isArray(exclude) ? exclude : [exclude], (entry: unknown) => {
    if (entry instanceof RegExp || (typeof entry === 'string' && /^[^!]/.test(entry))) return entry;
    return fail(
      messages.wrongValue('An entry of "exclude"', entry, 'a RegExp, or a glob that does not start with "!"'),
    );
  });
}

const readSealed = (list: unknown): string[] =>
  readTexts(
    'sealed',
    list,
    'true, false or a list',
    /^(?:@[\w.~-]+\/(?:\*|[\w.~-]+)|\w[\w.~-]*)$/,
    "a package's name, or '@scope/*'",
  );

const readUsedExports = (list: unknown): string[] =>
  readTexts(
    'usedExports',
    list,
    'a list',
    /^[^\s.*]+(?:\.[^\s.*]+)*$/,
    "an export's name, or a path such as 'default.fetch'",
  );

function readTexts(option: string, list: unknown, whole: string, shape: RegExp, part: string): string[] {
  if (!Array.isArray(list))
    fail(messages.wrongValue(`The option "${option}"`, list, whole, typeof list === 'string' ? [list] : undefined));
  return Array.from(list, (entry: unknown) =>
    typeof entry === 'string' && shape.test(entry)
      ? entry
      : fail(messages.wrongValue(`An entry of "${option}"`, entry, part)),
  );
}

const isPattern = (value: unknown): value is Pattern => typeof value === 'string' || value instanceof RegExp;

function oneOf<Choice>(subject: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const spelling = typeof value === 'string' ? nearest(value, choices.map(String)) : undefined;
  const meant = choices.find((choice) => String(choice) === spelling);
  return fail(messages.wrongValue(subject, value, choices.map(messages.show).join(' or '), meant));
}

function fail({ code, text }: Message): never {
  throw Object.assign(new TypeError(`enum-shake: ${text}`), { code });
}
