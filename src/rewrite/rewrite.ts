import type * as ast from 'acorn';
import type MagicString from 'magic-string';
import type { Flow } from '../flow/flow.ts';
import { markRead } from '../flow/heap/members.ts';
import type { Primitive } from '../flow/primitives.ts';
import type { Site } from '../flow/site.ts';
import type { Chunk, Routine } from '../program/bindings.ts';
import { Type } from '../program/types.ts';
import type { MemberIdentity, Settings } from '../settings.ts';
import { enumConstantAt } from '../verdict/members.ts';
import type { Edits } from './edits.ts';
import { ModuleSweep } from './modules.ts';
import { Sweep, type Decision } from './sweep.ts';

export interface Rewritten {
  readonly edits: ReadonlyMap<Chunk, Edits>;
  readonly orphans: readonly Chunk[];
  readonly decisions: readonly Decision[];
}

export function rewrite(flow: Flow, settings: Settings, identities: ReadonlyMap<ast.AnyNode, MemberIdentity>, keptByUser: ReadonlySet<ast.AnyNode>): Rewritten {
  const sweep = new Sweep(flow, settings, identities, keptByUser);
  for (const site of flow.enumReads) inlineOrKeep(sweep, site);
  const orphans = new ModuleSweep(sweep).run();
  return { edits: sweep.editsByChunk, orphans, decisions: sweep.decisions };
}

/** Must come before any verdict: a read that stays is a use of the enum's member. */
function inlineOrKeep(sweep: Sweep, site: Site): void {
  const { node, routine } = site;
  const canReplace = node.type === 'MemberExpression' && !node.isTarget && !node.optional && !sweep.setsTraps && !sweep.isExcluded(node, routine.chunk) && !isInQuotedCode(sweep, routine);
  const constant = canReplace && isPlainPath(node.object) && sweep.purity.isPure(node, routine.chunk) ? enumConstantAt(sweep.flow, site) : undefined;
  // A long string is shorter by its name.
  if (constant && hasLiteral(constant) && constant.text.length <= Math.max(LONGEST_INLINED, site.members![0].key.text.length)) sweep.inlined.set(node, constant);
  else for (const member of site.members!) markRead(member, { reason: 'use', site });
}

const LONGEST_INLINED = 12;

/** `Infinity` is a variable, and the program may have one of its own. */
function hasLiteral({ types, text }: Primitive): boolean {
  return (types & Type.string) !== 0 || Number.isFinite(Number(text));
}

/** A `?.` may give `undefined` instead, and the runs in which it does leave no visit at the read. */
function isPlainPath(node: ast.AnyNode): boolean {
  return node.type === 'Identifier' || node.type === 'ThisExpression' || (node.type === 'MemberExpression' && !node.computed && !node.optional && isPlainPath(node.object));
}

function isInQuotedCode({ quoted }: Sweep, inner: Routine): boolean {
  for (let routine: Routine | undefined = inner; routine; routine = routine.parent) {
    if (quoted.has(routine.node) || (routine.classNode && quoted.has(routine.classNode))) return true;
  }
  return false;
}

export function applyEdits({ edits }: Rewritten): Map<string, MagicString> {
  const applied = new Map<string, MagicString>();
  for (const [chunk, list] of edits) {
    const magic = list.apply();
    if (magic) applied.set(chunk.source.fileName, magic);
  }
  return applied;
}
