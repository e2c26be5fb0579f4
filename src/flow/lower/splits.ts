import type * as ast from 'acorn';
import { forEachDeclared } from '../../program/ast.ts';
import type { Binding } from '../../program/bindings.ts';
import { only } from '../cell.ts';
import type { Register } from '../frame.ts';
import { tuning } from '../limits.ts';
import { Run } from '../rules.ts';
import { Narrowed, type Builder } from './builder.ts';

/** Whether code that declares or assigns `target` and runs on to `end` is worth analysing once per value. */
export function deservesSplit(builder: Builder, target: ast.Pattern, end: number): boolean {
  if (builder.level >= 2 || end - target.start > tuning.splitSize) return false;
  let hasKey = false;
  forEachDeclared(target, ({ binding }) => {
    hasKey ||= !!binding?.isWriteKey && builder.tracks(binding) && binding.references.length > 1;
  });
  return hasKey;
}

/**
 * Lowers a region so that it runs once for each value of a register, which it is handed alone.
 * In `for (const key in from) to[key] = from[key]`, each member then moves to its namesake only.
 */
export function split(builder: Builder, node: ast.AnyNode, values: Register, binding: Binding | undefined, lowerRegion: (value: Register) => void): void {
  const { flow } = builder;
  const exit = builder.label();
  const outer = builder.block;
  builder.level++;
  const entry = (builder.block = builder.newBlock());
  const own = builder.register();
  // Closures made in the region see the one value too, if the variable is new in each run.
  const slot = binding?.isCaptured && binding.writes === 1 && binding.kind !== 'var' ? binding.slot : undefined;
  outer.add(new Run(builder.siteOf(node), (frame) => flow.watch(frame.cell(values), (value) => {
    const part = frame.split();
    part.cells[own] = only(value);
    if (slot !== undefined) part.cells[slot] = only(value);
    flow.reach(part, entry);
  })));
  if (binding) builder.set(binding, new Narrowed(builder.get(binding)!, own));
  lowerRegion(own);
  builder.jump(exit);
  builder.level--;
  builder.land(exit);
}

/** The same for a pattern that has yet to take the value. */
export function splitInto(builder: Builder, target: ast.Pattern, values: Register, bind: (value: Register) => void, lowerRest: () => void): void {
  if (target.type === 'Identifier') {
    bind(values);
    return split(builder, target, values, target.binding, lowerRest);
  }
  split(builder, target, values, undefined, (value) => {
    bind(value);
    lowerRest();
  });
}
