import type { NamesOutcome } from '../names/outcome.ts';
import type { Findings } from '../shake.ts';
import type { Place } from '../syntax/bundle.ts';

/** One analysed output, with the way back to its sources. */
export interface Subject {
  /** What messages call the output. */
  readonly label: string;
  readonly root: string;
  readonly findings: Findings;
  readonly names?: NamesOutcome;
  readonly sources: {
    locate(place: Place, name?: string): { readonly file: string; readonly line?: number; readonly column?: number };
    ownerNames(owner: string, place: Place): string[];
  };
  readonly readSource: (moduleId: string) => string | undefined;
}
