import type * as ast from 'acorn';
import type { Routine } from '../program/bindings.ts';
import { plus } from '../program/lists.ts';
import type { Call } from './call.ts';
import type { Cell } from './cell.ts';
import type { Block, Frame } from './frame.ts';
import type { Member } from './heap/object.ts';
import type { Region } from './region.ts';

declare module 'acorn' {
  interface Node {
    /** What the flow saw here. Missing if its function is never called. */
    site?: Site;
    /** On a statement, or an expression that runs only under a condition: the block that it starts in. */
    entry?: Block;
  }
}

/** One run of a site: the frame, and the cells that it worked on. */
export interface Visit {
  readonly frame: Frame;
  readonly subject: Cell;
  /** The key of a member access, or the other operand. */
  readonly other: Cell | undefined;
}

/** A place in the code, as the cause of what follows from it and as a record for the verdicts. */
export class Site {
  readonly node: ast.AnyNode;
  readonly routine: Routine;
  readonly region: Region | undefined;
  /** It may run more than once in one run of its routine. */
  readonly isInLoop: boolean;
  calls: Call[] | undefined = undefined;
  /** For a computed key: its values before they are converted. */
  keys: Cell[] | undefined = undefined;
  /** For a member of a literal or class: what it defines. */
  members: Member[] | undefined = undefined;
  /** The first visit lies in the site itself, since most have no other. */
  private frame: Frame | undefined = undefined;
  private subject: Cell | undefined = undefined;
  private other: Cell | undefined = undefined;
  private laterVisits: Visit[] | undefined = undefined;

  constructor(node: ast.AnyNode, routine: Routine, region?: Region, isInLoop = false) {
    this.node = node;
    this.routine = routine;
    this.region = region;
    this.isInLoop = isInLoop;
  }

  get visits(): Visit[] | undefined {
    const { frame, subject, other, laterVisits } = this;
    if (!frame) return undefined;
    const first = { frame, subject: subject!, other };
    return laterVisits ? [first, ...laterVisits] : [first];
  }

  visit(frame: Frame, subject: Cell, other?: Cell): void {
    if (this.frame) this.laterVisits = plus(this.laterVisits, { frame, subject, other });
    else {
      this.frame = frame;
      this.subject = subject;
      this.other = other;
    }
  }
}

export type Reason = 'use' | 'computed key' | 'crowd' | 'mixture' | 'escape' | 'onlooker' | 'listing' | 'keep';

/** Why a capability was first asked for. */
export interface Cause {
  readonly reason: Reason;
  /** Missing for what the build's settings ask for: public exports, `keep`. */
  readonly site: Site | undefined;
}
