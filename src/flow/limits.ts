export interface Limits {
  /** A cell with more objects than this is crowded. Crowding may cost bytes, never correctness. */
  readonly valuesPerCell: number;
  /** Past this much chunk text, in UTF-16 units, an output is left unedited without being parsed. */
  readonly codeLength: number;
  /** Past this many solver steps an output is left unedited. Steps, unlike seconds, keep builds reproducible. */
  readonly steps: number;
  /** The steps after which the analysis makes haste. Left out, it follows from the size of the code. */
  readonly patience?: number;
  /** The packages that make haste from the start. */
  readonly hastyPackages?: readonly string[];
}

export const defaultLimits: Limits = {
  valuesPerCell: 32,
  codeLength: 40_000_000,
  steps: 20_000_000,
};

/** Trades of time against bytes. None of them bears on correctness. */
export const tuning = {
  /** Past this many constants, a cell holds "any string" or "any number". */
  stringsPerCell: 32,
  numbersPerCell: 6,
  /** The cap for a list of an object's keys, on its short way to the loop that copies them. */
  keysPerList: 1024,
  linksPerList: 7,
  /** Past this many, the crowds in one cell merge. */
  crowdsPerCell: 4,
  /** Past this many, the built-ins and platform objects in one cell are blended into one value. */
  builtInsPerCell: 16,
  /** So many places that parse data get a value of their own for it. */
  dataPlaces: 3,
  /** So many regions get their own values for what built-ins make. These ride in cells without being crowded. */
  regionsApart: 16,
  /** Further `new` sites of one class share a value. */
  instancesPerClass: 4,
  /** An array literal or argument list keeps this many positions apart. */
  positions: 8,
  /** A function up to this size, in characters, is analysed per call. */
  helperSize: 250,
  /** The same for one that uses computed keys or `arguments`. */
  reflectiveHelperSize: 900,
  /** How many helpers deep a call is followed on its own. */
  helperDepth: 4,
  /** The same for helpers that move members from object to object, and the size of those that they may call. Compilers' helpers are plain functions. */
  moverDepth: 8,
  keyHelperSize: 400,
  keyFunctionSize: 600,
  /** The characters that the copies of one function may add up to: per call, per call if it moves members, per receiver. */
  helperBudget: 3000,
  moverBudget: 150_000,
  receiverBudget: 12_000,
  /** What a copy counts for that is handed one key. Most of such a helper is for other arguments. */
  keyCopyCost: 50,
  /** The most copies of one function, in the same order. */
  helperCopies: 16,
  moverCopies: 3000,
  receiverCopies: 16,
  /** How many objects ride beside a crowd of their family before they join it. */
  valuesBesideCrowd: 8,
  /** Past this many steps per character of its code, and no fewer in all, a region gives up precision for speed. */
  patience: 8,
  leastPatience: 400_000,
  /** All regions do after this many times what the whole bundle would be allowed, or at the latest after so many steps. */
  patienceOfAll: 3,
  mostPatience: 6_000_000,
  /** From this step on, a region does so as soon as its values spread. */
  stepsBeforeSpreading: 25_000,
  /** One sign of that is a crowd of this size, or one in each family. Another is that this share of its objects has escaped or mixed. */
  largeCrowd: 150,
  largeCrowdOfFunctions: 60,
  largeShareLost: 0.3,
  /** In a package of more than so many characters, a smaller crowd is enough after so many steps. */
  largePackage: 500_000,
  freeStepsOfLargePackage: 60_000,
  largeCrowdInLargePackage: 64,
  /** The third is many steps per rule, past these first ones. Fewer are enough once it has a small crowd or has lost a small share, and fewer still with a larger crowd. */
  freeSteps: 50_000,
  stepsPerOperation: 26,
  stepsPerMixedOperation: 16,
  stepsPerCrowdedOperation: 13,
  smallCrowd: 48,
  smallShareLost: 0.1,
  /** The most steps between two looks at these signs. One round can take millions. */
  stepsPerStock: 5000,
  /** So many blocks and other tasks run before the values that they have added are passed on. */
  tasksPerFlush: 32,
  /** What a cell holds in haste. */
  valuesInHaste: 12,
  builtInsInHaste: 6,
  /** Code up to this size that writes under a computed key is analysed per key. */
  splitSize: 600,
  /** Built-ins that call built-ins are followed per call to this depth. */
  nativeDepth: 1,
  indirectCallsPerSite: 40,
};
