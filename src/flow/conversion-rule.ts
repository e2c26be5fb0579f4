import { convert, type Hint } from './conversions.ts';
import type { Flow } from './flow.ts';
import type { Frame, Register } from './frame.ts';
import { Rule } from './rules.ts';
import type { Site } from './site.ts';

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
