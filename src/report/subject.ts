import type { NamesOutcome } from '../names/outcome.ts';
import type { Findings } from '../shake.ts';
import type { ChunkSource, Place } from '../syntax/bundle.ts';

/** The options for what only the user knows. */
export interface Vouched {
  readonly sealed: true | readonly string[];
  readonly usedExports: readonly string[] | undefined;
}

/** One analysed output, with the way back to its sources. */
export interface Subject {
  /** What messages call the output. */
  readonly label: string;
  readonly root: string;
  readonly chunks: readonly ChunkSource[];
  readonly findings: Findings;
  /** What the build's summary line counts. */
  readonly droppedMembers: number;
  readonly droppedEnumNames: number;
  /** A minifier will run after the plugin. */
  readonly isMinified: boolean;
  /** The chunks are the files that ship. */
  readonly isFinal?: boolean;
  readonly vouched: Vouched;
  /** Analyses other text with the same settings, but for the budgets and those options. Missing if that fails. */
  readonly analyse: (
    chunks: readonly ChunkSource[],
    budgetOf: (name: string, usual: number) => number,
    vouched: Vouched,
  ) => Findings | undefined;
  /** Told before each such analysis. */
  readonly onTrial: (number: number, most: number) => void;
  readonly names?: NamesOutcome;
  readonly sources: {
    locate(place: Place, name?: string): { readonly file: string; readonly line?: number; readonly column?: number };
    ownerNames(owner: string, place: Place): string[];
  };
  readonly readSource: (moduleId: string) => string | undefined;
}
