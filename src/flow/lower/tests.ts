import type * as ast from 'acorn';
import type { Cell, Value } from '../cell.ts';
import { compare } from '../comparisons.ts';
import type { Register } from '../frame.ts';
import { FALSE, TRUE } from '../primitives.ts';
import { Type } from '../../program/types.ts';
import type { Builder, Label } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import { narrowByCase, narrowByTest } from './narrowing.ts';

/** The types for which each way out of a test is taken. */
export type Ways = readonly [first: number, second: number];

export const TRUTHINESS: Ways = [Type.truthy, Type.falsy];
export const PRESENCE: Ways = [Type.anySort & ~Type.nullish, Type.nullish];

/** Jumps to one label or the other. Either jump is reached only if some value takes it. */
export function lowerTest(builder: Builder, node: ast.Expression, whenTrue: Label, whenFalse: Label): void {
  if (node.type === 'UnaryExpression' && node.operator === '!') return lowerTest(builder, node.argument, whenFalse, whenTrue);
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const undecided = builder.label(true);
    if (node.operator === '&&') lowerTest(builder, node.left, undecided, whenFalse);
    else lowerTest(builder, node.left, whenTrue, undecided);
    builder.land(undecided);
    node.right.entry = builder.block;
    return lowerTest(builder, node.right, whenTrue, whenFalse);
  }
  const value = lowerExpression(builder, node);
  branch(builder, node, value, TRUTHINESS, (isTrue) => {
    narrowByTest(builder, node, isTrue);
    builder.jump(isTrue ? whenTrue : whenFalse);
  });
}

/** Lowers two ways on from a value. The second is left open, as the current block, unless `lowerWay` jumps. */
export function branch(builder: Builder, node: ast.AnyNode, value: Register, [first, second]: Ways, lowerWay: (isFirst: boolean) => void): void {
  const { flow } = builder;
  const firstBlock = builder.newBlock();
  const secondBlock = builder.newBlock();
  builder.emit(node, (frame) => {
    const values = frame.cell(value);
    const follow = ({ types }: Value | Cell): void => {
      if (types & first) flow.reach(frame, firstBlock);
      if (types & second) flow.reach(frame, secondBlock);
    };
    if (values.types & first && values.types & second) return follow(values);
    flow.watch(values, follow);
    // A test without values is either never finished or badly modelled. Keeping both ways is right in each case.
    if (firstBlock.isLive || secondBlock.isLive) return;
    flow.doubt(() => {
      if (firstBlock.isLive || secondBlock.isLive) return;
      flow.reach(frame, firstBlock);
      flow.reach(frame, secondBlock);
    });
  });
  const { mark } = builder;
  builder.block = firstBlock;
  lowerWay(true);
  builder.rewind(mark);
  builder.block = secondBlock;
  lowerWay(false);
}

export function lowerCase(builder: Builder, discriminant: ast.Expression, subject: Register, test: ast.Expression, entry: Label): void {
  const { flow } = builder;
  const value = lowerExpression(builder, test);
  const answer = builder.register();
  builder.emit(test, (frame) => compare(flow, frame.cell(subject), frame.cell(value), false, TRUE, FALSE, frame.cell(answer)));
  branch(builder, test, answer, TRUTHINESS, (isTrue) => {
    if (!isTrue) return;
    if (!builder.assignsIn(discriminant)) narrowByCase(builder, discriminant, test);
    builder.jump(entry);
  });
}
