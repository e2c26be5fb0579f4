import type { Context } from '../../heap/context.ts';
import type { Instruction, Op } from '../../ir/instructions.ts';
import type { Flow } from '../flow.ts';

/** What each of some instructions does to the sets of a context. `flow.site` is its place. */
export type Rules<Kinds extends Op> = {
  readonly [Kind in Kinds]: (flow: Flow, context: Context, instruction: Instruction<Kind>) => void;
};
