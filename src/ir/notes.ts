import type * as ast from 'acorn';
import type { Binding } from '../syntax/bindings.ts';
import type { Current, JumpTarget } from './builder.ts';
import type { Register } from './instructions.ts';
import type { Primitive } from './primitives.ts';

/** What is needed only while a routine is lowered. All builders share it, one after the other, since most routines are too short to be worth their own. */
export class Notes {
  readonly jumpTargets: JumpTarget[] = [];
  /** For each `try` block around the code: the registers in which its `catch` finds the variables that it assigns. */
  readonly openTries: ReadonlyMap<Binding, Register>[] = [];
  /** The register of the class of an `instanceof`, or of the value of a literal's member. */
  readonly operands = new Map<ast.AnyNode, Register>();
  /** By the register of a `typeof`: the variable that it was asked of, and that variable's register at the time. */
  readonly typeOfs = new Map<Register, { readonly subject: ast.Identifier; readonly origin: Register }>();
  /** What is known of the strings in registers that are not constants. */
  readonly patterns = new Map<Register, Primitive>();
  /** By a test that stops the inherited keys of a `for…in`: the loop's variable. */
  readonly guardedKeys = new Map<ast.AnyNode, Binding>();
  /** The templates and sums that are written as arguments of the console. */
  readonly logged = new Set<ast.AnyNode>();
  /** The variables that were set, in order, and what each held before. */
  readonly trail: Binding[] = [];
  readonly earlier: (Current | undefined)[] = [];

  clear(): void {
    if (this.operands.size > 0) this.operands.clear();
    if (this.typeOfs.size > 0) this.typeOfs.clear();
    if (this.patterns.size > 0) this.patterns.clear();
    if (this.guardedKeys.size > 0) this.guardedKeys.clear();
    if (this.logged.size > 0) this.logged.clear();
    this.rewind(0);
  }

  rewind(mark: number): void {
    while (this.trail.length > mark) this.trail.pop()!.current = this.earlier.pop();
  }
}
