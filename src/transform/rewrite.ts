import type * as ast from 'acorn';
import type MagicString from 'magic-string';
import type { Result } from '../analysis/result.ts';
import type { Settings } from '../settings.ts';
import type { Chunk } from '../syntax/bindings.ts';
import type { MemberIdentity } from '../syntax/identities.ts';
import type { Edits } from './edits.ts';
import { ModuleSweep } from './modules.ts';
import { Sweep, type Decision } from './sweep.ts';

export interface Rewritten {
  readonly edits: ReadonlyMap<Chunk, Edits>;
  readonly orphans: readonly Chunk[];
  readonly decisions: readonly Decision[];
}

export function rewrite(
  result: Result,
  settings: Settings,
  identities: ReadonlyMap<ast.AnyNode, MemberIdentity>,
  keptByUser: ReadonlySet<ast.AnyNode>,
): Rewritten {
  const sweep = new Sweep(result, settings, identities, keptByUser);
  const orphans = new ModuleSweep(sweep).run();
  return { edits: sweep.editsByChunk, orphans, decisions: sweep.decisions };
}

export function applyEdits({ edits }: Rewritten): Map<string, MagicString> {
  const applied = new Map<string, MagicString>();
  for (const [chunk, list] of edits) {
    const magic = list.apply();
    if (magic) applied.set(chunk.source.fileName, magic);
  }
  return applied;
}
