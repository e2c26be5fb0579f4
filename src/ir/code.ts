import type { Routine } from '../syntax/bindings.ts';
import { NONE, plus } from '../syntax/lists.ts';
import type { Instruction, KeyOperand, Register } from './instructions.ts';
import type { Primitive } from './primitives.ts';

declare module 'acorn' {
  interface Node {
    /** On a statement, or an expression that runs only under a condition: the block that it starts in. */
    entry?: Block;
    /** On the node of an instruction: it may run more than once in one run of its routine. */
    isInLoop?: boolean;
    /** On an expression: nothing takes its value. */
    isDiscarded?: boolean;
    /** On a class field: its key, which is evaluated with the class. */
    fieldKey?: KeyOperand;
  }
}

/** Takes what a routine throws to its caller. */
export const THROWN: Register = 0;

/** Instructions that apply together, once control can reach them. */
export class Block {
  readonly routine: Routine;
  readonly index: number;
  /** How many correlated regions lie around it. */
  readonly level: number;
  instructions: Instruction[] = NONE;
  /** Where control goes on from its end, if it meets other ways there. */
  successor: Block | undefined = undefined;
  /** Set by the analysis, once some context has reached it. */
  isLive = false;

  constructor(routine: Routine, index: number, level: number) {
    this.routine = routine;
    this.index = index;
    this.level = level;
  }

  add(instruction: Instruction): void {
    this.instructions = plus(this.instructions, instruction);
  }
}

/** A routine, lowered once. Each of its contexts applies the instructions to its own sets. */
export class Code {
  readonly routine: Routine;
  readonly entry: Block;
  blockCount = 1;
  /** By register: the level of the correlated region that owns it. */
  readonly levels: number[] = [0];
  /** For code that spans modules, by register: where it stands in the chunk. */
  readonly offsets: number[] | undefined;
  readonly constants: Primitive[] = [];
  parameters: Register[] = NONE;
  rest: Register | undefined = undefined;
  arguments: Register | undefined = undefined;

  constructor(routine: Routine, spansModules: boolean) {
    this.routine = routine;
    this.entry = new Block(routine, 0, 0);
    this.offsets = spansModules ? [routine.node.start] : undefined;
  }
}
