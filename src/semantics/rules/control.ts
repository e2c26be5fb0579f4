import type { Context } from '../../heap/context.ts';
import { defineValue } from '../../heap/members.ts';
import { only, type Value } from '../../heap/sets.ts';
import { THROWN } from '../../ir/code.ts';
import type { Instruction } from '../../ir/instructions.ts';
import { INHERITED_TEXT, Slot, Symbols, UNDEFINED } from '../../ir/primitives.ts';
import { Subscriber } from '../../solver/value-set.ts';
import type { FunctionNode } from '../../syntax/ast.ts';
import { Type } from '../../syntax/types.ts';
import { read } from '../access.ts';
import { invoke } from '../calls.ts';
import { escape } from '../escape.ts';
import type { Flow } from '../flow.ts';
import { narrowByInstance } from '../instances.ts';
import { yieldAll } from '../iteration.ts';
import { narrowByConstant, narrowByMember, narrowByType, whenType } from '../narrowing.ts';
import { isMarker } from '../observer.ts';
import { awaited } from '../promises.ts';
import type { Rules } from './rules.ts';

export const controlRules: Rules<
  'branch' | 'fork' | 'whenAny' | 'correlate' | 'narrow' | 'return' | 'catch' | 'await' | 'yield' | 'dispose'
> = {
  // if (value):  a way is reached once some value takes it
  branch(flow, context, instruction) {
    const values = context.setOf(instruction.value);
    const { ways, first, second } = instruction;
    if (values.types & ways[0] && values.types & ways[1]) return takeWays(flow, context, instruction, values.types);
    flow.subscribe(values, new OpenBranch(context, instruction));
    if (!first.isLive && !second.isLive) takeBothUnlessDecided(flow, context, instruction);
  },

  fork(flow, context, { block }) {
    flow.reach(context, block);
  },

  whenAny(flow, context, { value, block }) {
    whenType(flow, context.setOf(value), Type.all, () => flow.reach(context, block));
  },

  correlate(flow, context, { value, own, slot, block }) {
    const values = context.setOf(value);
    let isWhole = false;
    flow.watch(values, (each) => {
      if (isWhole) return;
      // In a round of its own, a marker would pass no test on its way to the write that it is the key of.
      if (isMarker(each)) return flow.observer!.onUse(each, 'key');
      // An opaque package runs the region once for all values.
      isWhole = flow.account.isOpaque;
      const round = context.newRound();
      round.sets[own] = isWhole ? values : only(each);
      if (slot !== undefined) round.sets[slot] = round.sets[own];
      flow.reach(round, block);
    });
  },

  narrow(flow, context, instruction) {
    const { filter } = instruction;
    const [from, to] = [context.setOf(instruction.from), context.setOf(instruction.to)];
    if (typeof filter === 'number') narrowByType(flow, from, filter, to);
    else if (filter === 'own key') flow.watch(from, (key) => key === INHERITED_TEXT || flow.add(to, key));
    else if ('calledTest' in filter) {
      narrowByType(flow, from, filter.calledTest, to);
      flow.realm.whenReplaced(['Array.isArray'], () => flow.link(from, to));
    } else if ('constant' in filter) narrowByConstant(flow, from, filter, to);
    else if ('member' in filter) narrowByMember(flow, from, filter.member, filter.passes, to);
    else narrowByInstance(flow, from, context.setOf(filter.classes), filter.isInstance, to);
  },

  return(flow, context, { value }) {
    flow.link(context.setOf(value), context.result);
  },

  // The engine and unknown code may throw anywhere, and so may all whose exceptions have escaped.
  catch(flow, context, { to }) {
    flow.add(context.setOf(to), flow.unknown);
  },

  await(flow, context, { out, value, handler }) {
    context.sets[out] = awaited(flow, context.setOf(value), context.setOf(handler));
  },

  yield(flow, context, { out, value, delegates, handler }) {
    if (context.callee!.closure!.isAsyncTwin)
      return void (context.sets[out] = awaited(flow, context.setOf(value), context.setOf(handler)));
    const isAsync = (context.code.routine.node as FunctionNode).async;
    const generator = context.generator!;
    const sent = read(flow, only(generator), Slot.sent);
    const yielded = delegates ? yieldAll(flow, context.setOf(value), isAsync, sent) : context.setOf(value);
    const settled = isAsync ? awaited(flow, yielded) : yielded;
    // `yield*` awaits the items of a synchronous iterator, but passes on those of an asynchronous one as they are.
    const items = isAsync && delegates ? flow.union(settled, yielded) : settled;
    defineValue(flow, generator, Slot.items, items, false);
    context.sets[out] = flow.union(delegates ? items : sent, only(UNDEFINED));
  },

  dispose(flow, context, { value, isAsync }) {
    invoke(flow, context.setOf(value), Symbols.dispose, []);
    if (isAsync) awaited(flow, invoke(flow, context.setOf(value), Symbols.asyncDispose, []));
    // If disposing throws too, the first exception is wrapped in one of the engine's.
    escape(flow, context.setOf(THROWN));
  },
};

function takeWays(flow: Flow, context: Context, { ways, first, second }: Instruction<'branch'>, types: number): void {
  if (types & ways[0]) flow.reach(context, first);
  if (types & ways[1]) flow.reach(context, second);
}

/** A test without values is either never finished or badly modelled. Keeping both ways is right in each case. */
function takeBothUnlessDecided(flow: Flow, context: Context, branch: Instruction<'branch'>): void {
  flow.defer(
    () => takeWays(flow, context, branch, Type.all),
    () => !branch.first.isLive && !branch.second.isLive,
  );
}

class OpenBranch extends Subscriber<Value, Flow> {
  private readonly context: Context;
  private readonly branch: Instruction<'branch'>;

  constructor(context: Context, branch: Instruction<'branch'>) {
    super();
    this.context = context;
    this.branch = branch;
  }

  meet(flow: Flow, { types }: Value): void {
    takeWays(flow, this.context, this.branch, types);
  }
}
