import type { Message } from '../message.ts';

/** What became of the names in one output. All names are spelled as in the source. */
export interface NamesOutcome {
  /** The classes and functions that keep their source name. */
  readonly pinned: readonly string[];
  /** By tag (`minified:k3fq07`): the class, function or enum member name that it stands for. */
  readonly tagged: ReadonlyMap<string, string>;
  /** Whole sentences for the report, such as why an enum keeps its names. */
  readonly notes: readonly string[];
  readonly warnings?: readonly Message[];
  /** These fail the build. */
  readonly errors?: readonly Message[];
}

export const NO_NAMES: NamesOutcome = { pinned: [], tagged: new Map(), notes: [] };
