import type * as ast from 'acorn';
import { forEachDeclared } from '../syntax/ast.ts';
import type { Binding } from '../syntax/bindings.ts';
import { Narrowed, type Builder } from './builder.ts';
import type { Register } from './instructions.ts';

/** Whether code that declares or assigns `target` and runs on to `end` is worth analysing once per value. */
export function deservesCorrelation(builder: Builder, target: ast.Pattern, end: number): boolean {
  let hasKey = false;
  forEachDeclared(target, ({ binding }) => {
    hasKey ||= !!binding?.isCorrelated && builder.tracks(binding) && binding.references.length > 1;
  });
  // A region in a region runs once per pair of values, and a third would be too many.
  return hasKey && builder.level < 2 && builder.routine.chunk.nodesBetween(target.start, end) <= builder.regionSize;
}

/**
 * Correlation tracking: lowers a region so that it runs once for each value of a register, which it is handed alone.
 * In `for (const key in from) to[key] = from[key]`, each member then moves to its namesake only.
 */
export function correlate(
  builder: Builder,
  node: ast.AnyNode,
  values: Register,
  binding: Binding | undefined,
  lowerRegion: (value: Register) => void,
): void {
  const exit = builder.label();
  const outer = builder.block;
  builder.level++;
  const entry = (builder.block = builder.newBlock());
  const own = builder.register();
  // Closures made in the region see the one value too, if the variable is new in each run.
  const slot = binding?.isCaptured && binding.writes === 1 && binding.kind !== 'var' ? binding.slot : undefined;
  outer.add({ op: 'correlate', node, value: values, own, slot, block: entry });
  if (binding) builder.set(binding, new Narrowed(builder.get(binding)!, own));
  lowerRegion(own);
  builder.jump(exit);
  builder.level--;
  builder.land(exit);
}

/** The same for a pattern that has yet to take the value. */
export function correlateInto(
  builder: Builder,
  target: ast.Pattern,
  values: Register,
  bind: (value: Register) => void,
  lowerRest: () => void,
): void {
  if (target.type === 'Identifier') {
    bind(values);
    return correlate(builder, target, values, target.binding, lowerRest);
  }
  correlate(builder, target, values, undefined, (value) => {
    bind(value);
    lowerRest();
  });
}

/** Lowers statements, or the parts of a sequence. Those after `key = keys[i]` may become a region. */
export function lowerSteps<Step extends ast.AnyNode>(
  builder: Builder,
  steps: readonly Step[],
  lower: (step: Step) => void,
  first = 0,
): void {
  for (let index = first; index < steps.length; index++) {
    lower(steps[index]);
    const key = index < steps.length - 1 ? fetchedKey(steps[index]) : undefined;
    if (key && deservesCorrelation(builder, key, steps.at(-1)!.end))
      return correlate(builder, key, builder.resolve(builder.get(key.binding!)!), key.binding, () =>
        lowerSteps(builder, steps, lower, index + 1),
      );
  }
}

function fetchedKey(step: ast.AnyNode): ast.Identifier | undefined {
  if (step.type === 'ExpressionStatement') return fetchedKey(step.expression);
  if (step.type === 'VariableDeclaration')
    return step.declarations.find(({ id, init }) => fetchesKey(id, init))?.id as ast.Identifier | undefined;
  return step.type === 'AssignmentExpression' && fetchesKey(step.left, step.right)
    ? (step.left as ast.Identifier)
    : undefined;
}

function fetchesKey(target: ast.Pattern, value: ast.Expression | null | undefined): boolean {
  return !!target.binding?.isCorrelated && (value?.type === 'MemberExpression' || value?.type === 'CallExpression');
}
