/** Every number that trades time against bytes. None of them bears on what a program does. */
export const tuning = {
  /** Any package may take this much work, which follows a small library to its end. */
  workPerPackage: 200_000,
  /** And so much more per syntax node. Large clients of web services take two to four. */
  workPerNode: 4,
  /** But no more than this, which fills about 600 MB. */
  mostWork: 4_000_000,
  /** A set keeps this many numbers or texts apart, and an array this many positions. More are a table, on which few tests turn. */
  keptApart: 16,
  /** The size, in syntax nodes, of a function that is cheap enough to copy per call or per receiver. */
  smallFunction: 50,
  /** The same for a property-copying helper, a constructor and a correlated region. Those of compilers and bundlers fit. */
  copyingHelper: 200,
  /** A small function that is mentioned this often at most is copied per call, and a class with as few `new`s has an instance for each. */
  fewUses: 4,
  /** How many copies, or built-ins that call each other, may nest. Compilers' helpers go five deep. The search for effects goes twice as deep. */
  nesting: 6,
  /** How many calls deep a question about the text alone goes. Its answers are not cached, so each level multiplies the time. */
  inspectedCalls: 3,
  /** An enum's string is inlined up to this length. A longer one is shorter by its name. */
  longestInlined: 12,
  /** A longer list is slower to search than a hash set. */
  shortList: 16,
  /** Rules that start rules nest on the engine's stack. Past this depth they stop or wait their turn, so that no input overflows it. */
  stackDepth: 60,
} as const;
