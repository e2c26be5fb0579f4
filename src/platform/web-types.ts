/** What the platform hands to the program, as a set of bits. */
export const Gives = {
  undefined: 1,
  null: 2,
  boolean: 4,
  number: 8,
  string: 16,
  bigint: 32,
  /** An instance of an interface, a dictionary that the platform made, or a frozen array of such things. */
  object: 64,
  /** An `ArrayBuffer` or a view of one. */
  buffer: 128,
  window: 256,
  /** Parsed or cloned data that holds none of the program's objects. */
  data: 512,
  /** A value that the program handed over earlier, through `Takes.holds`. */
  held: 1024,
  /** Something that another script may have made. */
  foreign: 2048,
  /** A value that the program threw or rejected with. */
  thrown: 4096,
} as const;

export interface Result {
  readonly gives: number;
  /** Set if it can be a fresh, mutable array: its elements. */
  readonly array?: Result;
  /** Set if it can be a promise: its value. */
  readonly promise?: Result;
}

/** What the platform does with a value that it is given. Numbers are indices into `WebTable.takes`. */
export interface Takes {
  /** Converts it to a string. */
  readonly string?: true;
  /**
   * The string may become code: a script, a worker, a handler attribute or a `javascript:` URL.
   * With `clones`, so may any string inside the clone.
   */
  readonly runsText?: true;
  /** Converts it to a number. */
  readonly number?: true;
  /** Reads these members, as of a dictionary. */
  readonly members?: Readonly<Record<string, number>>;
  /** Iterates over it, with `Symbol.iterator` or `Symbol.asyncIterator`. */
  readonly elements?: number;
  /** Reads all its own enumerable members. */
  readonly record?: number;
  /** Awaits it. */
  readonly awaits?: number;
  /** Calls it. `this` is a platform object, or the dictionary that it was read from. */
  readonly calls?: { readonly parameters: readonly Result[]; readonly result: number };
  /** Makes a structured clone of it. */
  readonly clones?: true;
  /**
   * Keeps it, and may hand it back as `Gives.held`, or throw or reject with it (the reason of an abort).
   * What is written to an attribute, always an event handler, comes back only from an attribute of that name.
   */
  readonly holds?: true;
  /** Shows it to other scripts, or uses it in a way that this table cannot say. */
  readonly escapes?: true;
}

/** All overloads of all operations that share a name, merged. */
export interface Operation {
  /** Indices into `WebTable.takes`, by position. */
  readonly parameters: readonly number[];
  /** For the arguments past `parameters`. */
  readonly rest?: number;
  readonly result: Result;
}

/** All attributes, constants and members of returned dictionaries that share a name, merged. */
export interface Attribute {
  readonly result: Result;
  /** Missing if none of them can be written. */
  readonly takes?: number;
}

export interface WebTable {
  /** Entry 0 does nothing with its value. */
  readonly takes: readonly Takes[];
  /**
   * Regular and static operations of interfaces and namespaces, and the constructors in namespaces.
   * `@@iterator` and `@@asyncIterator` give, as `result.array`, what a loop over a platform object yields.
   */
  readonly operations: ReadonlyMap<string, Operation>;
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** Interfaces and namespaces that are globals, each with its constructor if it has one. */
  readonly interfaces: ReadonlyMap<string, Operation | undefined>;
  /** Operations and attributes of the global object of windows, workers, worklets and Node, unmerged with namesakes. */
  readonly globalOperations: ReadonlyMap<string, Operation>;
  readonly globalAttributes: ReadonlyMap<string, Attribute>;
}
