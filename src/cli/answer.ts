import {
  SUGGESTIONS_TITLE,
  answerOf,
  isActionable,
  showFollowed,
  titleOf,
  type Answer,
  type Entry,
} from '../report/answer.ts';
import type { OutputReport, Report, Suggestion } from '../report/format.ts';
import { printable } from '../report/text.ts';
import { OPTIONS, adviceOn, showBytes, showLabel, showOption, showShare, showSource } from '../report/wording.ts';

/** Further packages are summed up, unless they were not followed. */
const MOST_PACKAGES = 15;
const MOST_MEMBERS = 3;

/** What `why` prints without a name. */
export function showAnswer({ name, outputs }: Report): string {
  return outputs.map((output) => showOutput(output, name).map(printable).join('\n')).join('\n\n');
}

function showOutput(output: OutputReport, project: string | undefined): string[] {
  if (output.problem) return [output.problem];
  const answer = answerOf(output);
  const {
    size: { bytes, droppedBytes },
    unit,
    entries,
    note,
    suggestions,
  } = answer;
  const members =
    output.droppedMembers === undefined
      ? ''
      : `, with ${output.droppedMembers.toLocaleString('en-US')} member${output.droppedMembers === 1 ? '' : 's'}`;
  return [
    `${project ? `${project}, ` : ''}${output.name}: ${showBytes(droppedBytes)} of ${showBytes(bytes)} dropped (${showShare(droppedBytes, bytes)}) ${unit}${members}`,
    '',
    ...showPackages(answer),
    '',
    ...(entries.length > 0 ? ['What costs the most'] : []),
    note,
    ...entries.flatMap((entry, index) => ['', ...showEntry(output, entry, index + 1)]),
    ...(suggestions.length > 0 ? ['', SUGGESTIONS_TITLE] : []),
    ...suggestions.flatMap((suggestion) => ['', ...showSuggestion(output, suggestion)]),
  ];
}

function showPackages({ packages }: Answer): string[] {
  const shown = packages.filter(({ isFollowed }, index) => index < MOST_PACKAGES || isFollowed === false);
  const rest = packages.filter((each) => !shown.includes(each));
  const sum = (field: 'bytes' | 'droppedBytes'): number => rest.reduce((total, each) => total + each[field], 0);
  const others =
    rest.length > 0
      ? [
          {
            name: `${rest.length} more`,
            bytes: sum('bytes'),
            droppedBytes: sum('droppedBytes'),
            isFollowed: rest[0].isFollowed,
          },
        ]
      : [];
  const rows = [
    ['Package', 'Size', 'Dropped', '', packages[0]?.isFollowed === undefined ? '' : 'Followed to its end'],
    ...[...shown, ...others].map((each) => [
      each.name,
      showBytes(each.bytes),
      showBytes(each.droppedBytes),
      showShare(each.droppedBytes, each.bytes),
      showFollowed(each),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) =>
        column === 0 || column === 4 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
      )
      .join('  ')
      .trimEnd(),
  );
}

function showEntry(output: OutputReport, { bytes, steps, members }: Entry, rank: number): string[] {
  const [first, ...more] = steps.map((step) => [
    `${titleOf(step)}${step.file ? `, at ${showSource(step)}` : ''}`,
    ...(step.code ? [`    ${step.code}`] : []),
    adviceOn(step),
  ]);
  const [head, ...lines] =
    more.length === 0
      ? first
      : [
          `These ${steps.length} keep the same code, and gain this only together:`,
          ...[first, ...more].flatMap(([title, ...rest]) => [`- ${title}`, ...rest.map((line) => `  ${line}`)]),
        ];
  const rest = [...lines, ...showMembers(output, 'It keeps', members)];
  return [`${rank}. ${showBytes(bytes)}: ${head}`, ...rest.map((line) => `   ${line}`)];
}

function showSuggestion(output: OutputReport, suggestion: Suggestion): string[] {
  const rest = [OPTIONS[suggestion.option], ...showMembers(output, 'It drops', suggestion.members)];
  return [`-  ${showBytes(suggestion.gainBytes)}: ${showOption(suggestion)}`, ...rest.map((line) => `   ${line}`)];
}

function showMembers(output: OutputReport, start: string, members: readonly number[]): string[] {
  const named = members.slice(0, MOST_MEMBERS).map((index) => showLabel(output.members[index]));
  const others = members.length > MOST_MEMBERS ? ` and ${members.length - MOST_MEMBERS} more` : '';
  return members.length > 0 ? [`${start} ${named.join(', ')}${others}.`] : [];
}

export function answerAsJson({ formatVersion, name, outputs }: Report): object {
  return {
    formatVersion,
    name,
    outputs: outputs.map((output) => {
      const {
        size: { bytes, droppedBytes },
        packages,
        isMeasured,
        entries,
        suggestions,
      } = answerOf(output);
      const causes = entries.map(({ bytes: gainBytes, steps }) => ({
        gainBytes,
        steps: steps.map(({ next: _next, ...step }) => ({
          ...step,
          isActionable: isActionable(step),
          advice: adviceOn(step),
        })),
      }));
      return {
        name: output.name,
        problem: output.problem,
        bytes,
        droppedBytes,
        isMinified: output.shipped?.isMinified ?? false,
        packages,
        isMeasured,
        causes,
        suggestions: suggestions.map(({ option, value, gainBytes }) => ({
          option,
          value,
          gainBytes,
          advice: OPTIONS[option],
        })),
      };
    }),
  };
}
