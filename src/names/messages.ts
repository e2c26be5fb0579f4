import type { StringUse } from '../analysis/result.ts';
import type { Message } from '../message.ts';
import type { NamesOutcome } from './outcome.ts';

/** A read of `name` whose result reaches logic or data. All places are `file:line`. */
export interface Dependence {
  /** The first few of `total`. */
  readonly named: readonly { readonly kind: 'class' | 'function'; readonly name: string; readonly place: string }[];
  readonly total: number;
  /** False where some of them are only among those that an unknown value may be. */
  readonly isCertain: boolean;
  readonly read: string;
  readonly use: StringUse;
  /** Missing where the name leaves through the bundle's exports. */
  readonly usedAt: string | undefined;
}

const USES: Record<StringUse, string> = {
  comparison: 'compared',
  order: 'sorted',
  localeCompare: 'sorted',
  key: 'used as a key',
  'string method': 'processed as text',
  data: 'stored or sent as data',
};

const at = (place: string | undefined): string => (place === undefined ? '' : ` at ${place}`);

function describe({ named, total, read, use, usedAt }: Dependence): string {
  const list = named.map(({ kind, name, place }) => `${kind} ${name} (${place})`).join(', ');
  return `The name of ${list}${total > named.length ? ` and ${total - named.length} more` : ''} is read at ${read} and ${USES[use]}${at(usedAt)}.`;
}

const caveat = ({ isCertain }: Dependence): string =>
  isCertain ? '' : ' The value there could not be followed, so not all of these may arrive.';

const AVOID = 'Use instanceof or a string of your own';

export const dependsOnName = (dependence: Dependence): Message => ({
  code: 'NAME_DEPENDENCE',
  text: `${describe(dependence)}${caveat(dependence)} Minifying changes it. ${AVOID}, or keep the name: with /** @keepNames */ before its declaration, or with names: 'pin'.`,
});

export const dependsOnTag = (dependence: Dependence): Message => ({
  code: 'NAME_DEPENDENCE',
  text: `${describe(dependence)}${caveat(dependence)} It becomes a "minified:" tag. ${AVOID}, or keep the name with /** @keepNames */ before its declaration.`,
});

export const dependsOnExcluded = (dependence: Dependence): Message => ({
  code: 'NAME_DEPENDENCE',
  text: `${describe(dependence)} It cannot be pinned, since its module is listed in "exclude". ${AVOID}, or let that module be edited.`,
});

export const notPinned = (dependence: Dependence): Message => ({
  code: 'NAME_NOT_PINNED',
  text:
    `${describe(dependence)}${caveat(dependence)} They belong to packages, and such a class is then pinned only if a string in your code names it. ` +
    `If one of them matters, change that read: ${AVOID.toLowerCase()}.`,
});

export const nameErrors = (errors: readonly Message[]): Message => ({
  code: errors[0].code,
  text: errors.map(({ text }) => text).join('\n\n'),
});

/** Why an enum's names cannot be tagged, as a clause. */
export const Obstacles = {
  matched: (place: string | undefined): string => `they are matched against other text${at(place)}`,
  used: (use: StringUse, place: string | undefined): string => `they are ${USES[use]}${at(place)}`,
  collated: (place: string | undefined): string => `localeCompare${at(place)} orders them otherwise than < does`,
  lost: 'they go where they could not be followed',
  copied: 'the enum is copied into another object',
  kept: 'it is listed in "keep" or marked @keep',
  marked: 'it is marked @keepNames',
  uneditable: 'it is defined or read in code that must not be edited',
  readByName: (place: string | undefined): string =>
    `a member is read by its name${at(place)}, where other objects arrive too`,
};

export const enumKeepsNames = (name: string, place: string, obstacle: string): string =>
  `The enum ${name} (${place}) keeps its names: ${obstacle}.`;

export const enumNotMinified = (note: string): Message => ({
  code: 'NAMES_NOT_MINIFIED',
  text: `${note} Change that, or remove its @minifyNames.`,
});

export const debugOnlyUsed = (member: string, defined: string, used: string | undefined): Message => ({
  code: 'DEBUG_ONLY',
  text:
    `${member} (${defined}) is marked @debugOnly and is not in the build, but it is used${at(used)}. ` +
    'Put that use behind a test that is false in a build, such as import.meta.env.DEV, or remove the mark.',
});

export const debugOnlyMaybeUsed = (member: string, defined: string, used: string | undefined): Message => ({
  code: 'DEBUG_ONLY',
  text:
    `${member} (${defined}) is marked @debugOnly and is not in the build, but it may be used${at(used)}. ` +
    'The value there could not be followed, and may be another with a member of that name. Check that use, or rename the member.',
});

export const debugOnlyMisplaced = (place: string): Message => ({
  code: 'DEBUG_ONLY',
  text: `@debugOnly at ${place} has no effect: it must stand before a method, accessor or field of a class, or a member of an object literal.`,
});

export const debugOnlyUnchecked = (output: string, members: readonly string[]): Message => ({
  code: 'DEBUG_ONLY',
  text: `${members.join(', ')} ${members.length === 1 ? 'is' : 'are'} marked @debugOnly and not in ${output}, which could not be checked for uses since it was not analysed.`,
});

export const nameofInvalid = (call: string, place: string): Message => ({
  code: 'NAMEOF',
  text: `${call} at ${place} names nothing. Its argument must end in a name, as in nameof(Cart) or nameof(cart.total).`,
});

export const mapInOutput = (folder: string): Message => ({
  code: 'REPORT_FOLDER',
  text: `The map of names would be written to '${folder}', in the output folder, and so be published. Set "report" to another folder.`,
});

export const mapUnwritable = (file: string, cause: string): Message => ({
  code: 'REPORT_FOLDER',
  text: `The map of names cannot be written to ${file}: ${cause}. Without it no tag can be turned back. Set "report" to a folder that can be written.`,
});

export function withNameCounts({ code, text }: Message, { pinned, tagged }: NamesOutcome, isApplied: boolean): Message {
  const count = (verb: string, amount: number): string =>
    amount === 0 ? '' : `; ${verb} ${amount.toLocaleString('en-US')} name${amount === 1 ? '' : 's'}`;
  return {
    code,
    text:
      text +
      count(isApplied ? 'pinned' : 'would pin', pinned.length) +
      count(isApplied ? 'tagged' : 'would tag', tagged.size),
  };
}

export const toLog = ({ code, text }: Message): { code: string; message: string } => ({ code, message: text });
