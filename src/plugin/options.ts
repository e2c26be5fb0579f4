import * as messages from '../report/messages.ts';

export interface EnumShakeOptions {
  /** `'trap'` leaves a stub that throws in place of what `'remove'`, the default, drops. */
  mode?: 'remove' | 'trap';
  /** Assume less about reflection and onlookers, and save less. */
  strict?: boolean;
  /** Members that count as used from outside: `'Owner.member'`, `'Owner.*'`, `'*.member'`, or a RegExp for `Owner.member`. */
  keep?: readonly (string | RegExp)[];
  /** Modules that are analysed but never edited. Globs start at the project's root. */
  exclude?: string | RegExp | readonly (string | RegExp)[];
}

export type Pattern = string | RegExp;

export interface Options {
  readonly mode: 'remove' | 'trap' | 'off';
  readonly strict: boolean;
  readonly keep: readonly Pattern[];
  readonly exclude: readonly Pattern[];
}

const NAMES = ['mode', 'strict', 'keep', 'exclude'];

/** Checks what the user wrote. `override` is the value of `ENUM_SHAKE`. */
export function readOptions(given: unknown, override: string | undefined): Options {
  if (given === undefined) given = {};
  if (typeof given !== 'object' || given === null || Array.isArray(given) || given instanceof RegExp) {
    fail(messages.wrongValue('The argument', given, 'an object of options'));
  }
  for (const name of Object.keys(given)) {
    if (!NAMES.includes(name)) fail(messages.unknownOption(name, NAMES, nearest(name, NAMES)));
  }
  const { mode = 'remove', strict = false, keep = [], exclude = [] } = given as Record<string, unknown>;
  const configuredMode = oneOf('The option "mode"', mode, ['remove', 'trap'] as const);
  return {
    mode: override ? oneOf('ENUM_SHAKE', override, ['off', 'trap'] as const) : configuredMode,
    strict: oneOf('The option "strict"', strict, [true, false]),
    keep: readKeep(keep),
    exclude: readExclude(exclude),
  };
}

/** For the plugin listed more than once: the more careful choice wins. */
export function mergeOptions(all: readonly Options[]): Options {
  return {
    mode: all.some(({ mode }) => mode === 'trap') ? 'trap' : 'remove',
    strict: all.some(({ strict }) => strict),
    keep: [...new Set(all.flatMap(({ keep }) => keep))],
    exclude: all.flatMap(({ exclude }) => exclude),
  };
}

function readKeep(keep: unknown): Pattern[] {
  if (!Array.isArray(keep)) fail(messages.wrongValue('The option "keep"', keep, 'a list', isPattern(keep) ? [keep] : undefined));
  return Array.from(keep, (entry: unknown) => {
    if (entry instanceof RegExp || (typeof entry === 'string' && isKeepEntry(entry))) return entry;
    const expected = "'Owner.member', 'Owner.*', '*.member' or a RegExp";
    return fail(messages.wrongValue('An entry of "keep"', entry, expected, typeof entry === 'string' ? mendKeepEntry(entry) : undefined));
  });
}

// A member's name may hold any character, dots included. A star stands for a whole name only.
export const isKeepEntry = (entry: string): boolean => /^(?:\*|[^.*\s#]+)\.(?!prototype\.)(?:\*|[^*]+)$/.test(entry);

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
    return fail(messages.wrongValue('An entry of "exclude"', entry, 'a RegExp, or a glob that does not start with "!"'));
  });
}

const isPattern = (value: unknown): value is Pattern => typeof value === 'string' || value instanceof RegExp;

function oneOf<Choice>(subject: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const spelling = typeof value === 'string' ? nearest(value, choices.map(String)) : undefined;
  const meant = choices.find((choice) => String(choice) === spelling);
  return fail(messages.wrongValue(subject, value, choices.map(messages.show).join(' or '), meant));
}

function fail({ code, text }: messages.Message): never {
  throw Object.assign(new TypeError(`enum-shake: ${text}`), { code });
}

/** The candidate that `word` most likely misspells, if any is close. */
export function nearest(word: string, candidates: Iterable<string>, tolerance = Math.max(2, word.length >> 1)): string | undefined {
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > tolerance) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance > tolerance) continue;
    best = candidate;
    tolerance = distance - 1;
  }
  return best;
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const row = [line + 1];
    for (let column = 0; column < to.length; column++) {
      row.push(Math.min(row[column] + 1, above[column + 1] + 1, above[column] + (from[line] === to[column] ? 0 : 1)));
    }
    above = row;
  }
  return above[to.length];
}
