import { BOOLEAN, fixedSet, only, type PointsToSet, type Value } from '../../heap/sets.ts';
import { FALSE, NUMBER, STRING, TRUE, type Primitive } from '../../ir/primitives.ts';
import { Subscriber } from '../../solver/value-set.ts';
import { plus } from '../../syntax/lists.ts';
import { Type, typesByTypeof } from '../../syntax/types.ts';
import { compare } from '../comparisons.ts';
import { asStrings, keysOf, primitiveOf, runConversions } from '../conversions.ts';
import type { Flow } from '../flow.ts';
import { testInstance } from '../instances.ts';
import { notePair, passMarkers } from '../observer.ts';
import type { Rules } from './rules.ts';

const ANY_SUM = fixedSet(STRING, NUMBER);

export const operatorRules: Rules<
  | 'convert'
  | 'toKey'
  | 'toText'
  | 'not'
  | 'typeOf'
  | 'equal'
  | 'order'
  | 'countArguments'
  | 'instanceOf'
  | 'sum'
  | 'concatenate'
  | 'spellPath'
> = {
  convert(flow, context, { value, hint, isLogged }) {
    const values = context.setOf(value);
    flow.site!.visit(context, values);
    if (isLogged) flow.watch(values, (each) => each.sort === 'object' && primitiveOf(flow, each, hint));
    else runConversions(flow, values, hint);
  },

  toKey(flow, context, { out, value }) {
    flow.site!.keys = plus(flow.site!.keys, context.setOf(value));
    context.sets[out] = keysOf(flow, context.setOf(value));
  },

  toText(flow, context, { out, value }) {
    context.sets[out] = asStrings(flow, context.setOf(value));
  },

  // !value:  truthy ∈ set(value) ⇒ false ∈ out, and the other way round
  not(flow, context, { out, value }) {
    const values = context.setOf(value);
    if (values.types & Type.truthy && values.types & Type.falsy) return void (context.sets[out] = BOOLEAN);
    const answers = context.setOf(out);
    flow.watch(values, ({ types }) =>
      flow.addBits(answers, (types & Type.truthy ? Type.false : 0) | (types & Type.falsy ? Type.true : 0)),
    );
  },

  typeOf(flow, context, { out, value }) {
    const names = context.setOf(out);
    let known = 0;
    flow.watch(context.setOf(value), ({ types }) => {
      if ((types & ~known) === 0) return;
      known |= types;
      for (const [name, bits] of typesByTypeof) if (types & bits) flow.add(names, flow.constants.string(name));
    });
  },

  equal(flow, context, { out, left, right, operator }) {
    const isLoose = operator.length === 2;
    if (isLoose) flow.site!.visit(context, context.setOf(left), context.setOf(right));
    context.sets[out] = compare(
      flow,
      context.setOf(left),
      context.setOf(right),
      isLoose,
      operator[0] === '=' ? TRUE : FALSE,
    );
  },

  order(flow, context, { out, left, right }) {
    notePair(flow, context.setOf(left), context.setOf(right), 'order');
    context.sets[out] = BOOLEAN;
  },

  countArguments(flow, context, { out, operator, limit }) {
    const answers = context.setOf(out);
    flow.watch(context.whole.argumentCounts!, (count) => {
      if (count === NUMBER) return flow.link(BOOLEAN, answers);
      const given = Number((count as Primitive).text);
      flow.add(
        answers,
        (given === limit ? operator.endsWith('=') : given < limit === operator.startsWith('<')) ? TRUE : FALSE,
      );
    });
  },

  instanceOf(flow, context, { out, left, right }) {
    flow.site!.visit(context, context.setOf(left), context.setOf(right));
    testInstance(flow, context.setOf(left), context.setOf(right), context.setOf(out));
  },

  // left + right:  a string if either may convert to one, a number if neither must, and the markers of both
  sum(flow, context, instruction) {
    const [left, right] = [context.setOf(instruction.left), context.setOf(instruction.right)];
    const isAnySum = typesOfSum(left, right) === ANY_SUM.bits;
    if (isAnySum && !flow.observer) return void (context.sets[instruction.out] = ANY_SUM);
    const out = passMarkers(flow, [left, right], context.setOf(instruction.out));
    if (isAnySum) flow.link(ANY_SUM, out);
    else for (const operand of [left, right]) flow.subscribe(operand, new Summand(left, right, out));
  },

  concatenate(flow, context, { out, pattern, parts }) {
    context.sets[out] = flow.observer
      ? passMarkers(
          flow,
          parts.map((part) => context.setOf(part)),
          flow.union(only(pattern)),
        )
      : only(pattern);
  },

  spellPath(flow, _context, { steps }) {
    for (const step of steps) flow.keysInPaths.add(step);
  },
};

function typesOfSum({ types: left }: PointsToSet, { types: right }: PointsToSet): number {
  if (left === 0 || right === 0) return 0;
  const notString = Type.anySort & ~Type.string;
  return (
    ((left | right) & (Type.string | Type.anyObject) ? Type.string : 0) |
    (left & notString && right & notString ? Type.number : 0)
  );
}

class Summand extends Subscriber<Value, Flow> {
  private readonly left: PointsToSet;
  private readonly right: PointsToSet;
  private readonly out: PointsToSet;

  constructor(left: PointsToSet, right: PointsToSet, out: PointsToSet) {
    super();
    this.left = left;
    this.right = right;
    this.out = out;
  }

  meet(flow: Flow): void {
    flow.addBits(this.out, typesOfSum(this.left, this.right));
  }
}
