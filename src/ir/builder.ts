import type * as ast from 'acorn';
import type { Binding, Routine } from '../syntax/bindings.ts';
import { GiveUp } from '../syntax/bundle.ts';
import { NONE, plus } from '../syntax/lists.ts';
import type { Program } from '../syntax/program.ts';
import { Block, Code, THROWN } from './code.ts';
import { Edge, changedOnAny } from './edge.ts';
import type { Filter, Instruction, Register } from './instructions.ts';
import type { Notes } from './notes.ts';
import { UNDEFINED, type Constants, type Primitive } from './primitives.ts';

/** A test's filter, and the block that its outcome leads to. */
interface PendingFilter {
  readonly block: Block;
  readonly node: ast.AnyNode;
  readonly filter: Filter;
}

/** Those of a variable's values that passed a test. Most are never read, so the filter is only emitted on demand. */
export class Narrowed {
  readonly base: Current;
  values: Register | PendingFilter;

  constructor(base: Current, values: Register | PendingFilter) {
    this.base = base;
    this.values = values;
  }
}

/** What a variable holds at one point of its routine. */
export type Current = Register | Narrowed;

/** A point where control flow joins. */
export class Label {
  readonly mark: number;
  readonly level: number;
  edges: Edge[] = NONE;
  /** What tests have shown still holds after the join. Only the targets of a test need that. */
  readonly keepsNarrowing: boolean;

  constructor(mark: number, level: number, keepsNarrowing: boolean) {
    this.mark = mark;
    this.level = level;
    this.keepsNarrowing = keepsNarrowing;
  }
}

export interface JumpTarget {
  readonly names: readonly string[];
  readonly onBreak: Label;
  readonly onContinue: Label | undefined;
  /** A plain `break` does not leave a labelled block. */
  readonly needsName: boolean;
}

/** What the lowering of all routines shares. */
export interface Lowering {
  readonly program: Program;
  readonly constants: Constants;
  readonly notes: Notes;
  /** Code of up to this many syntax nodes that writes under a computed key becomes a correlated region. */
  readonly regionSize: number;
}

/** Builds the code of one routine in static single assignment form: each assignment to a local gets a register of its own. */
export class Builder {
  readonly program: Program;
  readonly constants: Constants;
  readonly notes: Notes;
  readonly regionSize: number;
  readonly routine: Routine;
  readonly code: Code;
  block: Block;
  level = 0;
  loopDepth = 0;
  /** Where the statement being lowered starts. */
  offset: number;
  /** Takes what is thrown here: the variable of the innermost `catch`, or else the caller. */
  handler: Register = THROWN;
  readonly receiver: Register;
  readonly undefined: Register;
  /** The expression being lowered, if only a branch takes its value. */
  tested: ast.AnyNode | undefined = undefined;
  private lastAssignment = -1;
  /** Takes all code that nothing leads to. */
  private unreachable: Block | undefined = undefined;

  constructor({ program, constants, notes, regionSize }: Lowering, routine: Routine) {
    this.program = program;
    this.constants = constants;
    this.notes = notes;
    this.regionSize = regionSize;
    this.routine = routine;
    this.code = new Code(routine, routine.spansModules);
    this.block = this.code.entry;
    this.offset = routine.node.start;
    notes.clear();
    this.undefined = this.constant(UNDEFINED);
    this.receiver = routine.thisOwner.usesThis ? this.load(undefined, 'this') : this.undefined;
  }

  register(level: number = this.level, offset: number = this.offset): Register {
    this.code.offsets?.push(offset);
    return this.code.levels.push(level) - 1;
  }

  constant(value: Primitive): Register {
    return -this.code.constants.push(value);
  }

  /** The value of a constant register. */
  known(register: Register): Primitive | undefined {
    return register < 0 ? this.code.constants[-register - 1] : undefined;
  }

  emit(instruction: Instruction): void {
    if (this.loopDepth > 0 && instruction.node) instruction.node.isInLoop = true;
    this.block.add(instruction);
  }

  /** Emits an instruction that has a result, and returns the register of that. */
  define(instruction: Instruction & { readonly out: Register }): Register {
    this.emit(instruction);
    return instruction.out;
  }

  load(node: ast.AnyNode | undefined, what: Instruction<'load'>['what']): Register {
    return this.define({ op: 'load', node, out: this.register(), what });
  }

  move(from: Register, to: Register, block: Block = this.block): void {
    if (from !== to) block.add({ op: 'move', node: undefined, from, to });
  }

  unsupported(node: ast.AnyNode): GiveUp {
    return new GiveUp(`it uses syntax that is not supported (${node.type})`, {
      chunk: this.routine.chunk.source,
      offset: node.start,
    });
  }

  newBlock(): Block {
    return new Block(this.routine, this.code.blockCount++, this.level);
  }

