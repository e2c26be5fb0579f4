import type * as ast from 'acorn';
import type { Routine } from '../syntax/bindings.ts';
import { plus } from '../syntax/lists.ts';
import type { Call } from './call.ts';
import type { Context } from './context.ts';
import type { Member, Obj } from './object.ts';
import type { PointsToSet } from './sets.ts';

declare module 'acorn' {
  interface Node {
    /** What the flow saw here. Missing if it never runs. */
    site?: Site;
  }
}

/** One run of a site: the context, and the sets that it worked on. */
export interface Visit {
  readonly context: Context;
  readonly subject: PointsToSet;
  /** The key of a member access, or the other operand. */
  readonly other: PointsToSet | undefined;
}

/** A place in the code, as the cause of what follows from it and as a record for the verdicts. */
export class Site {
  readonly node: ast.AnyNode;
  readonly routine: Routine;
  calls: Call[] | undefined = undefined;
  /** For a computed key: its values before they are converted. */
  keys: PointsToSet[] | undefined = undefined;
  /** For a member of a literal or class: what it defines. */
  members: Member[] | undefined = undefined;
  /** For a call of a helper that defines a member: the objects and the keys. */
  definitions: Visit[] | undefined = undefined;
  /** The one object that it makes in all contexts. */
  made: Obj | undefined = undefined;
  /** The first visit lies in the site itself, since most have no other. */
  private context: Context | undefined = undefined;
  private subject: PointsToSet | undefined = undefined;
  private other: PointsToSet | undefined = undefined;
  private laterVisits: Visit[] | undefined = undefined;

  constructor(node: ast.AnyNode, routine: Routine) {
    this.node = node;
    this.routine = routine;
  }

  get visits(): Visit[] | undefined {
    const { context, subject, other, laterVisits } = this;
    if (!context) return undefined;
    const first = { context, subject: subject!, other };
    return laterVisits ? [first, ...laterVisits] : [first];
  }

  visit(context: Context, subject: PointsToSet, other?: PointsToSet): void {
    if (this.context) this.laterVisits = plus(this.laterVisits, { context, subject, other });
    else {
      this.context = context;
      this.subject = subject;
      this.other = other;
    }
  }
}

export type Reason = 'use' | 'computed key' | 'escape' | 'read-only escape' | 'listing' | 'keep';

/** Why a member was first used. */
export interface Cause {
  readonly reason: Reason;
  /** Missing for what the build's settings ask for: public exports, `keep`. */
  readonly site: Site | undefined;
}
