// The answer to "why did I save so little?", from the report of any version. The page shares it with the command, so nothing here may need Node.
import type { OutputReport, PackageReport, Size, Step, Suggestion } from './format.ts';
import { KEEPERS, OWN_CODE, isOwnFile, showSource } from './wording.ts';

export interface Entry {
  readonly bytes: number;
  readonly steps: readonly Step[];
  readonly members: readonly number[];
}

export interface Answer {
  readonly size: Size;
  /** What kind of bytes all of its sizes are. */
  readonly unit: string;
  /** `isFollowed` is missing where the report does not tell. */
  readonly packages: readonly (Size & Pick<PackageReport, 'name'> & Partial<PackageReport>)[];
  readonly isMeasured: boolean;
  readonly entries: readonly Entry[];
  /** A sentence on the entries, or on there being none. */
  readonly note: string;
  readonly suggestions: readonly Suggestion[];
}

export const SUGGESTIONS_TITLE = 'Options that would save more';

const MOST_ESTIMATES = 10;
/** The share of an output from which a place is named even though no gain could be measured. */
const MUCH = 0.05;

/** What kind of bytes the sizes of files and members are. */
export const plainUnitOf = ({ shipped }: OutputReport): string =>
  shipped?.isFinal ? 'as shipped' : 'before minifying';

export function answerOf(output: OutputReport): Answer {
  const { shipped, causes, keepers, steps, suggestions = [] } = output;
  const packages = output.packages ?? packagesOfFiles(output);
  const entries = causes
    ? causes.map(({ gainBytes, steps: indices, members }) => ({
        bytes: gainBytes,
        steps: indices.map((index) => steps[index]),
        members,
      }))
    : keepers
        .slice(0, MOST_ESTIMATES)
        .map(({ heldBytes, step, members }) => ({ bytes: heldBytes, steps: [steps[step]], members }));
  const unit = shipped?.isMinified ? 'once minified (an estimate)' : plainUnitOf(output);
  return {
    size: shipped ?? output,
    unit,
    packages,
    isMeasured: !!causes,
    entries,
    note: noteOn(output, entries),
    suggestions,
  };
}

function noteOn(
  { causes, keepers, steps, shipped, bytes, packages = [], suggestions = [] }: OutputReport,
  entries: readonly Entry[],
): string {
  if (!causes && entries.length > 0) {
    return `${shipped ? 'This output is too large to measure the gains' : 'This report has no measured gains'}. The sizes are estimates, and may be far too high.`;
  }
  const [first] = keepers;
  const place = first && first.kind !== 'opaque' && first.heldBytes > MUCH * bytes && showSource(steps[first.step]);
  return [
    entries.length > 0
      ? 'Each gain was measured by analysing the bundle again without that cause. Gains do not add up.'
      : `No line was found whose change would gain much${suggestions.length > 0 ? '' : ', so there is nothing to do'}.`,
    packages.some(({ isFollowed }) => !isFollowed) &&
      'The objects that pass through a package that was not followed to its end stay whole.',
    keepers.some(({ step }) => steps[step].kind === 'export') &&
      'All that the public exports lead to stays, since other code may use it.',
    place &&
      !entries.some(
        (entry) => entry.members.includes(first.members[0]) || entry.steps.some((step) => showSource(step) === place),
      ) &&
      `Much of what stays is first reached from ${place}, but no change there was found to free it.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function packagesOfFiles({ files }: OutputReport): Answer['packages'] {
  const sizes = new Map<string, Size>();
  for (const { package: name = OWN_CODE, bytes, droppedBytes } of files) {
    const known = sizes.get(name) ?? { bytes: 0, droppedBytes: 0 };
    sizes.set(name, { bytes: known.bytes + bytes, droppedBytes: known.droppedBytes + droppedBytes });
  }
  return Array.from(sizes, ([name, size]) => ({ name, ...size })).toSorted((left, right) => right.bytes - left.bytes);
}

export function showFollowed({ isFollowed, stoppedAt }: Answer['packages'][number]): string {
  return isFollowed === undefined
    ? ''
    : isFollowed
      ? 'yes'
      : stoppedAt
        ? `no, only up to ${showSource(stoppedAt)}`
        : 'no';
}

export function titleOf({ kind, package: owner }: Step): string {
  return owner ? `Too much work to follow ${owner} to its end` : (KEEPERS[kind]?.title ?? 'Public exports');
}

/** Whether the project's owner can do something about a step, by an edit or in the config. */
export const isActionable = ({ kind, file }: Step): boolean =>
  kind === 'global' || (isOwnFile(file) && !!KEEPERS[kind]?.edit);
