import type { Reorder } from '../solver/solver.ts';

/** Every trade of time against bytes. None of them bears on what a program does. */
export const tuning = {
  /** Any package may take this much work, which follows a small library such as Luxon to its end. */
  workPerPackage: 350_000,
  /** And so much more per syntax node. Large clients of web services take two to four. */
  workPerNode: 4,
  /** But no more than this, which fills about 600 MB. */
  mostWork: 4_000_000,
  /** Past this many constants of a type, a set holds "any string" or "any number". Few tests turn on more. */
  constantsPerSet: 16,
  /** The same for the names of members, so that a loop over a large object's keys still copies each to its namesake. */
  keysPerSet: 1024,
  /** An array literal or argument list keeps this many positions apart. Longer ones are tables. */
  positions: 8,
  /** The size, in syntax nodes, of a function that is cheap enough to copy per call or per receiver. */
  smallFunction: 50,
  /** The same for a property-copying helper, a constructor and a correlated region. Those of compilers and bundlers fit. */
  copyingHelper: 200,
  /** A small function that is mentioned this often at most is copied per call, and a class with as few `new`s has an instance for each. */
  fewUses: 4,
  /** How many copies, or built-ins that call each other, may nest. Compilers' helpers go five deep. */
  nesting: 6,
};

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
