import type { Reorder } from '../solver/solver.ts';
import { tuning } from '../tuning.ts';

export interface Limits {
  /** Past this much chunk text, in UTF-16 units, an output is left unedited without being parsed. */
  readonly codeLength: number;
  /** The work that a package may take. The app's own code has the empty name. Work, unlike seconds, keeps builds reproducible. */
  readonly budgetOf: (name: string, nodes: number) => number;
  /** For tests, which show that the order of work does not matter. */
  readonly reorder?: Reorder;
}

export const defaultLimits: Limits = {
  // The syntax tree of more would not fit into Node's default heap.
  codeLength: 40_000_000,
  budgetOf: (_name, nodes) => Math.min(tuning.workPerPackage + tuning.workPerNode * nodes, tuning.mostWork),
};
