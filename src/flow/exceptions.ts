import { plus } from '../program/lists.ts';
import type { Cell } from './cell.ts';
import type { Flow } from './flow.ts';
import type { Unwinder } from './frame.ts';
import { escapeUnlessMixed, onlook } from './outside.ts';

/**
 * Every `catch` and rejection handler sees all that is thrown anywhere. Only the way out is followed per frame:
 * what is thrown escapes if foreign code is up the stack. `unwinder` is missing inside a `try`.
 */
export function raise(flow: Flow, unwinder: Unwinder | undefined, values: Cell): void {
  flow.link(values, flow.thrown);
  if (!unwinder) return;
  onlook(flow, values);
  if (unwinder.isOutward) escapeUnlessMixed(flow, values);
  else unwinder.thrown = plus(unwinder.thrown, values);
}

export function linkUnwinders(flow: Flow, caller: Unwinder, callee: Unwinder): void {
  if (caller.isOutward) openOutward(flow, callee);
  else if (!callee.isOutward) caller.callees = plus(caller.callees, callee);
}

export function openOutward(flow: Flow, first: Unwinder): void {
  const pending = [first];
  for (let unwinder = pending.pop(); unwinder; unwinder = pending.pop()) {
    if (unwinder.isOutward) continue;
    unwinder.isOutward = true;
    for (const values of unwinder.thrown ?? []) escapeUnlessMixed(flow, values);
    for (const callee of unwinder.callees ?? []) pending.push(callee);
  }
}
