/** The groups of interfaces that the analysis tells apart. `scripts/web-table/groups.js` says what is in each. */
export const GROUPS = [
  'node', 'style', 'strings', 'event', 'carrier', 'custom', 'target', 'context', 'resource', 'network', 'database', 'exception', 'rest',
] as const;
export type GroupName = (typeof GROUPS)[number];

/** What the platform hands to the program besides its own objects, as a set of bits. */
export const Gives = {
  undefined: 1,
  null: 2,
  boolean: 4,
  number: 8,
  string: 16,
  bigint: 32,
  /** A structured clone: data, dates, collections, buffers, and the platform objects that can be cloned. */
  cloned: 64,
  /** An `ArrayBuffer` or a view of one. */
  buffer: 128,
  window: 256,
  /** Parsed data that holds none of the program's objects. */
  data: 512,
  /** A value that the program handed over earlier, through `Takes.holds`. */
  held: 1024,
  /** Something that another script may have made. */
  unknown: 2048,
  /** A value that the program threw or rejected with. */
  thrown: 4096,
  /** A value that the program put into a stream. */
  chunk: 8192,
  /** The events of the name that a listener was added for. */
  event: 16384,
  /** The operation's own first argument. */
  argument: 32768,
} as const;

export interface Given {
  readonly gives: number;
  /** The groups whose objects it can be, as bits by position in `GROUPS`. */
  readonly groups?: number;
  /** Set if it can be a fresh, mutable array: its elements. */
  readonly array?: Given;
  /** Set if it can be a promise: its value. */
  readonly promise?: Given;
  /** Set if it can be an iterator: what that yields. */
  readonly iterator?: Given;
  readonly asyncIterator?: Given;
}

/** What the platform does with a value that it is given. Numbers are indices into `WebTable.takes`. */
export interface Takes {
  /** Converts it to a string. */
  readonly string?: true;
  /** Converts it to a number. */
  readonly number?: true;
  /** Reads these members, as of a dictionary. */
  readonly members?: Readonly<Record<string, number>>;
  /** Iterates over it. */
  readonly elements?: number;
  /** With `elements`: it may do so asynchronously. */
  readonly isAsync?: true;
  /** Reads all its own enumerable members. */
  readonly record?: number;
  /** Awaits it. */
  readonly awaits?: number;
  /** Calls it. `this` is a platform object, or the dictionary that it was read from. */
  readonly calls?: { readonly parameters: readonly Given[]; readonly result: number };
  /** Makes a structured clone of it. */
  readonly clones?: true;
  /** Keeps it, and may hand it back as `Gives.held`. */
  readonly holds?: true;
  /** Keeps it, and may hand it back as `Gives.chunk`. */
  readonly streams?: true;
  /** May throw it or reject with it, as with the reason of an abort. */
  readonly throws?: true;
  /** Hands it to listeners, those of other scripts too. */
  readonly dispatches?: true;
  /** Shows it to other scripts, or uses it in a way that this table cannot say. */
  readonly escapes?: true;
}

/** All overloads of all operations that share a name in a group, merged. */
export interface Operation {
  /** Indices into `WebTable.takes`, by position. */
  readonly parameters: readonly number[];
  /** For the arguments past `parameters`. */
  readonly rest?: number;
  readonly result: Given;
}

/** All attributes, constants and members of returned dictionaries that share a name in a group, merged. */
export interface Attribute {
  readonly result: Given;
  /** Missing if none of them can be written. */
  readonly takes?: number;
  /** What is written to it is never read back as it was. */
  readonly converts?: true;
}

export interface GroupTable {
  /** The groups with an interface that one of this group's inherits from, as bits. */
  readonly ancestors: number;
  /** What a read gives under an unknown key, and under an unknown own key. */
  readonly anyAttribute: Given;
  readonly ownAttribute: Given;
  /** What an unknown operation gives. */
  readonly anyResult: Given;
  /**
   * Regular and static operations, the constructors in namespaces, `@@iterator`, `@@asyncIterator`, and all constructors as
   * `@@constructor`. A static operation that has a regular namesake is `@@static:name`.
   */
  readonly operations: ReadonlyMap<string, Operation>;
  /** `@@element` is what a numeric key gives. */
  readonly attributes: ReadonlyMap<string, Attribute>;
}

export interface Interface {
  /** A position in `GROUPS`. */
  readonly group: number;
  readonly construct?: Operation;
}

export interface WebTable {
  /** Entry 0 does nothing with its value. */
  readonly takes: readonly Takes[];
  /** In the order of `GROUPS`. */
  readonly groups: readonly GroupTable[];
  /** The names of the members of all groups. */
  readonly names: ReadonlySet<string>;
  /** Interfaces and namespaces that are globals. */
  readonly interfaces: ReadonlyMap<string, Interface>;
  /** Operations and attributes of the global object of windows, workers, worklets and Node, unmerged with namesakes. */
  readonly globalOperations: ReadonlyMap<string, Operation>;
  readonly globalAttributes: ReadonlyMap<string, Attribute>;
}
