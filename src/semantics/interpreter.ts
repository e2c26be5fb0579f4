import type { Context } from '../heap/context.ts';
import type { Block } from '../ir/code.ts';
import type { Op } from '../ir/instructions.ts';
import type { Flow } from './flow.ts';
import { callRules } from './rules/calls.ts';
import { controlRules } from './rules/control.ts';
import { memberRules } from './rules/members.ts';
import { objectRules } from './rules/objects.ts';
import { operatorRules } from './rules/operators.ts';
import type { Rules } from './rules/rules.ts';
import { variableRules } from './rules/variables.ts';

const rules: Rules<Op> = {
  ...variableRules,
  ...controlRules,
  ...operatorRules,
  ...memberRules,
  ...objectRules,
  ...callRules,
};

/** Applies the instructions of a block to a context that has reached it. */
export function runBlock(flow: Flow, context: Context, { instructions, successor }: Block): void {
  const { procedure } = context;
  const { routine } = procedure.code;
  let owner = context.package;
  for (let index = 0; index < instructions.length; index++) {
    const instruction = instructions[index];
    const { node } = instruction;
    if (node && routine.spansModules) owner = context.packageAt(node.start);
    flow.site = node ? flow.siteOf(node, routine) : procedure.site;
    flow.charge((flow.account = owner), 1);
    rules[instruction.op](flow, context, instruction as never);
  }
  if (successor) flow.reach(context, successor);
}
