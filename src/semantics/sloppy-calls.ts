import type * as ast from 'acorn';
import type { Call } from '../heap/call.ts';
import { Mode, type Obj } from '../heap/object.ts';
import { overlap } from '../ir/primitives.ts';
import { contains, spelledKey, stringOf } from '../syntax/ast.ts';
import { NONE } from '../syntax/lists.ts';
import { escape } from './escape.ts';
import type { Flow } from './flow.ts';

/**
 * While a function of sloppy code runs, it shows its call to anyone:  save.arguments[0], save.caller
 * Both give the unknown value, so what they may show escapes.
 */
export class SloppyCalls {
  private readonly flow: Flow;
  private readonly callees = new Set<Obj>();
  private showsCallers = false;
  private readonly spelled = new Map<string, boolean>();

  constructor(flow: Flow) {
    this.flow = flow;
  }

  /** `callee` is a function of sloppy code. */
  note(callee: Obj, call: Call): void {
    const { flow, callees } = this;
    if (!call.hasUnknownCaller && callee.closure!.routine!.kind === 'function')
      flow.when(
        () => this.isAsked(callee, 'arguments'),
        () => this.showArguments(callee, call),
      );
    if (callees.has(callee)) return;
    callees.add(callee);
    if (this.showsCallers) return flow.escapeObject(callee);
    flow.when(
      () => this.isAsked(callee, 'caller'),
      () => this.showCallers(),
    );
  }

  /** Reads of an escaped function are not followed, so there the text decides. Other code that asks inspects the stack, on which nothing may depend. */
  private isAsked({ lookups, isUnknown }: Obj, name: string): boolean {
    const {
      flow: { constants, program },
      spelled,
    } = this;
    for (const key of lookups?.[Mode.read]?.keys() ?? NONE)
      if (key.form !== 'keys' && overlap(key, constants.string(name))) return true;
    if (isUnknown && !spelled.has(name))
      spelled.set(
        name,
        program.chunks.some(({ ast }) => contains(ast, (node) => nameSpelledBy(node) === name)),
      );
    return isUnknown && spelled.get(name)!;
  }

  private showArguments(callee: Obj, call: Call): void {
    (call.origin ?? call).hasHiddenCallee = true;
    for (const set of call.args.from(0)) escape(this.flow, set);
    // As `arguments.callee`.
    this.flow.escapeObject(callee);
  }

  /** A call by way of a built-in does not tell who made it, so any sloppy function that runs may be a caller. */
  private showCallers(): void {
    if (!this.showsCallers) for (const callee of this.callees) this.flow.escapeObject(callee);
    this.showsCallers = true;
  }
}

function nameSpelledBy(node: ast.AnyNode): string | undefined {
  return node.type === 'MemberExpression'
    ? spelledKey(node.property, node.computed)
    : node.type === 'Property'
      ? spelledKey(node.key, node.computed)
      : stringOf(node);
}
