import type { Code } from '../ir/code.ts';
import type { KeyOperand, Register } from '../ir/instructions.ts';
import { ValueSet } from '../solver/value-set.ts';
import { NONE, blanks } from '../syntax/lists.ts';
import type { Call } from './call.ts';
import type { Obj } from './object.ts';
import type { Package } from './package.ts';
import { NOTHING, only, type PointsToSet } from './sets.ts';
import { Site } from './site.ts';

/** A routine that runs, with its code and its contexts. */
export class Procedure {
  readonly code: Code;
  /** The call or import that first reached it. */
  cause: Site | undefined;
  /** The place of the instructions that have none of their own. */
  readonly site: Site;
  /** For code that spans modules: the package at an offset. */
  readonly packageAt: ((offset: number) => Package) | undefined;
  contexts: Context[] = NONE;

  constructor(code: Code, cause: Site | undefined, packageAt: Procedure['packageAt']) {
    this.code = code;
    this.cause = cause;
    this.site = new Site(code.routine.node, code.routine);
    this.packageAt = packageAt;
  }
}

/** One copy of a routine's sets. It stands for some of the routine's runs. */
export class Context {
  readonly procedure: Procedure;
  readonly code: Code;
  /** The context that its function was made in. */
  readonly parent: Context | undefined;
  /** For a copy per call: the caller's. */
  readonly package: Package;
  /** By register. */
  readonly sets: (PointsToSet | undefined)[];
  /** By block. */
  readonly reached: boolean[];
  /** For one round of a correlated region: the context that has all sets and blocks outside that region. */
  readonly host: Context | undefined;
  readonly level: number;
  /** How many copies lie between it and a chunk's top level. */
  depth = 0;
  /** The one call that it is bound to, or `null` once there are several. */
  soleCall: Call | null | undefined = undefined;
  /** For a copy per call: the caller. */
  copiedFor: Context | undefined = undefined;
  /** It is a copy of a property-copying helper, or lies in one or is called by one. */
  servesHelper = false;
  callee: Obj | undefined = undefined;
  /** The function whose `this`, `super` and `new.target` it sees. */
  method: Obj | undefined = undefined;
  receiver: PointsToSet = NOTHING;
  newTarget: PointsToSet = NOTHING;
  /** What `return` gives. */
  result: PointsToSet = NOTHING;
  /** What callers get: the result, or a promise or generator of it. */
  output: PointsToSet = NOTHING;
  generator: Obj | undefined = undefined;
  restArray: Obj | undefined = undefined;
  argumentsObject: Obj | undefined = undefined;
  argumentCounts: PointsToSet | undefined = undefined;

  constructor(procedure: Procedure, parent: Context | undefined, owner: Package, host?: Context) {
    const { code } = procedure;
    this.procedure = procedure;
    this.code = code;
    this.parent = parent;
    this.package = owner;
    // A region is a small part of what may be a very long routine.
    this.sets = host ? [] : blanks(code.levels.length);
    this.reached = host ? [] : blanks(code.blockCount);
    this.host = host;
    this.level = host ? host.level + 1 : 0;
  }

  setOf(register: Register): PointsToSet {
    const { code, host } = this;
    if (register < 0) return only(code.constants[-register - 1]);
    const known = this.sets[register];
    if (known) return known;
    if (host && code.levels[register] < this.level) return host.setOf(register);
    return (this.sets[register] = new ValueSet(code.offsets ? this.packageAt(code.offsets[register]) : this.package));
  }

  keysOf(key: KeyOperand): PointsToSet {
    return typeof key === 'number' ? this.setOf(key) : only(key);
  }

  /** Whose code stands at an offset in its routine. */
  packageAt(offset: number): Package {
    const { packageAt } = this.procedure;
    return packageAt && this.depth === 0 ? packageAt(offset) : this.package;
  }

  /** The context of its own routine, or of the one around it that lies at this depth. */
  at(depth: number): Context {
    return this.code.routine.depth > depth ? this.parent!.at(depth) : this;
  }

  /** The context that it is a round of, or itself. */
  get whole(): Context {
    return this.host ? this.host.whole : this;
  }

  newRound(): Context {
    const { depth, servesHelper, callee, method, receiver, newTarget, result, output, generator } = this;
    return Object.assign(new Context(this.procedure, this.parent, this.package, this), {
      depth,
      servesHelper,
      callee,
      method,
      receiver,
      newTarget,
      result,
      output,
      generator,
    });
  }
}
