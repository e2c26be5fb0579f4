import type { Routine } from '../program/bindings.ts';
import { NONE, blanks } from '../program/lists.ts';
import type { Call } from './call.ts';
import { NOTHING, cellFor, type Cell } from './cell.ts';
import type { Obj } from './heap/object.ts';
import type { Region } from './region.ts';
import type { Rule } from './rules.ts';
import type { Site } from './site.ts';

/** Names a cell of a frame. Negative ones name constants. */
export type Register = number;

/** Rules that apply together, once control can reach them. */
export class Block {
  readonly routine: Routine;
  readonly index: number;
  /** How many splits by key lie around it. */
  readonly level: number;
  firstRule: Rule | undefined = undefined;
  private lastRule: Rule | undefined = undefined;
  /** Where control goes on from its end, if it meets other ways there. */
  successor: Block | undefined = undefined;
  /** The string literals in it. */
  texts: string[] | undefined = undefined;
  /** Some frame has reached it. */
  isLive = false;

  constructor(routine: Routine, index: number, level: number) {
    this.routine = routine;
    this.index = index;
    this.level = level;
  }

  add(rule: Rule): void {
    if (this.lastRule) this.lastRule.next = rule;
    else this.firstRule = rule;
    this.lastRule = rule;
  }
}

/** A routine, lowered once to rules. Each of its frames applies them to its own cells. */
export class Code {
  readonly routine: Routine;
  readonly region: Region;
  readonly entry: Block;
  blockCount = 1;
  /** By register: the level of the split that owns it. */
  readonly levels: number[] = [];
  readonly constants: Cell[] = [];
  parameters: Register[] = NONE;
  rest: Register | undefined = undefined;
  arguments: Register | undefined = undefined;
  callCopies = 0;
  receiverCopies = 0;
  /** The call that first reached it. */
  cause: Site | undefined = undefined;
  frames: Frame[] = NONE;

  constructor(routine: Routine, region: Region) {
    this.routine = routine;
    this.region = region;
    this.entry = new Block(routine, 0, 0);
  }
}

/** The exceptions of a frame, and of what it calls outside a `try`. */
export class Unwinder {
  callees: Unwinder[] | undefined = undefined;
  thrown: Cell[] | undefined = undefined;
  /** Foreign code may catch them. */
  isOutward = false;
}

/** One copy of a routine. */
export class Frame extends Unwinder {
  readonly code: Code;
  /** The frame that its function was made in. */
  readonly parent: Frame | undefined;
  readonly cells: (Cell | undefined)[];
  readonly reached: boolean[];
  /** For a split by key: the frame that owns all cells and blocks outside the split. */
  host: Frame | undefined = undefined;
  level = 0;
  /** How many per-call copies lie between it and a shared frame. */
  depth = 0;
  /** The one call that it is bound to, or `null` once there are several. */
  soleCall: Call | null | undefined = undefined;
  /** For a copy per call: the caller. */
  copiedFor: Frame | undefined = undefined;
  /** It is a copy of a helper that moves members, of one that such a helper passed a key to, or the shared frame of a function inside either. */
  servesMover = false;
  callee: Obj | undefined = undefined;
  /** The function whose `this`, `super` and `new.target` it sees. */
  method: Obj | undefined = undefined;
  receiver: Cell = NOTHING;
  newTarget: Cell = NOTHING;
  /** What `return` gives. */
  result: Cell = NOTHING;
  /** What callers get: the result, or a promise or generator of it. */
  output: Cell = NOTHING;
  generator: Obj | undefined = undefined;
  restArray: Obj | undefined = undefined;
  argumentsObject: Obj | undefined = undefined;

  constructor(code: Code, parent: Frame | undefined) {
    super();
    this.code = code;
    this.parent = parent;
    this.cells = blanks(code.levels.length);
    this.reached = blanks(code.blockCount);
  }

  cell(register: Register): Cell {
    if (register < 0) return this.code.constants[-register - 1];
    const cell = this.cells[register];
    if (cell) return cell;
    if (this.host && this.code.levels[register] < this.level) return this.host.cell(register);
    return (this.cells[register] = cellFor(this.code.region));
  }

  /** The frame of its own routine, or of the one around it that lies at this depth. */
  at(depth: number): Frame {
    return this.code.routine.depth > depth ? this.parent!.at(depth) : this;
  }

  /** The frame that it is a split of, or itself. */
  get whole(): Frame {
    return this.host ? this.host.whole : this;
  }

  split(): Frame {
    const { depth, servesMover, callee, method, receiver, newTarget, result, output, generator } = this;
    return Object.assign(new Frame(this.code, this.parent), { host: this, level: this.level + 1, depth, servesMover, callee, method, receiver, newTarget, result, output, generator });
  }
}
