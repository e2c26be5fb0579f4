import { UNDEFINED } from '../ir/primitives.ts';
import type { Routine } from '../syntax/bindings.ts';
import { NONE } from '../syntax/lists.ts';
import { Type } from '../syntax/types.ts';
import type { Context } from './context.ts';
import type { Heap } from './heap.ts';
import type { Obj } from './object.ts';
import type { Package } from './package.ts';
import { only, type PointsToSet } from './sets.ts';
import type { Site } from './site.ts';

export class Arguments {
  readonly sets: readonly PointsToSet[];
  /** What may stand at any later position. */
  readonly rest: PointsToSet | undefined;
  private restOrMissing: PointsToSet | undefined = undefined;

  constructor(sets: readonly PointsToSet[], rest?: PointsToSet) {
    this.sets = sets;
    this.rest = rest;
  }

  static of(sets: readonly PointsToSet[]): Arguments {
    return sets.length === 0 ? NO_ARGUMENTS : new Arguments(sets);
  }

  /** What unknown code passes. */
  static unknown({ unknown }: Heap): Arguments {
    return new Arguments(NONE, only(unknown));
  }

  at(heap: Heap, index: number): PointsToSet {
    const { sets, rest } = this;
    if (index < sets.length) return sets[index];
    if (!rest) return only(UNDEFINED);
    return rest.bits & Type.undefined ? rest : (this.restOrMissing ??= heap.union(rest, only(UNDEFINED)));
  }

  /** The sets from a position on. */
  from(index: number): PointsToSet[] {
    const sets = this.sets.slice(index);
    return this.rest ? [...sets, this.rest] : sets;
  }

  drop(count: number): Arguments {
    return new Arguments(this.sets.slice(count), this.rest);
  }
}

const NO_ARGUMENTS = new Arguments([]);

/** What one call has set up for a built-in, or for a class without a constructor. */
export interface Entry {
  readonly callee: Obj;
  readonly receiver: PointsToSet;
  newTarget: PointsToSet;
  readonly result: PointsToSet;
}

/** A list of arguments and a result, to which any number of callees are bound. */
export class Call {
  readonly site: Site | undefined;
  readonly package: Package;
  readonly args: Arguments;
  readonly result: PointsToSet;
  /** Takes what the callees throw. If it is missing, that escapes. */
  handler: PointsToSet | undefined = undefined;
  /** The context that it is written in. Missing for a call that the language, a built-in or unknown code makes. */
  caller: Context | undefined = undefined;
  /** The context that it is made for: its caller, or that of the built-in that makes it. */
  initiator: Context | undefined = undefined;
  /** The depth of that context. */
  depth = 0;
  /** How many built-ins lie between it and the program's own call. */
  nativeDepth = 0;
  entries: Entry[] = NONE;
  /** For the call that a class without a constructor makes: the one that it passes on. */
  origin: Call | undefined = undefined;
  /** The contexts that take its arguments. */
  contexts: Context[] | undefined = undefined;
  /** Those among them that were made for it, by function. */
  copies: Map<Obj, Context> | undefined = undefined;
  boundContexts: Set<Context> | undefined = undefined;
  /** Field initializers that run without a constructor. */
  initializers: Routine[] | undefined = undefined;
  /** Its arguments also go to something that `contexts` and `entries` do not show. */
  hasHiddenCallee = false;
  hasUnknownCallee = false;
  hasUnknownCaller = false;
  /** Its result is only tested, or not used at all. */
  dropsResult = false;
  /** It is made to convert its receiver. */
  isConversion = false;

  constructor(site: Site | undefined, args: Arguments, result: PointsToSet) {
    this.site = site;
    this.package = result.owner!;
    this.args = args;
    this.result = result;
  }

  entryOf(callee: Obj): Entry | undefined {
    const { entries } = this;
    for (let index = entries.length - 1; index >= 0; index--)
      if (entries[index].callee === callee) return entries[index];
    return undefined;
  }
}
