import type { NamesOutcome } from '../names/outcome.ts';
import type { Findings } from '../shake.ts';
import type { ChunkSource, Place } from '../syntax/bundle.ts';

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
  /** Analyses other text with the same settings, but for the budgets. Missing if that fails. */
  readonly analyse: (
    chunks: readonly ChunkSource[],
    budgetOf: (name: string, usual: number) => number,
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
