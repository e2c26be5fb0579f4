import type MagicString from 'magic-string';
import type { Message } from '../message.ts';
import type { DebugMember } from '../name-settings.ts';
import type { NamesOutcome } from '../names/outcome.ts';
import type { Limits } from '../policy/limits.ts';
import type { Explanation } from '../report/explain.ts';
import type { SourceFinder } from '../source/sources.ts';
import type { Bundle, ChunkSource } from '../syntax/bundle.ts';
import type { Options, Pattern } from './options.ts';

// What a host's adapter hands to the pipeline, and what it gets back.

/** What the host knows of the modules behind an output. */
export interface Modules {
  /** Also of those that the bundler has emptied. */
  readonly ids: readonly string[];
  /** The text that messages count lines in. */
  readonly sourceOf: (id: string) => string | undefined;
  /** The text before any compiler had it. It may be missing for a module without a pragma. */
  readonly annotatedSourceOf: (id: string) => string | undefined;
  readonly debugMembersOf: (id: string) => readonly DebugMember[];
}

/** What the host makes of the edits, beyond putting them in place. */
export interface Settlement {
  /** The chunks that it will delete. */
  readonly orphans: ReadonlySet<string>;
  /** By file name: statements to put at the end of an edited chunk. */
  readonly appended: ReadonlyMap<string, string>;
}

/** One output whose chunks are all there. */
export interface Job<Settled extends Settlement = Settlement> {
  /** What messages call this output. */
  readonly label: string;
  readonly root: string;
  readonly options: Options;
  readonly limits: Limits;
  readonly bundle: Bundle;
  readonly modules: Modules;
  readonly sources: SourceFinder;
  /** The modules of a chunk whose spans cannot be relied on. */
  readonly rewrittenIn: (chunk: ChunkSource) => readonly string[];
  /** A minifier will run on the edited chunks. */
  readonly isMinified: boolean;
  /** The edited chunks ship as they are. */
  readonly isFinal?: boolean;
  /** Gets the edited chunks' code by file name, and the chunks that no code imports any more. */
  readonly settle: (edited: ReadonlyMap<string, string>, unloaded: readonly string[]) => Settled;
  readonly onProgress: (message: Message) => void;
}

export interface Edit {
  /** It has been parsed. */
  readonly code: string;
  /** For the source map. It lacks the appended statements, which move nothing. */
  readonly changes: MagicString;
}

export interface Outcome<Settled extends Settlement = Settlement> {
  /** By file name, for the chunks that change. */
  readonly edits: ReadonlyMap<string, Edit>;
  /** Present if the edits are to be applied. */
  readonly settled?: Settled;
  /** The `keep`, `mustDrop` and `exclude` entries that matched nothing, each with its warning. */
  readonly unmatched: ReadonlyMap<Pattern, Message>;
  readonly summary?: Message;
  readonly warning?: Message;
  /** Present if the output was analysed. */
  readonly names?: NamesOutcome;
  /** Present if the output was analysed and `report` or `mustDrop` is set. */
  readonly explanation?: Explanation;
}

export const unedited = (warning?: Message): Outcome<never> => ({ edits: new Map(), unmatched: new Map(), warning });

/** `entries` are file names. */
export function labelOf(entries: readonly string[], format: string): string {
  return `${entries[0]}${entries.length > 1 ? ` and ${entries.length - 1} more` : ''} (${format})`;
}
