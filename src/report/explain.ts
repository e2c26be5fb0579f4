import type { Message } from '../message.ts';
import { NO_NAMES, type NamesOutcome } from '../names/outcome.ts';
import { measureCauses } from './causes.ts';
import { Chains } from './chains.ts';
import { Demands } from './demands.ts';
import { describeFiles, describePackages } from './files.ts';
import type { CauseReport, NamesReport, OutputReport } from './format.ts';
import { describeFunctions } from './functions.ts';
import { describeKeepers, rankHoldings } from './keepers.ts';
import { describeEnums, describeMember, groupDefinitions, isWorthListing } from './members.ts';
import * as messages from './messages.ts';
import { checkMustDrop } from './must-drop.ts';
import type { Pattern } from './patterns.ts';
import { Reach } from './reach.ts';
import { sumSizes } from './scale.ts';
import type { Subject } from './subject.ts';
import { measureOptions } from './suggestions.ts';
import { Survey, type Definition } from './survey.ts';
import { Trials, type Trial } from './trials.ts';

export interface Request {
  readonly wantsReport: boolean;
  readonly mustDrop: readonly Pattern[];
}

/** An output's part of the report. Only the plugin knows whether it is a worker. */
export type Description = Omit<OutputReport, 'isWorker'>;

export interface Explanation {
  readonly report?: Description;
  /** The build must fail with this. */
  readonly failure?: Message;
  readonly warning?: Message;
  /** The `mustDrop` entries that matched nothing, each with its warning. */
  readonly unmatched: ReadonlyMap<Pattern, Message>;
}

/** Never throws: asking for an explanation must not change the code. */
export function explainOutput(subject: Subject, { wantsReport, mustDrop }: Request): Explanation {
  try {
    const demands = wantsReport ? new Demands(subject.findings.result) : undefined;
    const survey = new Survey(subject, demands && ((node) => demands.visit(node)));
    demands?.settle();
    return { report: demands && describe(subject, survey, demands), ...checkMustDrop(subject.label, survey, mustDrop) };
  } catch (error) {
    const fault = messages.unexplained(subject.label, (error instanceof Error && error.stack) || String(error));
    const codes = subject.findings.result.program.chunks.map(({ source }) => source.code);
    return { ...explainUnedited(subject.label, codes, fault, mustDrop), warning: fault };
  }
}

function describe(subject: Subject, survey: Survey, demands: Demands): Description {
  const reach = new Reach(survey);
  const chains = new Chains(survey, reach);
  const groups = groupDefinitions(survey.definitions).filter((group) => group.some(isWorthListing));
  const rowOf = new Map(groups.flatMap((group, row) => group.map((definition) => [definition, row] as const)));
  const files = describeFiles(survey);
  const packages = describePackages(survey, chains);
  const shipped = sumSizes(packages);
  const holdings = rankHoldings(survey, reach);
  const trials = new Trials(subject, survey, shipped.bytes);
  const isMeasured = trials.left > 0;
  // First, since the search for causes takes all runs that are left.
  const suggestions = isMeasured ? measureOptions(trials, survey, subject.vouched) : undefined;
  const causes = isMeasured ? measureCauses(trials, survey, reach, holdings) : undefined;
  return {
    name: subject.label,
    ...sumSizes(files),
    shipped: { ...shipped, isMinified: subject.isMinified, isFinal: subject.isFinal || undefined },
    droppedMembers: subject.droppedMembers,
    droppedEnumNames: subject.droppedEnumNames,
    packages,
    causes: causes?.map((trial) => describeCause(trial, chains, rowOf)),
    suggestions: suggestions?.map(({ option, value, trial }) => ({
      option,
      value,
      gainBytes: trial.gain,
      members: rowsOf(trial.freed, rowOf),
    })),
    files,
    members: groups.map((group) => describeMember(survey, chains, group)),
    functions: describeFunctions(survey, chains, demands),
    enums: describeEnums(survey),
    names: describeNames(subject.names),
    keepers: describeKeepers(holdings, chains, rowOf),
    steps: chains.steps,
  };
}

function describeCause(
  { suspects, gain, freed }: Trial,
  chains: Chains,
  rowOf: ReadonlyMap<Definition, number>,
): CauseReport {
  return {
    gainBytes: gain,
    steps: suspects
      .toSorted((left, right) => Number(right.isActionable) - Number(left.isActionable))
      .map(({ step }) => chains.add(step())),
    members: rowsOf(freed, rowOf),
  };
}

/** The largest first. */
function rowsOf(definitions: readonly Definition[], rowOf: ReadonlyMap<Definition, number>): number[] {
  const sizeOf = ({ node }: Definition): number => node.end - node.start;
  const sorted = definitions.toSorted((left, right) => sizeOf(right) - sizeOf(left));
  return [...new Set(sorted.flatMap((definition) => rowOf.get(definition) ?? []))];
}

function describeNames({ pinned, tagged, notes }: NamesOutcome = NO_NAMES): NamesReport {
  return { pinned, tagged: Array.from(tagged, ([tag, name]) => ({ tag, name })), notes };
}

/** `cause` is missing when the build has already failed. */
export function explainUnedited(
  label: string,
  codes: readonly string[],
  cause: Message | undefined,
  mustDrop: readonly Pattern[],
): Explanation {
  if (!cause) return { unmatched: new Map() };
  // An output in a format that is never shaken has no saving to lose.
  const atRisk =
    cause.code === 'UNKNOWN_FORMAT' ? [] : mustDrop.filter((entry) => codes.some((code) => mayDefine(code, entry)));
  const bytes = codes.reduce((sum, code) => sum + Buffer.byteLength(code), 0);
  return {
    report: emptyReport(label, bytes, cause.text),
    failure: atRisk.length > 0 ? messages.mustDropUnchecked(atRisk, cause) : undefined,
    unmatched: new Map(),
  };
}

function mayDefine(code: string, entry: Pattern): boolean {
  return typeof entry !== 'string' || entry.split('.').every((word) => word === '*' || code.includes(word));
}

function emptyReport(name: string, bytes: number, problem: string): Description {
  // What follows the first line is a stack trace, with this machine's paths.
  const [firstLine] = problem.split(' Please report this:');
  return {
    name,
    problem: firstLine,
    bytes,
    droppedBytes: 0,
    files: [],
    members: [],
    functions: [],
    enums: [],
    names: describeNames(),
    keepers: [],
    steps: [],
  };
}
