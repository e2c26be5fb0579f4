// The shape of report.json, which docs/report.md describes. Users' scripts read it:
// within one version, fields and kinds may be added, but none may go or change its meaning.

export const FORMAT_VERSION = 2;
/** A report of version 1 lacks the fields that are optional here, and has the former kinds. */
export const READABLE_VERSIONS: readonly number[] = [1, FORMAT_VERSION];
export const DEFAULT_FOLDER = '.enum-shake';
export const JSON_FILE = 'report.json';
export const HTML_FILE = 'report.html';

export interface Report {
  readonly formatVersion: number;
  /** The project, by its `package.json` or its folder. */
  readonly name?: string;
  readonly outputs: readonly OutputReport[];
}

/** UTF-8 bytes before minifying. */
export interface Size {
  /** Without the plugin. */
  readonly bytes: number;
  /** How many of them go. Negative where an edit makes the code longer. */
  readonly droppedBytes: number;
}

export interface OutputReport extends Size {
  readonly name: string;
  readonly isWorker: boolean;
  /** Why the output could not be analysed. Its lists are then empty. */
  readonly problem?: string;
  /** The sizes that the build's summary line gives. This and the next five are also missing in version 1. */
  readonly shipped?: Size & { readonly isMinified: boolean; readonly isFinal?: true };
  readonly droppedMembers?: number;
  readonly droppedEnumNames?: number;
  readonly packages?: readonly PackageReport[];
  /** The best first. Missing if the output is too large to measure any. */
  readonly causes?: readonly CauseReport[];
  /** The same. */
  readonly suggestions?: readonly Suggestion[];
  readonly files: readonly FileReport[];
  readonly members: readonly MemberReport[];
  readonly functions: readonly FunctionReport[];
  readonly enums: readonly EnumReport[];
  readonly names: NamesReport;
  /** The largest first. */
  readonly keepers: readonly Keeper[];
  readonly steps: readonly Step[];
}

export interface SourcePlace {
  readonly file: string;
  /** From 1. Missing when the source cannot be read. */
  readonly line?: number;
}

/** Its sizes are those that ship. */
export interface PackageReport extends Size {
  readonly name: string;
  readonly isFollowed: boolean;
  /** Where the work that it was allowed ran out. */
  readonly stoppedAt?: SourcePlace;
}

/** One line, or several that keep the same code, with what went when the output was analysed without them. */
export interface CauseReport {
  /** As they would ship. */
  readonly gainBytes: number;
  /** The indices of its steps. */
  readonly steps: readonly number[];
  /** The indices of the members that would go, the largest first. */
  readonly members: readonly number[];
}

/** A value for an option that only the user can vouch for, with what went when the output was analysed with it. */
export interface Suggestion extends Omit<CauseReport, 'steps'> {
  readonly option: 'sealed' | 'usedExports';
  readonly value: true | readonly string[];
}

export interface FileReport extends Size {
  readonly file: string;
  /** Missing for the project's own files. */
  readonly package?: string;
  /** Its classes, enums and other owners of members. They do not overlap. */
  readonly owners: readonly OwnerReport[];
}

export interface OwnerReport extends Size {
  readonly name: string;
}

export type MemberVerdict = 'kept' | 'hollowed' | 'removed';

/** All definitions of one `Owner.name` in one file. It stays if any of them does. */
export interface MemberReport extends Size, SourcePlace {
  /** Empty for an object that has no name. */
  readonly owner: string;
  readonly name: string;
  readonly verdict: MemberVerdict;
  /** It is an enum's member that is gone because its value stands wherever it was read. */
  readonly isInlined?: true;
  /** The index of the first step of its chain. Missing if it is removed. */
  readonly why?: number;
}

export type KeeperKind = 'escape' | 'eval' | 'opaque' | 'computed-key' | 'listing' | 'onlooker';

export type StepKind =
  | 'use'
  | 'implicit-use'
  | 'presence'
  | 'keep'
  | 'effect'
  | 'holder'
  | 'unedited'
  | KeeperKind
  | 'indirect-escape'
  | 'possible-escape'
  | 'exit'
  | 'exposed'
  | 'budget'
  | 'global'
  | 'subclass'
  | 'exported-instance'
  | 'call'
  | 'callback'
  | 'indirect-call'
  | 'import'
  | 'export'
  | 'entry';

/** Only reports of version 1 have these. */
export type FormerKind = 'crowd' | 'string' | 'mixture';

/** One link of a chain, which leads from a use back to an entry. */
export interface Step extends Partial<SourcePlace> {
  readonly kind: StepKind | FormerKind;
  /** For `opaque` and `budget`: the package that was not followed to its end. */
  readonly package?: string;
  /** For `global`: how the bundle spells it. */
  readonly globals?: readonly string[];
  /** For `opaque`: where that happened. */
  readonly stoppedAt?: SourcePlace;
  /** The function that it stands in. Missing at the top level of a file. */
  readonly within?: string;
  /** The source line, trimmed and cut to length. */
  readonly code?: string;
  /** The index of the step that makes this one run. It is always lower than this step's own. */
  readonly next?: number;
}

/** A function that has a name. A method is listed only if it can be called. */
export interface FunctionReport extends Size, SourcePlace {
  /** Empty unless it is a member. */
  readonly owner: string;
  readonly name: string;
  readonly verdict: MemberVerdict;
  /** Empty unless it is kept. */
  readonly parameters: readonly Parameter[];
  /** The index of the step that calls it. Missing if nothing does. */
  readonly why?: number;
}

export interface Parameter {
  readonly name: string;
  /** What the function, and those that it passes the argument to, ask of it. */
  readonly capabilities: readonly Capability[];
  /** The list was cut short. */
  readonly hasMore?: true;
  /** The argument is handed to code that cannot be seen. */
  readonly escapes?: true;
}

/** The owner is `Object` for a conversion or an object without a name. `*` stands for an object that is not followed, or for a computed key. */
export type Capability = readonly [owner: string, member: string];

export interface EnumReport extends Size, SourcePlace {
  readonly name: string;
  readonly members: readonly EnumMemberReport[];
}

export interface EnumMemberReport {
  readonly name: string;
  /** `Enum.Name` is still defined. */
  readonly keepsValue: boolean;
  /** `Enum[0]` still gives the name. */
  readonly keepsReverseName: boolean;
}

export interface NamesReport {
  /** The classes and functions that keep their source name. */
  readonly pinned: readonly string[];
  readonly tagged: readonly { readonly tag: string; readonly name: string }[];
  /** Sentences for people. */
  readonly notes: readonly string[];
}

/** A place that keeps members without naming them. */
export interface Keeper {
  readonly kind: KeeperKind | FormerKind;
  /** The index of its step. */
  readonly step: number;
  /** An estimate of the code that stays because of it. */
  readonly heldBytes: number;
  /** The indices of the members that it keeps, the largest first. */
  readonly members: readonly number[];
}
