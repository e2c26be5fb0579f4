import type * as ast from 'acorn';
import { Type } from '../syntax/types.ts';
import type { Builder, Label } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import type { Register, Ways } from './instructions.ts';
import { narrowByCase, narrowByTest } from './narrowing.ts';

export const TRUTHINESS: Ways = [Type.truthy, Type.falsy];
export const PRESENCE: Ways = [Type.anySort & ~Type.nullish, Type.nullish];

/** Jumps to one label or the other. Either jump is reached only if some value takes it. */
export function lowerTest(builder: Builder, node: ast.Expression, whenTrue: Label, whenFalse: Label): void {
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return lowerTest(builder, node.argument, whenFalse, whenTrue);
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const undecided = builder.label(true);
    if (node.operator === '&&') lowerTest(builder, node.left, undecided, whenFalse);
    else lowerTest(builder, node.left, whenTrue, undecided);
    builder.land(undecided);
    node.right.entry = builder.block;
    return lowerTest(builder, node.right, whenTrue, whenFalse);
  }
  const value = lowerExpression(builder, (builder.tested = node));
  branch(builder, value, TRUTHINESS, (isTrue) => {
    narrowByTest(builder, node, isTrue);
    builder.jump(isTrue ? whenTrue : whenFalse);
  });
}

/** Lowers two ways on from a value. The second is left open, as the current block, unless `lowerWay` jumps. */
export function branch(builder: Builder, value: Register, ways: Ways, lowerWay: (isFirst: boolean) => void): void {
  const firstBlock = builder.newBlock();
  const secondBlock = builder.newBlock();
  builder.emit({ op: 'branch', node: undefined, value, ways, first: firstBlock, second: secondBlock });
  const { mark } = builder;
  builder.block = firstBlock;
  lowerWay(true);
  builder.rewind(mark);
  builder.block = secondBlock;
  lowerWay(false);
}

export function lowerCase(
  builder: Builder,
  discriminant: ast.Expression,
  subject: Register,
  test: ast.Expression,
  entry: Label,
): void {
  const right = lowerExpression(builder, test);
  const answer = builder.define({
    op: 'equal',
    node: test,
    out: builder.register(),
    left: subject,
    right,
    operator: '===',
  });
  branch(builder, answer, TRUTHINESS, (isTrue) => {
    if (!isTrue) return;
    if (!builder.assignsIn(discriminant)) narrowByCase(builder, discriminant, test);
    builder.jump(entry);
  });
}
