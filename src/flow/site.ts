import type * as ast from 'acorn';
import type { Routine } from '../program/bindings.ts';
import type { Call } from './call.ts';
import type { Cell } from './cell.ts';
import type { Block, Frame } from './frame.ts';
import type { Member } from './heap/object.ts';
import { plus } from './lists.ts';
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
  visits: Visit[] | undefined = undefined;
  calls: Call[] | undefined = undefined;
  /** For a computed key: its values before they are converted. */
  keys: Cell[] | undefined = undefined;
  /** For a member of a literal or class: what it defines. */
  members: Member[] | undefined = undefined;

  constructor(node: ast.AnyNode, routine: Routine, region?: Region, isInLoop = false) {
    this.node = node;
    this.routine = routine;
    this.region = region;
    this.isInLoop = isInLoop;
  }

  visit(frame: Frame, subject: Cell, other?: Cell): void {
    this.visits = plus(this.visits, { frame, subject, other });
  }
}

export type Reason = 'use' | 'computed key' | 'crowd' | 'mixture' | 'escape' | 'onlooker' | 'listing' | 'keep';

/** Why a capability was first asked for. */
export interface Cause {
  readonly reason: Reason;
  /** Missing for what the build's settings ask for: public exports, `keep`. */
  readonly site: Site | undefined;
}