  get(binding: Binding): Current | undefined {
    return binding.current as Current | undefined;
  }

  set(binding: Binding, current: Current | undefined): void {
    this.notes.trail.push(binding);
    this.notes.earlier.push(this.get(binding));
    binding.current = current;
  }

  /** The register of the assignment that a variable has its value from, whatever tests it has passed since. */
  originOf(binding: Binding): Register {
    let current = this.get(binding)!;
    while (current instanceof Narrowed) current = current.base;
    return current;
  }

  resolve(current: Current): Register {
    if (typeof current === 'number') return current;
    return typeof current.values === 'number'
      ? current.values
      : (current.values = this.emitFilter(this.resolve(current.base), current.values));
  }

  private emitFilter(from: Register, { block, node, filter }: PendingFilter): Register {
    const to = this.register(block.level);
    block.add({ op: 'narrow', node: typeof filter === 'number' ? undefined : node, from, to, filter });
    return to;
  }

  narrow(node: ast.AnyNode, binding: Binding, filter: Filter): void {
    this.set(binding, new Narrowed(this.get(binding)!, { block: this.block, node, filter }));
  }

  /** Whether the builder follows this variable's assignments one by one. */
  tracks(binding: Binding): boolean {
    return binding.scope.routine === this.routine && !binding.isVolatile;
  }

  noteAssignment({ start }: ast.AnyNode): void {
    this.lastAssignment = Math.max(this.lastAssignment, start);
  }

  /** For the expression that has just been lowered. */
  assignsIn({ start }: ast.AnyNode): boolean {
    return this.lastAssignment >= start;
  }

  get mark(): number {
    return this.notes.trail.length;
  }

  rewind(mark: number): void {
    this.notes.rewind(mark);
  }

  label(keepsNarrowing = false): Label {
    return new Label(this.mark, this.level, keepsNarrowing);
  }

  /** Leaves the current block for a label. */
  jump(label: Label): void {
    if (this.block !== this.unreachable) label.edges = plus(label.edges, this.edgeSince(label.mark));
    this.stop();
  }

  private edgeSince(mark: number): Edge {
    const { trail } = this.notes;
    return new Edge(this.block, mark < trail.length ? trail.slice(mark) : NONE);
  }

  /** What follows cannot be reached. */
  stop(): void {
    this.block = this.unreachable ??= this.newBlock();
  }

  /** Starts a block that runs whenever the current one does, and returns it without entering it. */
  fork(): Block {
    const block = this.newBlock();
    this.emit({ op: 'fork', node: undefined, block });
    return block;
  }

  /** Goes on where all jumps to the label meet. */
  land(label: Label): void {
    const { edges } = label;
    this.rewind(label.mark);
    if (edges.length === 0) return this.stop();
    // The registers of a correlated region exist once per key, so nothing outside it may name them.
    let leavesRegion = false;
    for (const { block } of edges) leavesRegion ||= block.level > label.level;
    if (edges.length === 1 && !leavesRegion) return this.continueFrom(edges[0]);
    const joined = this.newBlock();
    for (const { block } of edges) block.successor = joined;
    for (const binding of changedOnAny(edges)) this.merge(binding, label, leavesRegion);
    this.block = joined;
  }

  private continueFrom({ block, changed, currents }: Edge): void {
    this.block = block;
    for (let index = 0; index < changed.length; index++)
      if (this.get(changed[index]) !== currents[index]) this.set(changed[index], currents[index]);
  }

  private merge(binding: Binding, { edges, keepsNarrowing }: Label, leavesRegion: boolean): void {
    const before = this.get(binding);
    const first = edges[0].arriving(binding, before);
    let isAlike = true;
    let isNarrowing = true;
    let isOnceUnchanged = false;
    let isOnceUnknown = false;
    for (const edge of edges) {
      const current = edge.arriving(binding, before);
      isAlike &&= current === first;
      isNarrowing &&= isNarrowingOf(current, before);
      isOnceUnchanged ||= current === before;
      isOnceUnknown ||= current === undefined;
    }
    if (!leavesRegion && isAlike) return this.set(binding, first);
    if (binding.isVolatile) return;
    if (isNarrowing && (!keepsNarrowing || isOnceUnchanged)) return;
    if (!this.tracks(binding) && (!keepsNarrowing || isOnceUnknown)) return;
    // Out of scope by now.
    if (before === undefined && binding.kind === 'lexical' && this.tracks(binding) && binding.declaredAt !== Infinity)
      return;
    const joined = this.register();
    for (const edge of edges)
      this.move(this.resolve(edge.arriving(binding, before) ?? this.undefined), joined, edge.block);
    this.set(binding, joined);
  }
}

function isNarrowingOf(current: Current | undefined, base: Current | undefined): boolean {
  let step = current;
  while (step !== base && step instanceof Narrowed) step = step.base;
  return step === base;
}
