import { Type } from '../program/types.ts';
import { Cell, fixedCell, type Value } from './cell.ts';
import { compare, isUndecidable } from './comparisons.ts';
import { convert, type Hint } from './conversions.ts';
import type { Flow } from './flow.ts';
import type { Frame, Register } from './frame.ts';
import { isMarker, mayGetMarker } from './observer.ts';
import { BOOLEAN, FALSE, NUMBER, STRING, TRUE } from './primitives.ts';
import { Rule } from './rules.ts';
import type { Site } from './site.ts';
import { Watcher } from './watcher.ts';

/** Converts an operand to a primitive. */
export class Convert extends Rule {
  private readonly value: Register;
  private readonly hint: Hint;

  constructor(site: Site, value: Register, hint: Hint) {
    super(site);
    this.value = value;
    this.hint = hint;
  }

  apply(flow: Flow, frame: Frame): void {
    const values = frame.cell(this.value);
    this.site.visit(frame, values);
    convert(flow, values, this.hint);
  }
}

// !value:  truthy ∈ cell(value) ⇒ false ∈ cell(register), and the other way round
export class Negation extends Rule {
  private readonly register: Register;
  private readonly value: Register;

  constructor(site: Site, register: Register, value: Register) {
    super(site);
    this.register = register;
    this.value = value;
  }

  apply(flow: Flow, frame: Frame): void {
    const values = frame.cell(this.value);
    frame.cells[this.register] = values.types & Type.truthy && values.types & Type.falsy ? BOOLEAN : opposites(flow, values);
  }
}

function opposites(flow: Flow, values: Cell): Cell {
  const out = new Cell();
  flow.watch(values, ({ types }) => {
    if (types & Type.truthy) flow.add(out, FALSE);
    if (types & Type.falsy) flow.add(out, TRUE);
  });
  return out;
}

abstract class BinaryRule extends Rule {
  private readonly register: Register;
  private readonly left: Register;
  private readonly right: Register;

  constructor(site: Site, register: Register, left: Register, right: Register) {
    super(site);
    this.register = register;
    this.left = left;
    this.right = right;
  }

  protected abstract resultOf(flow: Flow, left: Cell, right: Cell, frame: Frame): Cell;

  apply(flow: Flow, frame: Frame): void {
    frame.cells[this.register] = this.resultOf(flow, frame.cell(this.left), frame.cell(this.right), frame);
  }
}

/** `===`, `!==`, `==` or `!=`. */
export class Equality extends BinaryRule {
  private readonly operator: string;

  constructor(site: Site, register: Register, left: Register, right: Register, operator: string) {
    super(site, register, left, right);
    this.operator = operator;
  }

  protected resultOf(flow: Flow, left: Cell, right: Cell, frame: Frame): Cell {
    const isLoose = this.operator.length === 2;
    if (isLoose) this.site.visit(frame, left, right);
    else if (isUndecidable(left, right)) return BOOLEAN;
    const out = new Cell();
    compare(flow, left, right, isLoose, this.operator[0] === '=' ? TRUE : FALSE, out);
    return out;
  }
}

const ANY_SUM = fixedCell(STRING, NUMBER);

const maySumToString = (left: Cell, right: Cell): boolean => ((left.types | right.types) & (Type.string | Type.anyObject)) !== 0;
const maySumToNumber = (left: Cell, right: Cell): boolean => (left.types & Type.anySort & ~Type.string) !== 0 && (right.types & Type.anySort & ~Type.string) !== 0;

// left + right:  a string if either may convert to one, a number if neither must, and the markers of both
export class Sum extends BinaryRule {
  protected resultOf(flow: Flow, left: Cell, right: Cell): Cell {
    if (maySumToString(left, right) && maySumToNumber(left, right) && !mayGetMarker(left) && !mayGetMarker(right)) return ANY_SUM;
    const out = new Cell();
    flow.attach(left, new Summand(left, right, out));
    flow.attach(right, new Summand(left, right, out));
    return out;
  }
}

class Summand extends Watcher {
  private readonly left: Cell;
  private readonly right: Cell;
  private readonly out: Cell;

  constructor(left: Cell, right: Cell, out: Cell) {
    super();
    this.left = left;
    this.right = right;
    this.out = out;
  }

  meet(flow: Flow, value: Value): void {
    const { left, right, out } = this;
    if (isMarker(value)) flow.add(out, value);
    if (left.types === 0 || right.types === 0) return;
    if (maySumToString(left, right)) flow.add(out, STRING);
    if (maySumToNumber(left, right)) flow.add(out, NUMBER);
  }
}
