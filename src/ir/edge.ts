import type { Binding } from '../syntax/bindings.ts';
import { NONE, plus } from '../syntax/lists.ts';
import { tuning } from '../tuning.ts';
import type { Current } from './builder.ts';
import type { Block } from './code.ts';

const currentOf = (binding: Binding): Current | undefined => binding.current as Current | undefined;

/** A jump to a label, with the variables that were set on the way from the label's start. */
export class Edge {
  readonly block: Block;
  /** One may be listed twice. */
  readonly changed: readonly Binding[];
  /** What each of them holds at the jump. */
  readonly currents: readonly (Current | undefined)[];
  private positions: Map<Binding, number> | undefined = undefined;

  constructor(block: Block, changed: readonly Binding[]) {
    this.block = block;
    this.changed = changed.length > tuning.shortList ? [...new Set(changed)] : changed;
    this.currents = changed.length === 0 ? NONE : this.changed.map(currentOf);
  }

  /** What a variable holds at the jump, if it held `before` at the start. */
  arriving(binding: Binding, before: Current | undefined): Current | undefined {
    const { changed } = this;
    const position = changed.length > tuning.shortList ? this.positionInLongList(binding) : changed.indexOf(binding);
    return position < 0 ? before : this.currents[position];
  }

  private positionInLongList(binding: Binding): number {
    return (this.positions ??= new Map(this.changed.map((each, position) => [each, position]))).get(binding) ?? -1;
  }
}

/** Lists each variable once. */
export function changedOnAny(edges: readonly Edge[]): Binding[] {
  let all: Binding[] = NONE;
  for (const { changed } of edges) {
    for (const binding of changed)
      if (all.length > tuning.shortList || !all.includes(binding)) all = plus(all, binding);
  }
  return all.length > tuning.shortList ? [...new Set(all)] : all;
}
