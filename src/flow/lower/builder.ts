import type * as ast from 'acorn';
import type { Binding, Routine } from '../../program/bindings.ts';
import { NONE, plus } from '../../program/lists.ts';
import { only, type Cell, type Value } from '../cell.ts';
import type { Flow } from '../flow.ts';
import { Block, Code, type Frame, type Register } from '../frame.ts';
import { UNDEFINED } from '../primitives.ts';
import type { Region } from '../region.ts';
import { Compute, Move, Narrow, Run, type Filter, type Operation } from '../rules.ts';
import { Site } from '../site.ts';
import { Edge, changedOnAny } from './edge.ts';
import type { Notes } from './notes.ts';

/** A test's filter, and the block that its outcome leads to. */
interface Sieve {
  readonly block: Block;
  readonly node: ast.AnyNode;
  readonly filter: Filter | number;
}

/** Those of a variable's values that passed a test. Most are never read, so the filter is only emitted on demand. */
export class Narrowed {
  readonly base: Current;
  values: Register | Sieve;

  constructor(base: Current, values: Register | Sieve) {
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

/** Builds the code of one routine in static single assignment form: each assignment to a local gets a register of its own. */
export class Builder {
  readonly flow: Flow;
  readonly routine: Routine;
  readonly code: Code;
  block: Block;
  level = 0;
  loopDepth = 0;
  /** What only the innermost `catch` around the code gets. */
  guard: Cell | undefined = undefined;
  readonly receiver: Register;
  readonly notes: Notes;
  readonly entrySite: Site;
  /** The expression being lowered, if nothing takes its value. */
  discarded: ast.AnyNode | undefined = undefined;
  private lastAssignment = -1;
  /** Takes all code that nothing leads to. */
  private unreachable: Block | undefined = undefined;

  constructor(flow: Flow, routine: Routine) {
    this.flow = flow;
    this.routine = routine;
    this.notes = flow.notes;
    this.notes.clear();
    this.code = new Code(routine, flow.regions.at(routine.chunk.source, routine.node.start));
    this.block = this.code.entry;
    this.entrySite = new Site(routine.node, routine, this.code.region);
    this.receiver = this.compute(undefined, receiverOf);
  }

  register(level: number = this.level): Register {
    return this.code.levels.push(level) - 1;
  }

  fixed(cell: Cell): Register {
    let register = this.notes.constants.get(cell);
    if (register === undefined) this.notes.constants.set(cell, (register = -this.code.constants.push(cell)));
    return register;
  }

  constant(value: Value): Register {
    return this.fixed(only(value));
  }

  /** The cell of a constant register. */
  known(register: Register): Cell | undefined {
    return register < 0 ? this.code.constants[-register - 1] : undefined;
  }

  siteOf(node: ast.AnyNode): Site {
    if (node.site) return node.site;
    return (node.site = new Site(node, this.routine, this.regionOf(node), this.loopDepth > 0));
  }

  /** For a rule that uses nothing, and so is never named as a cause. Only its region matters. */
  roughSiteOf(node: ast.AnyNode): Site {
    return this.regionOf(node) === this.code.region ? this.entrySite : this.siteOf(node);
  }

  /** A chunk's top level, and the wrapper of a script, hold the code of many modules. */
  private regionOf({ start }: ast.AnyNode): Region {
    const { flow, routine } = this;
    return routine.depth > (flow.program.format === 'es' ? 0 : 1) ? this.code.region : flow.regions.at(routine.chunk.source, start);
  }

  emit(node: ast.AnyNode | undefined, operation: Operation): void {
    this.block.add(new Run(node ? this.siteOf(node) : this.entrySite, operation));
  }

  /** A new register, which names the cell that `compute` returns. */
  compute(node: ast.AnyNode | undefined, compute: (frame: Frame) => Cell): Register {
    const register = this.register();
    this.block.add(new Compute(node ? this.siteOf(node) : this.entrySite, register, compute));
    return register;
  }

  move(from: Register, to: Register, block: Block = this.block): void {
    if (from !== to) block.add(new Move(this.entrySite, from, to));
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
    return typeof current.values === 'number' ? current.values : (current.values = this.emitFilter(this.resolve(current.base), current.values));
  }

  private emitFilter(from: Register, { block, node, filter }: Sieve): Register {
    const to = this.register(block.level);
    block.add(new Narrow(this.siteOf(node), from, to, filter));
    return to;
  }

  narrow(node: ast.AnyNode, binding: Binding, filter: Filter | number): void {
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
    const edge = new Edge(this.block, mark < trail.length ? trail.slice(mark) : NONE);
    this.flow.steps += edge.changed.length;
    return edge;
  }

  /** What follows cannot be reached. */
  stop(): void {
    this.block = this.unreachable ??= this.newBlock();
  }

  /** Starts a block that runs whenever the current one does, and returns it without entering it. */
  fork(): Block {
    const block = this.newBlock();
    const { flow } = this;
    this.emit(undefined, (frame) => flow.reach(frame, block));
    return block;
  }

  /** Goes on where all jumps to the label meet. */
  land(label: Label): void {
    const { edges } = label;
    this.rewind(label.mark);
    if (edges.length === 0) return this.stop();
    // The registers of a split exist once per key, so nothing outside it may name them.
    let leavesSplit = false;
    for (const { block } of edges) leavesSplit ||= block.level > label.level;
    if (edges.length === 1 && !leavesSplit) return this.continueFrom(edges[0]);
    const joined = this.newBlock();
    for (const { block } of edges) block.successor = joined;
    for (const binding of changedOnAny(edges)) this.merge(binding, label, leavesSplit);
    this.block = joined;
  }

  private continueFrom({ block, changed, currents }: Edge): void {
    this.block = block;
    for (let index = 0; index < changed.length; index++) if (this.get(changed[index]) !== currents[index]) this.set(changed[index], currents[index]);
  }

  private merge(binding: Binding, { edges, keepsNarrowing }: Label, leavesSplit: boolean): void {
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
    if (!leavesSplit && isAlike) return this.set(binding, first);
    if (binding.isVolatile) return;
    if (isNarrowing && (!keepsNarrowing || isOnceUnchanged)) return;
    if (!this.tracks(binding) && (!keepsNarrowing || isOnceUnknown)) return;
    // Out of scope by now.
    if (before === undefined && binding.kind === 'lexical' && this.tracks(binding) && binding.declaredAt !== Infinity) return;
    const joined = this.register();
    for (const edge of edges) this.move(this.resolve(edge.arriving(binding, before) ?? this.constant(UNDEFINED)), joined, edge.block);
    this.set(binding, joined);
  }
}

function isNarrowingOf(current: Current | undefined, base: Current | undefined): boolean {
  let step = current;
  while (step !== base && step instanceof Narrowed) step = step.base;
  return step === base;
}

const receiverOf = (frame: Frame): Cell => frame.receiver;
