import type { Cell, Value } from './cell.ts';
import type { Flow } from './flow.ts';

/** What is written to one of these turns up on the objects of every package. */
export function isInheritedByAll({ realm }: Flow, target: Value): boolean {
  return target === realm.objectPrototype || target === realm.functionPrototype;
}

/**
 * A built-in that lies beside a crowd is not patched there (assumption 7). It may come before the crowd does,
 * so the write waits until the flow stands still.
 */
export function unlessAmidCrowds(flow: Flow, target: Value, subjects: () => readonly Cell[], write: () => void): void {
  if (flow.isStrict) return write();
  flow.postpone(() => subjects().some(({ crowds, values }) => !crowds && values.includes(target)) && write());
}
