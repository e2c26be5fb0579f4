import { inspect } from 'node:util';
import type { Message } from '../message.ts';

/** A value as the user would write it. */
export const show = (value: unknown): string => inspect(value, { depth: 1, breakLength: Infinity });

const didYouMean = (meant: unknown): string => (meant === undefined ? '' : ` Did you mean ${show(meant)}?`);
const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
const size = (bytes: number): string => (bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`);

export const unknownOption = (name: string, names: readonly string[], meant: string | undefined): Message => ({
  code: 'UNKNOWN_OPTION',
  text: `There is no option ${show(name)}.${didYouMean(meant)} The options are ${names.join(', ')}.`,
});

export const wrongValue = (subject: string, value: unknown, expected: string, meant?: unknown): Message => ({
  code: 'WRONG_VALUE',
  text: `${subject} must be ${expected}, not ${show(value)}.${didYouMean(meant)}`,
});

export interface Totals {
  readonly members: number;
  readonly enumNames: number;
  /** The sizes are then estimates of what the minifier will leave. */
  readonly isMinified: boolean;
  /** Nothing edits the files after this, so the sizes are exact. */
  readonly isFinal?: boolean;
  readonly bytesBefore: number;
  readonly bytesAfter: number;
  readonly milliseconds: number;
}

const VERBS = { remove: 'dropped', trap: 'trapped', report: 'would drop' };

export function summary(output: string, mode: keyof typeof VERBS, totals: Totals): Message {
  const { members, enumNames, isMinified, isFinal, bytesBefore, bytesAfter, milliseconds } = totals;
  const change = `${bytesAfter > bytesBefore ? '+' : '-'}${((100 * Math.abs(bytesAfter - bytesBefore)) / (bytesBefore || 1)).toFixed(1)}%`;
  return {
    code: 'SUMMARY',
    text:
      `${output}: ${VERBS[mode]} ${count(members, 'member')} and ${count(enumNames, 'enum name')}, ` +
      `${isMinified ? 'about ' : ''}${size(bytesBefore)} → ${size(bytesAfter)} (${change})${isFinal ? '' : isMinified ? ' once minified' : ' before minifying'}, in ${Math.round(milliseconds)} ms`,
  };
}

const unedited = (code: string, output: string, cause: string, advice: string): Message => ({
  code,
  text: `${output} is left unedited: ${cause}. ${advice}`,
});

export const gaveUp = (output: string, cause: string, chunk?: string, source?: string): Message =>
  unedited(
    'GAVE_UP',
    output,
    chunk ? `in chunk ${chunk}${source ? ` (${source})` : ''}, ${cause}` : cause,
    'It works as it does without the plugin.',
  );

export const ownFault = (output: string, detail: string): Message =>
  unedited(
    'OWN_FAULT',
    output,
    'enum-shake has a bug',
    `It works as it does without the plugin. Please report this:\n${detail}`,
  );

export const unknownFormat = (output: string, format: string): Message =>
  unedited(
    'UNKNOWN_FORMAT',
    output,
    `the format ${show(format)} is not understood`,
    'Use es, cjs, iife or umd to have it shaken.',
  );

export const legacyOutput = (output: string): Message =>
  unedited(
    'UNKNOWN_FORMAT',
    output,
    "an earlier plugin has turned it into the format 'system', which is not understood",
    'List enumShake() before legacy() to have it shaken.',
  );

export const stalled = (output: string, missing: readonly string[], milliseconds: number): Message =>
  unedited(
    'STALLED',
    output,
    `chunk ${missing[0]}${missing.length > 1 ? ` and ${count(missing.length - 1, 'other')}` : ''} did not arrive within ${milliseconds / 1000} s`,
    'The renderChunk hook of an earlier plugin has failed or is slow. If it is slow, list enumShake() before that plugin.',
  );

export const unmatchedKeep = (output: string, entry: string | RegExp, meant: string | undefined): Message => ({
  code: 'UNMATCHED_KEEP',
  text: `The keep entry ${show(entry)} matches no member in ${output}.${didYouMean(meant)}`,
});

export const unmatchedExclude = (output: string, entry: string | RegExp): Message => ({
  code: 'UNMATCHED_EXCLUDE',
  text: `The exclude entry ${show(entry)} matches no module in ${output}.${typeof entry === 'string' && !entry.startsWith('**') ? ` A glob starts at the project's root; begin it with "**/" to match at any depth. An installed package goes by its name.` : ''}`,
});

export const unmatchedSealed = (output: string, entry: string, meant: string | undefined): Message => ({
  code: 'UNMATCHED_SEALED',
  text: `The sealed entry ${show(entry)} matches no package in ${output}.${didYouMean(meant) || ' It is misspelled, or the package is not bundled.'}`,
});

export const unmatchedUsedExport = (
  output: string,
  entry: string,
  meant: string | undefined,
  choices: readonly string[],
): Message => ({
  code: 'UNMATCHED_USED_EXPORT',
  text:
    `The usedExports entry ${show(entry)} matches nothing that ${output} exports.` +
    (didYouMean(meant) || (choices.length > 0 ? ` It has ${choices.map(show).join(', ')}.` : '')) +
    (choices.length > 0 ? ' Correct it, since what no entry names may be dropped.' : ''),
});

export const usedExportInScript = (output: string, entry: string): Message => ({
  code: 'UNMATCHED_USED_EXPORT',
  text: `The usedExports entry ${show(entry)} has no effect on ${output}, whose exports any other script may use. Use the format es or cjs.`,
});

/** The text of the error that a dropped member throws in trap mode. */
export const trappedMember = (member: string, source: string, keepEntry: string | RegExp): string =>
  `enum-shake dropped ${member} (${source}), but it was used. Add ${show(keepEntry)} to the "keep" option.`;

export const trappedCode = (source: string, file: string | undefined): string =>
  `enum-shake dropped the code at ${source}, but it was reached. ` +
  `Add the member that leads here to the "keep" option${file ? `, or ${show(file)} to "exclude"` : ''}.`;

export const unmatchedMustDrop = (output: string, entry: string | RegExp, meant: string | undefined): Message => ({
  code: 'UNMATCHED_MUST_DROP',
  text: `The mustDrop entry ${show(entry)} matches no member in ${output}.${didYouMean(meant) || ' It is misspelled, or the bundler has already dropped it.'}`,
});

/** `chains` explain the first few of `total` members. */
export function mustDropFailed(output: string, chains: readonly string[], total: number): Message {
  const others =
    total > chains.length
      ? [`And ${total - chains.length} more. With the option "report", \`enum-shake why\` explains each.`]
      : [];
  const head = `${count(total, 'member')} listed in "mustDrop" ${total === 1 ? 'stays' : 'stay'} in ${output}.`;
  return { code: 'MUST_DROP', text: [head, ...chains, ...others].join('\n\n') };
}

export const mustDropUnchecked = (entries: readonly (string | RegExp)[], cause: Message): Message => ({
  code: 'MUST_DROP',
  text: `"mustDrop" lists ${entries.map(show).join(', ')}, which may have stayed. ${cause.text}`,
});

export const unexplained = (output: string, detail: string): Message => ({
  code: 'OWN_FAULT',
  text: `${output} cannot be explained: enum-shake has a bug. The code is not affected. Please report this:\n${detail}`,
});

export const measuring = (output: string, number: number, most: number): Message => ({
  code: 'REPORT',
  text: `${output}: measuring for the report what each cause costs, run ${number} of about ${most} at most`,
});

export const reportWritten = (page: string): Message => ({ code: 'REPORT', text: `the report is in ${page}` });

export const reportInOutput = (folder: string): Message => ({
  code: 'REPORT_FOLDER',
  text: `The report's folder ${show(folder)} lies in the output folder, so lines of your source would be published. Set "report" to another folder.`,
});

export const reportUnwritable = (folder: string, cause: string): Message => ({
  code: 'REPORT_FOLDER',
  text: `The report cannot be written to ${show(folder)}: ${cause}. Set "report" to a folder that can be written.`,
});
