import { parseArgs } from 'node:util';
import { type FunctionReport, type MemberReport, type OutputReport, type Report } from '../report/format.ts';
import { nearest } from '../report/nearest.ts';
import { fits } from '../report/patterns.ts';
import { printable, showChain, showHeading } from '../report/text.ts';
import { chainFrom, plainLabel, showInterface, showLabel, showVerdict } from '../report/wording.ts';
import { answerAsJson, showAnswer } from './answer.ts';
import { ExitCode, Failure } from './failure.ts';
import { readReport } from './read-report.ts';

const USAGE = `Usage: enum-shake why [NAME] [--json] [--report FOLDER]

Without a name, says what was dropped of each package, and which lines cost the most.
With one, says what became of that member or function, and which uses lead to it from the entry.

  NAME             Owner.member, Owner, 'Owner.*', '*.member', or the name of a function.
  --json           Print the answer as JSON.
  --report FOLDER  The report's folder. The default is the nearest .enum-shake.

It reads the report of the last build with enumShake({ report: true }).
The exit code is 1 if the name is not in the report, and 2 for any other failure.`;

const MOST_SUGGESTIONS = 5;

/** A member, a function, or a method, which is both. */
interface Match {
  readonly output: OutputReport;
  readonly item: MemberReport | FunctionReport;
  readonly callable: FunctionReport | undefined;
}

export function whyCommand(args: string[]): number {
  const options = {
    json: { type: 'boolean' },
    report: { type: 'string' },
    help: { type: 'boolean', short: 'h' },
  } as const;
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (flags.help) {
    console.log(USAGE);
    return ExitCode.done;
  }
  if (positionals.length > 1 || positionals[0]?.trim() === '') throw new Failure(`why takes one name.\n\n${USAGE}`);
  const report = readReport(flags.report);
  if (positionals.length === 0) {
    console.log(flags.json ? JSON.stringify(answerAsJson(report), undefined, 2) : showAnswer(report));
    return ExitCode.done;
  }
  const name = positionals[0].trim();
  const spelling = [name, plainLabel(name)].find((each) =>
    report.outputs.some((output) => find(output, each).length > 0),
  );
  const matches = spelling === undefined ? [] : report.outputs.flatMap((output) => find(output, spelling));
  const suggestions = matches.length === 0 ? suggest(report, name) : [];

  if (flags.json)
    console.log(
      JSON.stringify({ formatVersion: report.formatVersion, matches: matches.map(toJson), suggestions }, undefined, 2),
    );
  else if (matches.length > 0)
    console.log(matches.map((match) => toText(match, report.outputs.length > 1)).join('\n\n'));
  if (matches.length === 0) throw new Failure(notFound(report, name, suggestions), ExitCode.notFound);
  return ExitCode.done;
}

function find(output: OutputReport, query: string): Match[] {
  const isMatch = ({ owner, name }: MemberReport | FunctionReport): boolean =>
    fits(query, owner, name) || owner === query || (owner === '' && name === query);
  const keyOf = (item: MemberReport | FunctionReport): string =>
    `${item.file}\n${showLabel(item)}\n${item.owner ? '' : item.line}`;
  const functions = output.functions.filter(isMatch);
  const callables = new Map(functions.map((item) => [keyOf(item), item]));
  const members = output.members.filter(isMatch);
  const memberKeys = new Set(members.map(keyOf));
  return [
    ...functions.filter((item) => !memberKeys.has(keyOf(item))).map((item) => ({ output, item, callable: item })),
    ...members.map((item) => ({ output, item, callable: callables.get(keyOf(item)) })),
  ];
}

function toText({ output, item, callable }: Match, namesOutput: boolean): string {
  const lines = [showHeading(item) + (namesOutput ? printable(` in ${output.name}`) : '')];
  if (callable?.parameters.length) lines.push(printable(`  ${showInterface(callable)}`));
  if (item.verdict !== 'kept') lines.push(`  ${showVerdict(item)}`);
  return [...lines, ...showChain(output.steps, item.why)].join('\n');
}

function toJson({ output, item, callable }: Match): object {
  const { owner, name, verdict, isInlined, bytes, droppedBytes, file, line, why }: MemberReport = item;
  const chain = chainFrom(output.steps, why).map(({ next: _next, ...step }) => step);
  return {
    output: output.name,
    owner,
    name,
    verdict,
    isInlined,
    bytes,
    droppedBytes,
    file,
    line,
    parameters: callable?.parameters,
    chain,
  };
}

function suggest({ outputs }: Report, query: string): string[] {
  const items = outputs.flatMap(({ members, functions }) => [...members, ...functions]);
  const asksForOwner = query.endsWith('.*') || !query.includes('.');
  const spell = ({ owner, name }: MemberReport | FunctionReport): string => {
    if (query.startsWith('*.')) return `*.${name}`;
    return asksForOwner && owner ? owner + (query.endsWith('.*') ? '.*' : '') : showLabel({ owner, name });
  };
  const candidates = new Set(items.map(spell));
  const close: string[] = [];
  for (
    let found;
    close.length < 3 && (found = nearest(query, candidates, Math.max(2, query.length >> 2))) !== undefined;
    candidates.delete(found)
  )
    close.push(found);
  // An inherited member is listed under the class that defines it.
  const member = query.slice(query.indexOf('.') + 1);
  const namesakes = items.filter(({ name }) => name === member).map(showLabel);
  return [...new Set([...close, ...namesakes])].slice(0, MOST_SUGGESTIONS);
}

function notFound({ outputs }: Report, name: string, suggestions: readonly string[]): string {
  const hint =
    suggestions.length > 0
      ? `Did you mean ${suggestions.join(', ')}?`
      : 'What the bundler itself drops, such as a class that nothing imports, is not listed.';
  return [`${name} is not in the report. ${hint}`, ...outputs.flatMap(({ problem }) => problem ?? [])]
    .map(printable)
    .join('\n');
}
